import type { Point } from "../../solver/doors/scene";

export type Range = [min: number, max: number];

export function extent(points: Point[], axis: number): Range {
  const range: Range = [Infinity, -Infinity];
  for (const point of points) {
    if (Number.isNaN(point[axis])) continue;
    range[0] = Math.min(range[0], point[axis]);
    range[1] = Math.max(range[1], point[axis]);
  }
  return range;
}

/** The round step that cuts a range into at most `parts`. */
function roundStep([min, max]: Range, parts: number): number {
  const least = (max - min) / parts;
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * [1, 2, 5, 10].find((factor) => factor * decade >= least * (1 - 1e-9))!;
}

/** A range that can be drawn, even of no values, or of values that differ only by single precision's rounding. */
export function drawable([min, max]: Range): Range {
  if (!(min <= max) || Math.max(-min, max) < 1e-30) return [0, 1];
  const least = 1e-3 * Math.max(Math.abs(min), Math.abs(max));
  return max - min < least ? [min - least, max + least] : [min, max];
}

/** Widened to round ends, so that an axis moves in a few jumps and not with every frame. */
export function rounded(range: Range): Range {
  const step = roundStep(range, 10);
  return [range[0] === 0 ? 0 : step * Math.floor(range[0] / step - 0.1), step * Math.ceil(range[1] / step + 0.1)];
}

export function ticks(range: Range, parts: number, leastStep = 0): number[] {
  const step = Math.max(leastStep, roundStep(range, parts));
  const first = Math.ceil(range[0] / step - 1e-9);
  return Array.from({ length: Math.floor(range[1] / step + 1e-9) - first + 1 }, (_, index) => (first + index) * step);
}

/** At most about `most` of the points, in order, with every peak and trough kept. */
export function thinned(points: Point[], most: number): Point[] {
  if (points.length <= most) return points;
  const stride = Math.ceil((2 * points.length) / most);
  const kept = [points[0]];
  for (let first = 0; first < points.length; first += stride) {
    let [lowest, highest] = [first, first];
    for (let index = first; index < Math.min(points.length, first + stride); index++) {
      if (points[index][1] < points[lowest][1]) lowest = index;
      if (points[index][1] > points[highest][1]) highest = index;
    }
    kept.push(points[Math.min(lowest, highest)], points[Math.max(lowest, highest)]);
  }
  return [...kept, points.at(-1)!];
}
