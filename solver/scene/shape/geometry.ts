import type { Point } from "../schema";

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const mix = (a: Point, b: Point, share: number): Point => add(a, scale(subtract(b, a), share));
export const dot = (a: Point, b: Point) => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point) => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const direction = (from: Point, to: Point) => scale(subtract(to, from), 1 / (distance(from, to) || 1));
export const leftOf = (a: Point): Point => [-a[1], a[0]];
export const polar = (radius: number, angle: number): Point => [radius * Math.cos(angle), radius * Math.sin(angle)];
export const radians = (degrees: number) => (degrees * Math.PI) / 180;
export const rotate = (a: Point, angle: number) => add(polar(a[0], angle), leftOf(polar(a[1], angle)));
export const mean = (points: Point[]) => scale(points.reduce(add), 1 / points.length);

/** A circle that holds all these points. */
export function circleRound(points: Point[]): { centre: Point; reach: number } {
  const centre = mean(points);
  return { centre, reach: Math.max(...points.map((point) => distance(point, centre))) };
}

export const sequence = <T>(count: number, item: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => item(index));

/** The item at any index of a closed chain. */
export const cyclic = <T>(items: T[], index: number) => items[((index % items.length) + items.length) % items.length];

/** Rounds to a count. The nudge keeps a tie such as 12.5 from flipping with the units' round-off. */
export const countOf = (ratio: number, least = 1) => Math.max(least, Math.round(ratio + 1e-6));

/** The angle by which the way from a through b to c turns, anticlockwise. */
export function turn(a: Point, b: Point, c: Point): number {
  const [before, after] = [subtract(b, a), subtract(c, b)];
  return Math.atan2(cross(before, after), dot(before, after));
}

/** Positive for an anticlockwise polygon. */
export function signedArea(polygon: Point[]): number {
  const local = polygon.map((point) => subtract(point, polygon[0]));
  return local.reduce((sum, point, index) => sum + cross(point, cyclic(local, index + 1)), 0) / 2;
}

export const anticlockwise = (polygon: Point[]) => (signedArea(polygon) < 0 ? polygon.toReversed() : polygon);

/** The running sum of a measure over the segments of a path, from 0 at its first point. */
export function accumulate(path: Point[], measure = (index: number) => distance(path[index], path[index + 1])) {
  const sums = [0];
  for (let index = 0; index + 1 < path.length; index++) sums.push(sums[index] + measure(index));
  return sums;
}

export const pathLength = (path: Point[]) => accumulate(path)[path.length - 1];

/** The point of a path at which a running sum reaches a value. */
function pointAt(path: Point[], sums: number[], value: number): Point {
  let [low, high] = [0, path.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sums[middle] <= value) low = middle;
    else high = middle;
  }
  return mix(path[low], path[high], (value - sums[low]) / (sums[high] - sums[low] || 1));
}

/** Cuts a path into parts of equal length, or of equal shares of another running sum. */
export function resample(path: Point[], parts: number, sums = accumulate(path)): Point[] {
  return sequence(parts + 1, (index) => pointAt(path, sums, (sums[path.length - 1] * index) / parts));
}

export function withoutRepeats(path: Point[]): Point[] {
  const least = 1e-9 * pathLength(path);
  return path.filter((point, index) => index === 0 || distance(point, path[index - 1]) > least);
}

export function nearestOnSegment(point: Point, a: Point, b: Point): Point {
  const along = subtract(b, a);
  return mix(a, b, Math.min(1, Math.max(0, dot(subtract(point, a), along) / (dot(along, along) || 1))));
}

/** The nearest point on a polygon's edges. */
export function nearestOnPolygon(point: Point, polygon: Point[]): Point {
  return polygon
    .map((corner, index) => nearestOnSegment(point, corner, cyclic(polygon, index + 1)))
    .reduce((best, other) => (distance(point, other) < distance(point, best) ? other : best));
}

export function polygonContains(polygon: Point[], [x, y]: Point): boolean {
  let inside = false;
  polygon.forEach(([ax, ay], index) => {
    const [bx, by] = cyclic(polygon, index + 1);
    if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) inside = !inside;
  });
  return inside;
}

/** Whether segment ab crosses segment cd. */
export function crosses(a: Point, b: Point, c: Point, d: Point): boolean {
  const [first, second, between] = [subtract(b, a), subtract(d, c), subtract(c, a)];
  const slant = cross(first, second);
  if (Math.abs(slant) <= 1e-12 * distance(a, b) * distance(c, d)) return false;
  const [s, t] = [cross(between, second) / slant, cross(between, first) / slant];
  return s >= 0 && s <= 1 && t >= 0 && t <= 1;
}

/** The first two segments of a path, or of a closed polygon, that cross. */
export function selfCrossing(path: Point[], closed: boolean) {
  const segments = closed ? path.length : path.length - 1;
  for (let to = 2; to < segments; to++) {
    for (let from = closed && to === segments - 1 ? 1 : 0; from < to - 1; from++) {
      if (crosses(path[from], path[from + 1], path[to], cyclic(path, to + 1))) return { from, to };
    }
  }
  return undefined;
}
