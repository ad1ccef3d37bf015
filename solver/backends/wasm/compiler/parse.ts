import type { Expression, Field, Module, Statement, Type } from "./syntax";
import { Tokens } from "./tokens";

const PRECEDENCE = [["||"], ["&&"], ["==", "!=", "<", ">", "<=", ">="], ["+", "-"], ["*", "/", "%"]];

function expression(tokens: Tokens, level = 0): Expression {
  if (level === PRECEDENCE.length) return operand(tokens);
  let left = expression(tokens, level + 1);
  while (PRECEDENCE[level].includes(tokens.peek())) {
    left = { kind: "binary", operator: tokens.next(), left, right: expression(tokens, level + 1) };
  }
  return left;
}

function operand(tokens: Tokens): Expression {
  if (["-", "!", "&"].includes(tokens.peek())) {
    return { kind: "unary", operator: tokens.next(), operand: operand(tokens) };
  }
  let object = primary(tokens);
  for (;;) {
    if (tokens.accept(".")) object = { kind: "member", object, member: tokens.next() };
    else if (tokens.accept("[")) object = { kind: "index", object, index: closedBy(tokens, "]") };
    else return object;
  }
}

function primary(tokens: Tokens): Expression {
  if (tokens.accept("(")) return closedBy(tokens, ")");
  const name = tokens.next();
  if (/^\d/.test(name)) return { kind: "number", text: name };
  const callee = name === "bitcast" ? [name, tokens.next(), tokens.next(), tokens.next()].join("") : name;
  if (tokens.accept("(")) return { kind: "call", name: callee, args: tokens.list(")", () => expression(tokens)) };
  return { kind: "name", name };
}

function closedBy(tokens: Tokens, close: string): Expression {
  const value = expression(tokens);
  tokens.expect(close);
  return value;
}

function type(tokens: Tokens): Type {
  const name = tokens.next();
  if (!tokens.accept("<")) return { name };
  const element = type(tokens);
  const length = tokens.accept(",") ? primary(tokens) : undefined;
  tokens.expect(">");
  return name === "atomic" ? element : { name, element, length };
}

function simpleStatement(tokens: Tokens): Statement {
  const isLet = tokens.accept("let");
  if (isLet || tokens.accept("var")) {
    const name = tokens.next();
    const declared = tokens.accept(":") ? type(tokens) : undefined;
    return { kind: "declare", name, isLet, type: declared, value: tokens.accept("=") ? expression(tokens) : undefined };
  }
  const target = operand(tokens);
  if (target.kind === "call") return { kind: "evaluate", value: target };
  const operator = tokens.next();
  if (operator === "=") return { kind: "assign", target, value: expression(tokens) };
  const right: Expression = operator.endsWith("=") ? expression(tokens) : { kind: "number", text: "1" };
  return { kind: "assign", target, value: { kind: "binary", operator: operator[0], left: target, right } };
}

function terminated(tokens: Tokens, read: Statement, close = ";"): Statement {
  tokens.expect(close);
  return read;
}

function statement(tokens: Tokens): Statement {
  if (tokens.accept("if")) {
    const [condition, body] = [expression(tokens), block(tokens)];
    if (!tokens.accept("else")) return { kind: "if", condition, body, otherwise: [] };
    return { kind: "if", condition, body, otherwise: tokens.peek() === "if" ? [statement(tokens)] : block(tokens) };
  }
  if (tokens.accept("for")) {
    tokens.expect("(");
    const start = terminated(tokens, simpleStatement(tokens));
    const condition = closedBy(tokens, ";");
    const next = terminated(tokens, simpleStatement(tokens), ")");
    return { kind: "for", start, condition, next, body: block(tokens) };
  }
  if (tokens.accept("return")) return { kind: "return", value: tokens.accept(";") ? undefined : closedBy(tokens, ";") };
  if (tokens.accept("break")) return terminated(tokens, { kind: "break" });
  if (tokens.accept("continue")) return terminated(tokens, { kind: "continue" });
  return terminated(tokens, simpleStatement(tokens));
}

function block(tokens: Tokens): Statement[] {
  const statements: Statement[] = [];
  tokens.expect("{");
  while (!tokens.accept("}")) statements.push(statement(tokens));
  return statements;
}

function attributes(tokens: Tokens): Map<string, string | undefined> {
  const found = new Map<string, string | undefined>();
  while (tokens.accept("@")) {
    found.set(tokens.next(), tokens.accept("(") ? tokens.list(")", () => tokens.next())[0] : undefined);
  }
  return found;
}

function field(tokens: Tokens): Field {
  const builtin = attributes(tokens).get("builtin");
  const name = tokens.next();
  tokens.expect(":");
  return { name, type: type(tokens), builtin };
}

export function parse(source: string): Module {
  const tokens = new Tokens(source);
  const module: Module = { constants: [], structs: new Map(), variables: [], functions: [] };
  while (!tokens.done) {
    const marks = attributes(tokens);
    const keyword = tokens.next();
    if (keyword === "const" || keyword === "override") {
      const name = tokens.next();
      tokens.expect("=");
      module.constants.push({ name, value: closedBy(tokens, ";"), isOverride: keyword === "override" });
    } else if (keyword === "struct") {
      const name = tokens.next();
      tokens.expect("{");
      module.structs.set(
        name,
        tokens.list("}", () => field(tokens)),
      );
    } else if (keyword === "var") {
      tokens.expect("<");
      const [space, access] = tokens.list(">", () => tokens.next());
      const binding = marks.has("binding") ? Number(marks.get("binding")) : undefined;
      module.variables.push({ ...field(tokens), space, binding, isReadOnly: access !== "read_write" });
      tokens.expect(";");
    } else if (keyword === "fn") {
      const name = tokens.next();
      tokens.expect("(");
      const parameters = tokens.list(")", () => field(tokens));
      const result = tokens.accept("->") ? type(tokens) : undefined;
      module.functions.push({ name, parameters, result, body: block(tokens), isEntry: marks.has("compute") });
    } else {
      tokens.fail("Unknown declaration");
    }
  }
  return module;
}
