import { RUNTIME, swizzleFunction } from "./builtins";
import { Expressions, NeedsMemory, type Scope } from "./expressions";
import { layoutOf, lengthOf } from "./layout";
import type { Expression, FunctionDeclaration, Module, Statement, Type } from "./syntax";
import { constant, convert, inMemory, nativeType, store, value, type Value } from "./values";

/**
 * The first three bindings are the hottest, so their places in memory are fixed, after the module's constants. It imports
 * the places of the others by their names, and as `scratch`, that of a thread's own variables.
 */
export const MEMORY = { fixedBindings: [24576, 26624, 28672], scratchBytes: 8192 };

/** A loop with known bounds is written out if it has at most this many rounds, and this many characters in all. */
const UNROLL = { rounds: 4, length: 12000 };

const leavesLoop = (statement: Statement): boolean =>
  statement.kind === "if"
    ? [...statement.body, ...statement.otherwise].some(leavesLoop)
    : statement.kind === "break" || statement.kind === "continue";

const variablesOf = (held: Value) => held.parts ?? [held];
const declaration = ({ code, type }: Value) => `${code}: ${nativeType(type)}`;

class Translator {
  private readonly expressions: Expressions;
  private readonly globals: Scope = new Map(["true", "false"].map((name) => [name, value("bool", name)]));
  private scratch = 0;
  /** The current function's local arrays that cannot be held in locals. */
  private indexed = new Set<string>();
  private current?: FunctionDeclaration;
  /** What must run before the statement in hand. */
  private prelude: string[] = [];
  private inlined = 0;

  constructor(private readonly module: Module) {
    this.expressions = new Expressions(module, this.globals, (callee, args) => this.inline(callee, args));
  }

  translate(): string {
    const scope = this.globals;
    const imported = (name: string) => `@external("env", "${name}") declare const ${name}Start: i32;`;
    const lines = [RUNTIME, imported("scratch")];
    for (const { name, value: expression, isOverride } of this.module.constants) {
      scope.set(name, isOverride ? constant("i32", [1]) : this.expressions.translate(expression, scope));
    }
    for (const { name, type, binding } of this.module.variables) {
      if (binding === undefined) scope.set(name, this.reserve(type));
      else if (binding in MEMORY.fixedBindings) scope.set(name, inMemory(type, "0", MEMORY.fixedBindings[binding]));
      else {
        scope.set(name, inMemory(type, `${name}Start`, 0));
        lines.push(imported(name));
      }
    }
    for (const declared of this.module.functions) {
      try {
        this.indexed = new Set();
        lines.push(this.withArraysPlaced(declared));
      } catch (cause) {
        throw new Error(`In ${declared.name}: ${(cause as Error).message}`, { cause });
      }
    }
    lines.push(...[...this.expressions.swizzles].map(swizzleFunction));
    return lines.join("\n");
  }

  /** WGSL has no recursion, so every local array can have one fixed place. */
  private reserve(type: Type): Value {
    const place = inMemory(type, "scratchStart", this.scratch);
    this.scratch += Math.ceil(layoutOf(type, this.module).size / 16) * 16;
    if (this.scratch > MEMORY.scratchBytes) throw new Error("The local arrays outgrow their memory");
    return place;
  }

  private withArraysPlaced(declared: FunctionDeclaration): string {
    try {
      return this.function(declared, new Map(this.globals));
    } catch (error) {
      if (!(error instanceof NeedsMemory)) throw error;
      this.indexed.add(error.message);
      return this.withArraysPlaced(declared);
    }
  }

  private function(declared: FunctionDeclaration, scope: Scope): string {
    const { name, parameters, result = { name: "void" }, isEntry } = declared;
    this.current = declared;
    const inputs = parameters.map((parameter) => this.expressions.named(parameter.name, parameter.type));
    parameters.forEach((parameter, at) => scope.set(parameter.name, inputs[at]));
    const returned = this.expressions.named(`returned_${name}`, result).parts;
    const body = this.block(declared.body, scope);
    const isSmall = body.length < (body.includes("for (") ? 1000 : 4000);
    const lines = [
      ...(returned ?? []).map((part) => `let ${declaration(part)} = ${convert(value("int", "0"), part.type)};`),
      `${isSmall ? "@inline " : ""}function ${name}$(${inputs.flatMap(variablesOf).map(declaration).join(", ")})`,
      `: ${returned || result.name === "void" ? "void" : nativeType(result)} ${body}`,
    ];
    if (isEntry) {
      const args = parameters.map(({ builtin }) => (builtin === "local_invocation_index" ? "0" : "index")).join(", ");
      lines.push(`export function ${name}(first: i32, end: i32): void {`);
      lines.push(`for (let index = first; index < end; index++) ${name}$(${args}); }`);
    }
    return lines.join("\n");
  }

  private block(statements: Statement[], outer: Scope): string {
    const scope = new Map(outer);
    return `{\n${statements.map((statement) => this.withPrelude(() => this.statement(statement, scope))).join("")}}`;
  }

  private withPrelude(write: () => string): string {
    const outer = this.prelude;
    const lines = (this.prelude = [] as string[]);
    lines.push(write());
    this.prelude = outer;
    return `${lines.join(";\n")};\n`;
  }

