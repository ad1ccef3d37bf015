import type { Point } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { leadingRun } from "../run/leader";
import { allRuns, normalRate } from "../run/playback";
import type { Run } from "../run/run";
import type { ColourName } from "../theme/theme";
import { drawable, extent, type Range, rounded, thinned } from "./ranges";
import type { Curve, Plot } from "./types";

export interface Trace extends Curve {
  colour: ColourName;
  /** 0 for the main run and 1 for the one beside it, which is dashed; undefined for a reference. */
  side?: number;
}

/** All that a chart draws at one moment. On a logarithmic plot, y is the power of ten. */
export interface Figure {
  traces: Trace[];
  x: Range;
  y: Range;
  /** In place of round values of x. */
  xTicks?: { x: number; text: string }[];
  /** The picture's time, if the timeline has taken it back from the end of the curves. */
  rewoundTo?: number;
  /** The x under the pointer, which the readings are then taken at. */
  pointedAt?: number;
}

/** How many seconds of the clock, at normal speed, a plot over time spans at most. */
const memory = 30;

/** There is none before a curve starts, in a gap, or after it ends. */
function readingAt(points: Point[], x: number): string | undefined {
  const [first, last] = extent(points, 0);
  if (x < first || x > last) return undefined;
  const nearest = points.reduce((best, point) => (Math.abs(point[0] - x) < Math.abs(best[0] - x) ? point : best));
  return Number.isNaN(nearest[1]) ? undefined : formatNumber(nearest[1]);
}

function tracesOf(plot: Plot, choice: string, run: Run, side: number, pointedAt?: number): Trace[] {
  const { shot } = run;
  if (!shot) return [];
  const curves = plot.curves({ run, shot, reports: run.reports }, choice);
  return curves.map((curve, index) => {
    let points = curve.points;
    let { reading } = curve;
    if (pointedAt !== undefined && curve.style !== "marks") reading = readingAt(points, pointedAt);
    else if (plot.across === "time") reading ??= readingAt(points, shot.frame.time);
    if (plot.across === "time" && !plot.reference) {
      const start = (points.at(-1)?.[0] ?? 0) - memory * normalRate();
      points = points.filter(([time]) => time >= start);
    }
    points = thinned(points, 1200);
    if (plot.isLogarithmic) points = points.map(([x, y]) => [x, Math.log10(y)]);
    points = points.filter(([x, y]) => Number.isFinite(x + y) || (curve.hasGaps && Number.isNaN(y)));
    // In a comparison the first two colours stand for the two runs.
    const colour = curves.length === 1 ? side : index + (allRuns().length > 1 ? 2 : 0);
    return { ...curve, points, reading, side, colour: `series-${colour % 6}` as ColourName };
  });
}

/** In a comparison a curve is named with its run's letter. */
export const traceName = ({ label, side }: Trace) =>
  side !== undefined && allRuns().length > 1 ? `${"AB"[side]} ${label}` : label;

function rangeOf(traces: Trace[], axis: number): Range {
  const spanning = traces.filter(({ style }) => style !== (axis === 0 ? "levels" : "marks"));
  return extent(
    spanning.flatMap(({ points }) => points),
    axis,
  );
}

export function figureOf(plot: Plot, choice: string, pointedAt?: number): Figure {
  const runs = allRuns();
  const traces = runs.flatMap((run, side) => tracesOf(plot, choice, run, side, pointedAt));
  if (plot.reference) traces.unshift({ ...plot.reference, colour: "ink" });

  let [low, high] = rangeOf(traces, 1);
  const sound = traces.filter(({ side }) => side === undefined || !runs[side].status.getState().stopped);
  const [soundLow, soundHigh] = rangeOf(sound, 1);
  if (soundLow < soundHigh && !plot.isLogarithmic) {
    // A run that has blown up leaves the plot, or the other would be a flat line.
    const room = 2 * (soundHigh - soundLow);
    [low, high] = [Math.max(low, soundLow - room), Math.min(high, soundHigh + room)];
  }
  const spans = (plot.spans ?? []).map((value) => (plot.isLogarithmic ? Math.log10(value) : value));
  [low, high] = [Math.min(low, ...spans), Math.max(high, ...spans)];
  const y = drawable(plot.isLogarithmic ? [Math.floor(low - 0.05), Math.ceil(high + 0.05)] : [low, high]);

  const x = drawable(rangeOf(traces, 0));
  const { shot, isRewound } = leadingRun();
  return {
    traces,
    pointedAt,
    x: ["time", "distance", "arc length"].includes(plot.across) ? x : rounded(x),
    y: plot.isLogarithmic ? y : rounded(y),
    rewoundTo: isRewound && plot.across === "time" ? shot?.frame.time : undefined,
  };
}
