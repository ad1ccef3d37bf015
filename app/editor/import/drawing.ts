import type { Point } from "../../../solver/doors/scene";
import { mix, pathLength, polygonContains, resample, signedArea, subtract } from "../../../solver/doors/shapes";

/** A line of a file, in the file's units and with y pointing up. */
export interface Trace {
  points: Point[];
  closed: boolean;
}

export interface Drawing {
  traces: Trace[];
  /** Sentences on what the file holds that is not among the traces. */
  notes: string[];
}

export function boundsOf(points: Point[]): { centre: Point; size: Point } {
  const extreme = (pick: typeof Math.min) => points.reduce((a, b): Point => [pick(a[0], b[0]), pick(a[1], b[1])]);
  const [low, high] = [extreme(Math.min), extreme(Math.max)];
  return { centre: mix(low, high, 0.5), size: subtract(high, low) };
}

const mostParts = 12;

const bulk = ({ points, closed }: Trace) => (closed ? Math.abs(signedArea(points)) : 1e-3 * pathLength(points) ** 2);

/** The largest traces first, without what lies within another: a hole must never become a body. */
export function outerParts(traces: Trace[]): { parts: Trace[]; hasHoles: boolean } {
  const parts: Trace[] = [];
  let hasHoles = false;
  for (const { trace } of traces.map((one) => ({ trace: one, size: bulk(one) })).sort((a, b) => b.size - a.size)) {
    const samples = resample(trace.points, 8);
    const isInner = parts.some(({ points, closed }) => closed && samples.every((at) => polygonContains(points, at)));
    if (isInner) hasHoles = true;
    else if (parts.push(trace) === mostParts) break;
  }
  return { parts, hasHoles };
}
