import type { Token } from "markdown-it";
import { SceneError } from "../../../solver/doors/scene";
import { type BlockKind, kindOf, withMarksAtMargin } from "./margin";
import { markdown } from "./markdown";

/** Lines of the file, counted from zero, up to but without `end`. */
export interface Lines {
  start: number;
  end: number;
}

/** YAML between two marks, whose lines are the first and the last. */
export interface Block extends Lines {
  source: string;
}

export interface Section extends Lines {
  title: string;
  /** Its Markdown, without the heading and the blocks. */
  text: string;
  /** The quotations in that text. */
  task: string;
  blocks: Partial<Record<BlockKind, Block>>;
}

export interface Outline {
  frontMatter?: Block;
  /** What stands before the first step. */
  opening: Section;
  steps: Section[];
  /** The first thing that is out of place. The parts are found all the same, since a draft is edited by them. */
  fault?: SceneError;
  /** The text ends within a block. Markdown allows that, so it is no fault. */
  cut?: SceneError;
}

function frontMatterOf(lines: string[]): Block | undefined {
  const start = lines.findIndex((line) => line.trim());
  if (lines[start]?.trim() !== "---") return undefined;
  const last = lines.findIndex((line, index) => index > start && /^(---|\.\.\.)\s*$/.test(line));
  return last < 0 ? undefined : { start, end: last + 1, source: lines.slice(start + 1, last).join("\n") };
}

/** Finds the parts of a lesson's text, and reads none of them. */
export function outlineOf(text: string): Outline {
  const typed = text.split("\n");
  const frontMatter = frontMatterOf(typed);
  const { lines, openedAt } = withMarksAtMargin(typed.fill("", 0, frontMatter?.end ?? 0));
  const endsIn = !frontMatter && /^\s*---\s*\w+(:|$)/.test(text) && !/^#/m.test(text) ? 0 : openedAt;
  const cut =
    endsIn === undefined ? undefined : new SceneError([], "this is never closed. Is the file cut short?", endsIn + 1);
  const sectionAt = (start: number, title = ""): Section => ({ start, end: 0, title, text: "", task: "", blocks: {} });
  const sections = [sectionAt(0)];
  let fault: SceneError | undefined;

  const tokens: Token[] = [];
  markdown.block.parse(lines.join("\n"), markdown, {}, tokens);
  for (const [index, { type, tag, info, content, level, map }] of tokens.entries()) {
    if (level > 0 || !map) continue;
    const [start, end] = map;
    const section = sections.at(-1)!;
    const refuse = (problem: string) => (fault ??= new SceneError([], problem, start + 1));
    const kind = type === "fence" ? kindOf(info) : undefined;
    if ((kind || type === "math_block") && /^(## |```)/m.test(content)) {
      refuse(`this is not closed. End it with a line of ${kind ? "```" : "$$"} alone.`);
    }
    if (type === "blockquote_open") section.task += `${lines.slice(start, end).join("\n")}\n\n`;
    if (kind) {
      if (section === sections[0]) refuse(`a ${kind} belongs in a step. Start one above it, with "## Its title".`);
      if (section.blocks[kind]) refuse(`this step has a ${kind} already. Keep one, or start another step.`);
      section.blocks[kind] = { start, end, source: content };
    } else if (type === "heading_open" && tag === "h2") sections.push(sectionAt(start, tokens[index + 1].content));
    else if (type === "heading_open" && tag === "h1") {
      if (section.title || sections.length > 1) refuse('only the lesson\'s title starts with "#". A step takes "##".');
      else section.title = tokens[index + 1].content;
    } else continue;
    lines.fill("", start, end);
  }

  for (const [index, section] of sections.entries()) {
    section.end = sections[index + 1]?.start ?? lines.length;
    section.text = lines
      .slice(section.start, section.end)
      .join("\n")
      .replace(/^\s*\n/, "")
      .trimEnd();
  }
  const [opening, ...steps] = sections;
  return { frontMatter, opening, steps, fault, cut };
}
