import type { Token } from "markdown-it";
import { matchName } from "../../../solver/doors/scene";
import { markdown } from "./markdown";

// Markdown sees a step or a block only at the margin, and only among plain spaces.

const blockKinds = ["setup", "question"] as const;
export type BlockKind = (typeof blockKinds)[number];

export const kindOf = (info: string) => matchName(info.trim(), blockKinds);

const withPlainSpaces = (line: string) =>
  line.replace(/^[\s\u200B]*(#+|[-*+>]|\d+\.)?\s*/, (start) => start.replaceAll("\u200B", "").replace(/[^\S\t]/g, " "));

const fenceLine = /^([\s>]*(?:[-*+] +|\d+[.)] +)?)(`{3,}|~{3,})(.*)/;

interface Fence {
  line: number;
  mark: string;
  column: number;
  kind?: BlockKind;
  /** What stands before each of its lines. */
  indent: RegExp;
  /** Its lines without that. */
  lifted: string[];
}

/** A nested block is an example if it is in no step, or if its step has one of that kind. Lifts the others. */
function liftBlocks(lines: string[], fences: Fence[]) {
  const tokens: Token[] = [];
  markdown.block.parse(lines.join("\n"), markdown, {}, tokens);
  const outer = tokens.filter(({ level, map }) => level === 0 && map);
  const starts = outer.filter(({ tag }) => tag === "h2").map(({ map }) => map![0]);
  const placeOf = (line: number, kind?: BlockKind) => `${starts.findLast((start) => start < line)} ${kind}`;
  const taken = new Set(outer.map(({ map, info }) => placeOf(map![0], kindOf(info))));
  for (const { line, kind, lifted } of fences) {
    if (!kind || !(line > starts[0]) || taken.has(placeOf(line, kind))) continue;
    taken.add(placeOf(line, kind));
    lines.splice(line, lifted.length, ...lifted);
  }
}

/** Moves a step's blocks out of any indent, list or quotation. `openedAt` is the line of a fence that has no end. */
export function withMarksAtMargin(typed: string[]): { lines: string[]; openedAt?: number } {
  const fences: Fence[] = [];
  let open: Fence | undefined;
  const lines = typed.map((text, line) => {
    const plain = withPlainSpaces(text);
    const [, before, mark, info] = fenceLine.exec(plain) ?? [];
    if (!open) {
      if (!mark || info.includes("`")) return plain;
      const indent = new RegExp(`^${before.includes(">") ? "[\\s>]" : "\\s"}{0,${before.length}}`);
      open = { line, mark, column: before.length, kind: kindOf(info), indent, lifted: [mark + info] };
      fences.push(open);
      return plain;
    }
    const closes = mark?.startsWith(open.mark) && !info.trim() && before.length < open.column + 4;
    open.lifted.push(closes ? mark : text.replace(open.indent, ""));
    if (closes) open = undefined;
    return closes ? plain : text;
  });
  liftBlocks(lines, fences);
  return { lines, openedAt: open?.line };
}
