import type { Module, Statement } from "./syntax";
import { tokensOf } from "./tokens";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"];

function localsOf(statements: Statement[]): string[] {
  return statements.flatMap((statement) => {
    if (statement.kind === "if") return localsOf([...statement.body, ...statement.otherwise]);
    if (statement.kind === "for") return localsOf([statement.start, ...statement.body]);
    return statement.kind === "declare" ? [statement.name] : [];
  });
}

/** The names that the module declares and the host does not ask for. */
function privateNames({ constants, structs, variables, functions }: Module): Set<string> {
  const named = [
    ...constants.filter(({ isOverride }) => !isOverride),
    ...[...structs.values()].flat(),
    ...variables,
    ...functions.flatMap((declared) => [...(declared.isEntry ? [] : [declared]), ...declared.parameters]),
  ];
  return new Set([
    ...structs.keys(),
    ...named.map(({ name }) => name),
    ...functions.flatMap(({ body }) => localsOf(body)),
  ]);
}

/** The shader as a page fetches it, with short names and a line for each function. */
export function minify(source: string, module: Module): string {
  const tokens = tokensOf(source);
  const names = privateNames(module);
  // A name keeps its spelling wherever it might also be one of WGSL's or the host's.
  const own = new Set(module.functions.filter(({ isEntry }) => !isEntry).map(({ name }) => name));
  tokens.forEach((token, k) => {
    const isBuiltIn = tokens[k + 1] === "(" && !own.has(token) && !module.structs.has(token);
    if (isBuiltIn || /^([xyzw]+|read|storage|uniform|workgroup)$/.test(token)) names.delete(token);
  });
  const taken = new Set(tokens.filter((token) => !names.has(token)));
  const pairs = LETTERS.slice(26).flatMap((first) => LETTERS.map((second) => first + second));
  const free = [...LETTERS, ...pairs].filter((name) => !taken.has(name));
  const uses = new Map<string, number>();
  for (const token of tokens) if (names.has(token)) uses.set(token, (uses.get(token) ?? 0) + 1);
  const short = new Map([...uses].sort((a, b) => b[1] - a[1]).map(([name], k) => [name, free[k] ?? name]));
  return tokens
    .map((token, k) => {
      const wouldMerge = /^(\w\w|[-+*/<>=!&|]{2})$/.test((tokens[k - 1]?.at(-1) ?? "") + token[0]);
      // Only the CPU overrides anything, and Safari sizes a workgroup's arrays by constants alone.
      if (token === "override") return "const";
      return (token === "fn" ? "\n" : wouldMerge ? " " : "") + (short.get(token) ?? token);
    })
    .join("")
    // Dawn on SwiftShader does not clear an array anew in each round of a loop, unless it is given a value.
    .replace(/var (\w+):(array<[^;]+>);/g, "var $1=$2();");
}
