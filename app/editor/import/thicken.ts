import type { Point } from "../../../solver/doors/scene";
import {
  add,
  countOf,
  cross,
  cyclic,
  direction,
  distance,
  dot,
  leftOf,
  mix,
  scale,
  sequence,
  subtract,
} from "../../../solver/doors/shapes";

/** The cosine of the widest wedge that counts as thin. A blunter corner stays as it is. */
const parallel = 0.9;

const edgesOf = (outline: Point[]) => outline.map((from, k): [Point, Point] => [from, cyclic(outline, k + 1)]);

/**
 * How far it is through the body from a point of an edge with this direction, if the far side runs alongside. Negative
 * where the two sides have crossed, as rounded data may near a trailing edge.
 */
function thicknessAt(point: Point, along: Point, edges: [Point, Point][]): number | undefined {
  const hits = edges.flatMap(([from, to]) => {
    const [start, end] = [from, to].map((corner) => dot(subtract(corner, point), along));
    if (!(start > 0 && end <= 0)) return [];
    const depth = cross(along, subtract(mix(from, to, start / (start - end)), point));
    return { depth, isAlongside: dot(direction(to, from), along) > parallel };
  });
  hits.sort((a, b) => a.depth - b.depth);
  const far = hits.find(({ depth }) => depth >= 0) ?? hits.at(-1);
  return far?.isAlongside ? far.depth : undefined;
}

/** Moves the sides of an anticlockwise outline apart wherever they are closer than `least`. Tips stay in place. */
export function thickened(outline: Point[], least: number): Point[] {
  const edges = edgesOf(outline);
  const samples = edges.map(([from, to]) => {
    const along = direction(from, to);
    const count = countOf(distance(from, to) / (3 * least));
    return sequence(count, (k) => {
      const point = mix(from, to, (k + 0.5) / count);
      const lack = least - (thicknessAt(point, along, edges) ?? least);
      // Sides that have crossed by more than that are a mistake in the file.
      return { point, shift: scale(leftOf(along), lack > 0 && lack < 2 * least ? -lack / 2 : 0) };
    });
  });
  return samples.flatMap((own, k) => {
    const before = cyclic(samples, k - 1).at(-1)!;
    const corner = add(outline[k], mix(before.shift, own[0].shift, 0.5));
    return [corner, ...own.map(({ point, shift }) => add(point, shift))];
  });
}
