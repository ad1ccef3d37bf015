import type { Point } from "../../../solver/doors/scene";
import { mix, subtract } from "../../../solver/doors/shapes";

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
