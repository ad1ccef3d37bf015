import type { FunctionDeclaration, Module, Statement } from "./syntax";
import { tokensOf } from "./tokens";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];
const pairsFrom = (firsts: string[]) => firsts.flatMap((first) => LETTERS.map((second) => first + second));
const isSwizzle = (name: string) => /^[xyzw]+$/.test(name);

function localsOf(statements: Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "if") return localsOf([...statement.body, ...statement.otherwise]);
    if (statement.kind === "for") return localsOf([statement.start, ...statement.body]);
    return statement.kind === "declare" ? [statement.name] : [];
  });
}

const renaming = (names: Iterable<string>, free: string[]) =>
  new Map([...new Set(names)].map((name, k) => [name, free[k]]));

/** The shader as a page fetches it, with short names and a line for each function. Alike code gets alike names, which zips well. */
export function minify(source: string, module: Module): string {
  const tokens = tokensOf(source);
  const uses = new Map<string, number>();
  for (const token of tokens) uses.set(token, (uses.get(token) ?? 0) + 1);
  const byUse = (names: string[]) => names.toSorted((a, b) => uses.get(b)! - uses.get(a)!);
  const capitals = LETTERS.slice(26);
  const declared = [
    ...module.constants.filter(({ isOverride }) => !isOverride),
    ...module.variables,
    ...module.functions.filter(({ isEntry }) => !isEntry),
  ].map(({ name }) => name);
  const globals = renaming(byUse([...declared, ...module.structs.keys()]), [
    ...capitals,
    ...pairsFrom(capitals.slice(0, 20)),
  ]);
  const fieldNames = [...module.structs.values()].flat().map(({ name }) => name);
  const fields = renaming(byUse(fieldNames.filter((name) => !isSwizzle(name))), [...capitals, ...pairsFrom(capitals)]);
  const localsIn = ({ parameters, body }: FunctionDeclaration) =>
    renaming(
      [...parameters.map(({ name }) => name), ...localsOf(body)].filter((name) => !globals.has(name)),
      [...LETTERS.slice(0, 26), ...pairsFrom(capitals.slice(20))],
    );

  let locals: Map<string, string> | undefined;
  const shortened = (token: string, k: number) => {
    if (token === "fn") locals = localsIn(module.functions.find(({ name }) => name === tokens[k + 1])!);
    if (token === "struct") locals = undefined;
    const isInStruct = !locals && tokens[k + 1] === ":" && /[{,]/.test(tokens[k - 1]);
    if (tokens[k - 1] === "." || isInStruct) return fields.get(token);
    // Only the CPU overrides anything, and Safari sizes a workgroup's arrays by constants alone.
    if (token === "override") return "const";
    const isCall = tokens[k + 1] === "(" || tokens[k - 1] === "@";
    return globals.get(token) ?? (isCall ? undefined : locals?.get(token));
  };
  const text = tokens.map((token, k) => {
    const wouldMerge = /^(\w\w|[-+*/<>=!&|]{2})$/.test((tokens[k - 1]?.at(-1) ?? "") + token[0]);
    return (token === "fn" ? "\n" : wouldMerge ? " " : "") + (shortened(token, k) ?? token);
  });
  // Dawn on SwiftShader does not clear an array anew in each round of a loop, unless it is given a value.
  return text.join("").replace(/var (\w+):(array<[^;]+>);/g, "var $1=$2();");
}
