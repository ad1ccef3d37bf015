import { matchName } from "../../../solver/doors/scene";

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
  /** What stands before each line of a setup or a question. Other fences stay where they are. */
  indent?: RegExp;
}

/** Moves steps and blocks out of any indent, list or quotation. `openedAt` is the line of a fence that has no end. */
export function withMarksAtMargin(typed: string[]): { lines: string[]; openedAt?: number } {
  let open: Fence | undefined;
  const lines = typed.map((text, line) => {
    const plain = withPlainSpaces(text);
    const [, before, mark, info] = fenceLine.exec(plain) ?? [];
    if (!open) {
      if (!mark || info.includes("`")) return plain.replace(/^\s*##(?!#) ?/, "## ");
      const lead = before.includes(">") ? "[\\s>]" : "\\s";
      open = { line, mark, column: before.length, indent: kindOf(info) && new RegExp(`^${lead}{0,${before.length}}`) };
      return open.indent ? mark + info : plain;
    }
    const { indent } = open;
    const closes = mark?.startsWith(open.mark) && !info.trim() && before.length < open.column + 4;
    if (closes) open = undefined;
    if (!indent) return text;
    return closes ? mark : text.replace(indent, "");
  });
  return { lines, openedAt: open?.line };
}
