import type { Point } from "../../solver/doors/scene";
import type { StudyRun } from "../../solver/doors/study";
import type { Rectangle } from "../picture/transform";
import { textWidth, typeSize } from "../plots/chart-marks";
import type { Mark } from "../plots/marks";
import type { ColourName, Palette } from "../theme/theme";

// What a study's curves and maps share.

export interface Drawing {
  marks: Mark[];
  /** Where each run can be clicked. */
  targets: (Rectangle & { run: StudyRun })[];
}

export const titleHeight = 18;

export const colourOf = (group: number) => `series-${group % 6}` as ColourName;

export const label = (
  text: string,
  [x, y]: Point,
  fill: string,
  anchor: "start" | "middle" | "end" = "middle",
): Mark => ({
  text,
  x,
  y: y + 4.5,
  anchor,
  size: typeSize,
  fill,
});

export function shortened(text: string, width: number): string {
  const letters = Math.max(2, Math.floor(width / textWidth("x")));
  return text.length > letters ? `${text.slice(0, letters - 1)}…` : text;
}

export const hasFailed = ({ outcome }: StudyRun) => outcome !== undefined && outcome.kind !== "finished";

export const isInDoubt = ({ outcome }: StudyRun) => outcome?.kind === "finished" && Boolean(outcome.warnings?.length);

/** A triangle for a run that has finished with a warning. */
export const warningMarks = (run: StudyRun, [x, y]: Point, palette: Palette): Mark[] =>
  isInDoubt(run) ? [{ path: `M${x} ${y - 5}l5 9h-10z`, fill: palette.caution, stroke: palette.surface }] : [];

/** A cross for a run that diverged, and an exclamation mark for one that failed otherwise. */
export const failureMark = ({ outcome }: StudyRun, [x, y]: Point, palette: Palette): Mark => ({
  path: outcome?.kind === "diverged" ? `M${x - 4} ${y - 4}l8 8m0 -8l-8 8` : `M${x} ${y - 6}v7m0 2.5v2.5`,
  stroke: palette.danger,
  width: 2,
});
