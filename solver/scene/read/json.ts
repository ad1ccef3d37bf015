import { printParseErrorCode, visit } from "jsonc-parser";
import { excerpt, SceneError, type KeyPath } from "../error";
import type { Fields } from "../structure";
import { foldName } from "./spelling";

const maxDepth = 16;

const token = new RegExp(
  [
    /(?<kept>"(?:[^"\\\n]|\\.)*"?|\/\/.*|\/\*[^]*?(?:\*\/|$))/,
    /(?<blank>#.*|```\w*|[^\S\n]|\u200B|\uFEFF)/,
    /(?:[“”„](?<curly>[^“”„"\n]*)[“”"]|['‘’](?<single>[^'‘’\n]*)['‘’])/,
    /(?<word>[^\s{}[\]:,"/#]+)/,
  ]
    .map((part) => part.source)
    .join("|"),
  "g",
);
const jsonWord = /^(true|false|null|-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)$/;

/** Puts straight quotes on what was typed with other quotes or none. Every line stays where it was. */
function requote(text: string): string {
  return text.replace(token, (...match) => {
    const { kept, blank, curly, single, word } = match.at(-1) as Record<string, string | undefined>;
    if (kept !== undefined) return kept.replaceAll("\t", "\\t");
    if (blank !== undefined) return " ";
    return word !== undefined && jsonWord.test(word) ? word : JSON.stringify(curly ?? single ?? word);
  });
}

const syntaxProblems: Record<string, string> = {
  ColonExpected: "a colon is missing after this key.",
  CommaExpected: "a comma is missing before this point.",
  ValueExpected: "a value is missing.",
  PropertyNameExpected: "a key is missing. Write decimals with a point: 0.5, not 0,5.",
  CloseBraceExpected: "a closing } is missing.",
  CloseBracketExpected: "a closing ] is missing.",
  EndOfFileExpected: "there is more after the scene's closing }.",
  UnexpectedEndOfString: "a closing quote is missing.",
  UnexpectedEndOfComment: "a comment is never closed.",
  InvalidEscapeCharacter: "a backslash in text must be doubled.",
};

export interface LooseJson {
  value: unknown;
  /** The line of this key, or else of the nearest key that holds it. */
  lineOf(path: KeyPath): number | undefined;
}

/** Parses JSON as people write it, with comments, trailing commas and any quotes. Refuses a key that comes twice. */
export function parseLooseJson(text: string): LooseJson {
  if (text.trim() === "") throw new SceneError([], "This is empty, so there is no scene to read.");
  const lines = new Map<string, number>();
  const nameOf = (path: KeyPath) => path.map((key) => foldName(String(key))).join(".");
  const root: unknown[] = [];
  const open: { holder: Fields | unknown[]; path: KeyPath }[] = [];
  let latest: KeyPath = [];
  let key = "";

  function add(value: unknown, line: number): void {
    const { holder, path } = open.at(-1) ?? { holder: root, path: [] };
    if (!Array.isArray(holder)) holder[key] = value;
    else if (holder === root) root.push(value);
    else lines.set(nameOf((latest = [...path, holder.push(value) - 1])), line + 1);
  }
  function begin(holder: Fields | unknown[], line: number): void {
    if (open.length === maxDepth) throw new SceneError([], "brackets are nested too deeply for a scene.", line + 1);
    add(holder, line);
    open.push({ holder, path: latest });
  }
  function end(): void {
    latest = open.pop()!.path;
  }

  const json = requote(text).trimEnd();
  visit(
    json,
    {
      // With no prototype, "__proto__" is a key like any other.
      onObjectBegin: (_offset, _length, line) => begin(Object.create(null), line),
      onArrayBegin: (_offset, _length, line) => begin([], line),
      onObjectEnd: end,
      onArrayEnd: end,
      onLiteralValue: (value, _offset, _length, line) => add(value, line),
      onObjectProperty(name, _offset, _length, line) {
        const { holder, path } = open.at(-1)!;
        const isDecimalPart = /^\d/.test(name) && latest.length > path.length;
        if (isDecimalPart) throw new SceneError(latest, "write decimals with a point: 0.5, not 0,5.", line + 1);
        latest = [...path, excerpt((key = name))];
        if (name in holder) {
          throw new SceneError(latest, `is also given on line ${lines.get(nameOf(latest))}. Keep one.`, line + 1);
        }
        lines.set(nameOf(latest), line + 1);
      },
      onError(code, offset, length, line) {
        if (!root.some((value) => typeof value === "object")) {
          throw new SceneError([], 'This is not a scene file, which starts with { "version": 1.');
        }
        const name = printParseErrorCode(code);
        const problem = syntaxProblems[name] ?? "this is not valid JSON.";
        const isCut =
          name !== "EndOfFileExpected" && offset + length >= json.length && !/[\]}]/.test(json[offset] ?? "");
        throw new SceneError(latest, isCut ? `${problem} Is the file cut short?` : problem, line + 1);
      },
    },
    { allowTrailingComma: true },
  );

  const lineOf = (path: KeyPath): number | undefined =>
    path.length === 0 ? undefined : (lines.get(nameOf(path)) ?? lineOf(path.slice(0, -1)));
  return { value: root[0], lineOf };
}