  /** A struct would come back through memory, so a function that only names values and returns one is written out. */
  private inline({ parameters, result, body }: FunctionDeclaration, args: Value[]): Value | undefined {
    const isPlain = body.every(({ kind }) => kind === "declare" || kind === "return");
    if (!isPlain || !result || !this.module.structs.has(result.name)) return undefined;
    const scope = new Map(this.globals);
    const prefix = `inlined${this.inlined++}_`;
    parameters.forEach(({ name, type }, at) => this.prelude.push(this.bind(name, args[at], type, scope, prefix)));
    for (const statement of body as (Statement & { name?: string; type?: Type; value: Expression })[]) {
      const from = this.expressions.translate(statement.value, scope);
      this.prelude.push(this.bind(statement.name ?? "return", from, statement.type, scope, prefix));
    }
    return scope.get("return");
  }

  private statement(statement: Statement, scope: Scope): string {
    const { expressions } = this;
    switch (statement.kind) {
      case "declare":
        return this.declare(statement, scope);
      case "assign": {
        const target = expressions.translate(statement.target, scope);
        const from = expressions.translate(statement.value, scope);
        const fields = this.module.structs.get(target.type.name)?.map(({ name }) => expressions.member(target, name));
        if (!fields) return store(target, convert(from, target.type));
        // A struct's new fields may be made of its old ones.
        const held = new Map(scope);
        const holding = this.bind("next", from, target.type, held, `assigned${this.inlined++}_`);
        return [holding, ...fields.map((part, at) => store(part, held.get("next")!.parts![at].code))].join("; ");
      }
      case "evaluate":
        return expressions.translate(statement.value, scope).code;
      case "if": {
        const branches = [statement.body, statement.otherwise].map((branch) => this.block(branch, scope));
        return `if (${expressions.translate(statement.condition, scope).code}) ${branches.join(" else ")}`;
      }
      case "for": {
        const unrolled = this.unrolled(statement, scope);
        if (unrolled) return unrolled;
        const inner = new Map(scope);
        const start = this.statement(statement.start, inner);
        const condition = expressions.translate(statement.condition, inner).code;
        return `for (${start}; ${condition}; ${this.statement(statement.next, inner)}) ${this.block(statement.body, inner)}`;
      }
      case "return":
        return statement.value ? this.return(expressions.translate(statement.value, scope)) : "return";
      default:
        return statement.kind;
    }
  }

  private unrolled({ start, condition, next, body }: Extract<Statement, { kind: "for" }>, outer: Scope) {
    if (start.kind !== "declare" || !start.value || next.kind !== "assign" || body.some(leavesLoop)) return undefined;
    const scope = new Map(outer);
    const rounds: string[] = [];
    for (let counter = start.value; rounds.length <= UNROLL.rounds; counter = next.value) {
      const { known } = this.expressions.translate(counter, scope);
      const goesOn =
        known && this.expressions.translate(condition, scope.set(start.name, constant("i32", known))).known;
      if (!goesOn || rounds.join("").length > UNROLL.length) return undefined;
      if (!goesOn[0]) return `{${rounds.join("")}}`;
      rounds.push(this.block(body, scope));
    }
    return undefined;
  }

  private declareArray(name: string, type: Type, scope: Scope): string {
    if (!this.indexed.has(name)) {
      const items = Array.from({ length: lengthOf(type, this.module) }, (_, item) => `${name}_${item}`);
      const parts = items.map((item) => ({ ...this.expressions.named(item, type.element!), array: name }));
      scope.set(name, { type, code: "", parts, array: name });
      return parts.map((part) => `let ${declaration(part)} = ${convert(constant("int", [0]), part.type)}`).join("; ");
    }
    const place = this.reserve(type);
    scope.set(name, place);
    // memory.fill would be a call out of the module.
    const slots = Array.from({ length: Math.ceil(layoutOf(type, this.module).size / 16) }, (_, slot) => 16 * slot);
    return slots.map((slot) => `v128.store(scratchStart, f32x4.splat(0), ${place.address!.offset + slot})`).join("; ");
  }

  private declare(
    { name, isLet, type, value: initial }: Extract<Statement, { kind: "declare" }>,
    scope: Scope,
  ): string {
    if (type?.element) return this.declareArray(name, type, scope);
    if (!initial) throw new Error(`${name} needs a first value`);
    const from = this.expressions.translate(initial, scope);
    return this.bind(name, isLet ? from : { ...from, known: undefined }, type, scope);
  }

  private bind(name: string, from: Value, type: Type | undefined, scope: Scope, prefix = ""): string {
    const local = this.expressions.named(
      prefix + name,
      type ?? (from.type.name === "int" ? { name: "i32" } : from.type),
    );
    scope.set(name, from.known ? constant(local.type.name, from.known) : local);
    if (from.known) return "";
    const codes = this.expressions.flatten(from, local.type);
    return variablesOf(local)
      .map((variable, at) => `let ${declaration(variable)} = ${codes[at]}`)
      .join("; ");
  }

  private return(from: Value): string {
    const { name, result = from.type } = this.current as FunctionDeclaration;
    const codes = this.expressions.flatten(from, result);
    const { parts } = this.expressions.named(`returned_${name}`, result);
    return parts ? `${parts.map((part, at) => store(part, codes[at])).join("; ")}; return` : `return ${codes[0]}`;
  }
}

/**
 * The module as AssemblyScript. Each entry point becomes an export that runs a range of invocations, or of workgroups of one
 * lane: every `override` constant is 1.
 */
export function translate(module: Module): string {
  const source = new Translator(module).translate();
  // Each use of memory.data would take a place of its own.
  const vectors = [...new Set(source.match(/memory\.data<f32>\([^)]*\)/g))];
  const named = vectors.reduce((text, vector, index) => text.replaceAll(vector, `vector${index}`), source);
  return [...vectors.map((vector, index) => `const vector${index} = ${vector};`), named].join("\n");
}
