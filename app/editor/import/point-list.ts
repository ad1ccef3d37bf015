import type { Point } from "../../../solver/doors/scene";
import { distance, pathLength } from "../../../solver/doors/shapes";
import { boundsOf, type Drawing, type Trace } from "./drawing";
import { readTable } from "./table";

/** Lednicer's layout opens with the number of points on each surface. */
function withoutCounts(points: Point[]): Point[] {
  const [[upper, lower], ...rest] = points;
  const areCounts = [upper, lower].every((count) => Number.isInteger(count) && count > 2);
  const isFarOut = rest.every(([, y]) => Math.abs(y) < lower / 2);
  if (!areCounts || rest.length < 3) return points;
  const hasTwoSurfaces = restartOf(rest) !== undefined;
  const isFromNose = distance(rest[0], [0, 0]) < 0.05 && rest.every(([x]) => x < 1.05);
  if (!hasTwoSurfaces && !isFromNose) return points;
  if (upper + lower === rest.length) return rest;
  if (!isFarOut) return points;
  const doubt = upper + lower > rest.length ? " Is it cut short?" : "";
  throw new Error(`It announces ${upper} + ${lower} points, but has ${rest.length}.${doubt}`);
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

/** What the points say, if they go from the tail of a slender section to its nose and turn back there. */
function sectionOf(points: Point[]): "whole" | "cut short" | undefined {
  const xs = points.map(([x]) => x);
  const [chord, height] = boundsOf(points).size;
  const nose = xs.findIndex((x) => Math.abs(x - xs[0]) > 0.99 * chord);
  if (nose < 2 || nose === xs.length - 1 || height > 0.75 * chord) return undefined;
  // Tables of aerofoils give x as a share or a percentage of the chord.
  const isTabulated = [1, 100].some((unit) => Math.abs(xs[0] / unit - 1) + Math.abs(xs[nose] / unit) < 0.03);
  if (Math.abs(xs.at(-1)! - xs[0]) > 0.05 * chord) return isTabulated ? "cut short" : undefined;
  // Unlike a hairpin's ends, a blunt trailing edge's draw together.
  return isTabulated || distance(points[0], points.at(-1)!) < 0.9 * height ? "whole" : undefined;
}

const isClosed = (points: Point[]) => isLoop(points) || sectionOf(points) === "whole";

function traceOf(listed: Point[]): Trace {
  const restart = restartOf(listed);
  if (restart) return { points: [...listed.slice(0, restart).toReversed(), ...listed.slice(restart)], closed: true };
  const closed = isClosed(listed);
  if (closed || sectionOf(listed) !== "cut short") return { points: listed, closed };
  throw new Error(`Its second surface ends at x = ${listed.at(-1)![0]}, before the trailing edge. Is it cut short?`);
}

/** Reads points that go along a line or round outlines, as in Selig's layout, or that are in Lednicer's. */
export function readPointList(text: string): Drawing {
  const parts = readTable(text);
  const isElement = (part: Point[]) => part.length > 4 && (isClosed(part) || sectionOf(part) !== undefined);
  const [[upper, lower], ...others] = parts.flat();
  const isCounted = upper + lower === others.length;
  if (!isCounted && parts[0].length > 4 && isClosed(parts[0])) {
    // Some aerofoil sites add the camber line and the chord under headings of their own.
    const traces = parts.filter(isElement).map((part) => traceOf(withoutCounts(part)));
    return {
      traces,
      notes: traces.length < parts.length ? ["Its lists of points that are not closed are left out."] : [],
    };
  }
  const trace = traceOf(withoutCounts(parts.flat()));
  const note = "Its ends do not meet, so it is a leaflet. If they should, the file may be cut short.";
  return { traces: [trace], notes: trace.closed ? [] : [note] };
}
