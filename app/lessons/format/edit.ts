import type { BlockKind } from "./margin";
import { type Lines, outlineOf } from "./outline";

// Changes to a lesson's text, which leave the rest of it as its author typed it. Steps count from zero.

function withLines(text: string, { start, end }: Lines, replacement: string): string {
  const lines = text.split("\n");
  const parts = [lines.slice(0, start).join("\n").trimEnd(), replacement, lines.slice(end).join("\n")];
  const paragraphs = parts.map((part) => part.replace(/^\s*\n/, "").trimEnd()).filter(Boolean);
  return `${paragraphs.join("\n\n")}\n`;
}

/** Puts a step after this one, or first if `step` is -1. */
export function withStepAfter(text: string, step: number, section: string): string {
  const { opening, steps } = outlineOf(text);
  const { end } = steps[step] ?? opening;
  return withLines(text, { start: end, end }, section);
}

export const withoutStep = (text: string, step: number) => withLines(text, outlineOf(text).steps[step], "");

export function withStepMoved(text: string, step: number, to: number): string {
  const { start, end } = outlineOf(text).steps[step];
  return withStepAfter(withoutStep(text, step), to - 1, text.split("\n").slice(start, end).join("\n"));
}

/** Replaces the step's block of this kind, or adds it at the step's end. */
export function withBlock(text: string, step: number, kind: BlockKind, block: string): string {
  const { blocks, end } = outlineOf(text).steps[step];
  return withLines(text, blocks[kind] ?? { start: end, end }, block);
}
