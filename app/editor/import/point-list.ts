import type { Point } from "../../../solver/doors/scene";
import { distance, pathLength } from "../../../solver/doors/shapes";
import type { Drawing } from "./drawing";
import { readTable } from "./table";

/** Lednicer's layout opens with the number of points on each surface. */
function withoutCounts(points: Point[]): Point[] {
  const [[upper, lower], ...rest] = points;
  const areCounts = [upper, lower].every((count) => Number.isInteger(count) && count > 2);
  const isFarOut = rest.every(([, y]) => Math.abs(y) < lower / 2);
  if (!areCounts || restartOf(rest) === undefined) return points;
  if (upper + lower === rest.length) return rest;
  if (!isFarOut) return points;
  throw new Error(`It announces ${upper} + ${lower} points, but has ${rest.length}.`);
}

/** Where a list of two surfaces, each from the same edge to the other, starts the second. */
function restartOf(points: Point[]): number | undefined {
  const xs = points.map(([x]) => x);
  const chord = xs.at(-1)! - xs[0];
  const steps = xs.map((x, k) => (k > 0 ? (x - xs[k - 1]) / chord : 0));
  const [restart, ...others] = [...steps.keys()].filter((k) => steps[k] < -0.02);
  const hasTwoSurfaces = others.length === 0 && restart > 2 && restart < xs.length - 2;
  return hasTwoSurfaces && Math.abs(steps[restart] + 1) < 0.05 ? restart : undefined;
}

/** Whether the step from its last point to its first would be much like the others. */
function isLoop(points: Point[]): boolean {
  const longest = points.reduce((most, point, k) => Math.max(most, distance(point, points[Math.max(0, k - 1)])), 0);
  const gap = distance(points[0], points.at(-1)!);
  return (
    points.length > 2 && gap < Math.max(1.5 * longest, 0.05 * pathLength(points)) && gap < 0.9 * pathLength(points)
  );
}

/** Reads points that go along a line or round an outline, as in Selig's layout, or that are in Lednicer's. */
export function readPointList(text: string): Drawing {
  const parts = readTable(text);
  // Some aerofoil sites add the camber line and the chord under headings of their own.
  const isFirstWhole = parts.length > 1 && parts[0].length > 4 && isLoop(parts[0]);
  const listed = withoutCounts(isFirstWhole ? parts[0] : parts.flat());
  const restart = restartOf(listed);
  const points = restart ? [...listed.slice(0, restart).toReversed(), ...listed.slice(restart)] : listed;
  return {
    traces: [{ points, closed: restart !== undefined || isLoop(points) }],
    notes: isFirstWhole ? ["Only its first list of points is used."] : [],
  };
}
