import Constrainautor from "@kninnug/constrainautor";
import Delaunator from "delaunator";
import type { Point } from "../scene/schema";
import {
  add,
  countOf,
  cyclic,
  direction,
  distance,
  dot,
  leftOf,
  mean,
  nearestOnPolygon,
  pathLength,
  polygonContains,
  resample,
  scale,
  selfCrossing,
  sequence,
  signedArea,
  subtract,
  turn,
  withoutRepeats,
} from "../scene/shape/geometry";
import { cornerAngle } from "../scene/shape/leaflet";
import type { Patch } from "./assemble";
import { shapeQuality, smooth, worstQuality } from "./quality";

// A blob is triangulated at twice the element size, on a square lattice so that most triangles pair up into squares.
// Splitting every cell at its edges' midpoints then leaves quadrilaterals only.

const turnAt = (polygon: Point[], index: number) =>
  turn(cyclic(polygon, index - 1), polygon[index], cyclic(polygon, index + 1));

/** An even number of points about `size` apart. The outline's corners are among those of even index. */
function boundaryPoints(outline: Point[], size: number): Point[] {
  const corners: number[] = [];
  const sharpestFirst = [...outline.keys()].sort((a, b) => Math.abs(turnAt(outline, b)) - Math.abs(turnAt(outline, a)));
  for (const index of sharpestFirst) {
    if (corners.length > 0 && Math.abs(turnAt(outline, index)) < cornerAngle) break;
    if (corners.every((other) => distance(outline[other], outline[index]) > 0.9 * size)) corners.push(index);
  }
  corners.sort((a, b) => a - b);
  return corners.flatMap((from, k) => {
    const to = corners[k + 1] ?? corners[0] + outline.length;
    const edge = sequence(to - from + 1, (step) => cyclic(outline, from + step));
    return resample(edge, 2 * countOf(pathLength(edge) / (2 * size))).slice(0, -1);
  });
}

function latticeInside(polygon: Point[], spacing: number, shift: number): Point[] {
  const [xs, ys] = [0, 1].map((axis) => {
    const values = polygon.map((point) => point[axis]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const count = countOf((high - low) / spacing + shift);
    return sequence(count + 1, (k) => (low + high) / 2 + (k - count / 2) * spacing);
  });
  return xs
    .flatMap((x) => ys.map((y): Point => [x, y]))
    .filter(
      (point) => polygonContains(polygon, point) && distance(point, nearestOnPolygon(point, polygon)) > 0.5 * spacing,
    );
}

function triangulate(polygon: Point[], points: Point[]): number[][] | undefined {
  const delaunay = Delaunator.from(points);
  try {
    new Constrainautor(delaunay).constrainAll(polygon.map((_, k) => [k, (k + 1) % polygon.length]));
  } catch {
    // Round-off among the points of a long straight edge can defeat it. The next size has other points.
    return undefined;
  }
  return sequence(delaunay.triangles.length / 3, (k) =>
    [...delaunay.triangles.subarray(3 * k, 3 * k + 3)].toReversed(),
  ).filter((triangle) => {
    const corners = triangle.map((node) => points[node]);
    return signedArea(corners) > 1e-6 && polygonContains(polygon, mean(corners));
  });
}

/** Joins neighbouring triangles, the squarest pairs first. */
function pair(points: Point[], triangles: number[][]): number[][] {
  const across = new Map<string, { triangle: number[]; apex: number }>();
  const pairs: { quad: number[]; halves: number[][]; quality: number }[] = [];
  for (const triangle of triangles) {
    for (const k of triangle.keys()) {
      const [a, b, apex] = [triangle[k], cyclic(triangle, k + 1), cyclic(triangle, k + 2)];
      across.set(`${a},${b}`, { triangle, apex });
      const other = across.get(`${b},${a}`);
      if (!other) continue;
      const quad = [a, other.apex, b, apex];
      pairs.push({ quad, halves: [triangle, other.triangle], quality: shapeQuality(points, quad) });
    }
  }
  const single = new Set(triangles);
  const quads: number[][] = [];
  for (const { quad, halves, quality } of pairs.sort((a, b) => b.quality - a.quality)) {
    if (quality < 0.5 || !halves.every((half) => single.has(half))) continue;
    for (const half of halves) single.delete(half);
    quads.push(quad);
  }
  return [...quads, ...single];
}

function quadrangulate(outline: Point[], size: number, shift: number): Patch | undefined {
  const boundary = boundaryPoints(outline, size);
  const coarse = boundary.filter((_, k) => k % 2 === 0);
  if (coarse.length < 3 || signedArea(coarse) <= 0 || selfCrossing(coarse, true)) return undefined;
  const points = [...coarse, ...latticeInside(coarse, 2 * size, shift)];
  const triangles = triangulate(coarse, points);
  if (!triangles) return undefined;
  const parents = pair(points, triangles);
  const edgeKey = (a: number, b: number) => `${Math.min(a, b)},${Math.max(a, b)}`;
  const midpoints = new Map(
    coarse.map((_, k) => [edgeKey(k, (k + 1) % coarse.length), points.push(boundary[2 * k + 1]) - 1]),
  );
  const midpoint = (a: number, b: number) => {
    if (!midpoints.has(edgeKey(a, b))) midpoints.set(edgeKey(a, b), points.push(mean([points[a], points[b]])) - 1);
    return midpoints.get(edgeKey(a, b))!;
  };
  const cells = parents.flatMap((parent) => {
    const centre = points.push(mean(parent.map((node) => points[node]))) - 1;
    return parent.map((node, k) => [
      node,
      midpoint(node, cyclic(parent, k + 1)),
      centre,
      midpoint(node, cyclic(parent, k - 1)),
    ]);
  });
  smooth({ points, cells });
  return { points, cells };
}

const patchArea = ({ points, cells }: Patch) =>
  cells.reduce((sum, cell) => sum + signedArea(cell.map((node) => points[node])), 0);

/** The coarsest good mesh of an anticlockwise outline, with elements of size 1 or less. */
function bestPatch(outline: Point[]): Patch {
  const area = signedArea(outline);
  const isLong = (edge: number) => distance(cyclic(outline, edge), cyclic(outline, edge + 1)) > 1;
  const tips = [...outline.keys()].filter((index) => isLong(index - 1) && isLong(index));
  // No element in a sharp tip can be squarer than the tip.
  const sharpest = Math.max(Math.PI / 2, ...tips.map((index) => turnAt(outline, index)));
  const wanted = Math.min(0.4, 0.6 * Math.sin(sharpest));
  let best: { patch: Patch; score: number } | undefined;
  for (let attempt = 0; attempt < 24; attempt++) {
    const size = Math.min(1.1, Math.sqrt(area / 10)) * 0.94 ** attempt;
    const patch = quadrangulate(outline, size, attempt % 2);
    if (!patch || Math.abs(patchArea(patch) / area - 1) > 0.05) continue;
    // Each refinement settles for a little less, since a fine mesh costs time at every step.
    const score = worstQuality(patch) * 1.05 ** -attempt;
    if (score > (best?.score ?? 0)) best = { patch, score };
    if (best && best.score >= wanted * 1.08 ** -attempt) break;
  }
  if (!best) throw new RangeError("A blob's outline crosses itself or has parts too thin to mesh");
  return best.patch;
}

/** Axes along the longest edge, in which a blob looks the same however it is turned, mirrored or listed. */
function ownAxes(drawn: Point[]) {
  const lengths = drawn.map((point, index) => distance(point, cyclic(drawn, index + 1)));
  const longest = lengths.findIndex((length) => length > (1 - 1e-9) * Math.max(...lengths));
  const origin = mean(drawn);
  const forward = distance(drawn[longest], origin) < (1 + 1e-9) * distance(cyclic(drawn, longest + 1), origin);
  const outline = drawn.map((_, k) => cyclic(drawn, forward ? longest + k : longest + 1 - k));
  const along = direction(outline[0], outline[1]);
  const mirrored = signedArea(outline) < 0;
  return { outline, origin, along, across: scale(leftOf(along), mirrored ? -1 : 1), mirrored };
}

export function blobPatch(drawn: Point[], size: number): Patch {
  const { outline, origin, along, across, mirrored } = ownAxes(withoutRepeats([...drawn, drawn[0]]).slice(0, -1));
  // Rounding away the units' round-off makes every later choice between equals fall the same way.
  const coordinate = (point: Point, axis: Point) =>
    Math.round((dot(subtract(point, origin), axis) / size) * 2 ** 20) / 2 ** 20;
  const patch = bestPatch(outline.map((point) => [coordinate(point, along), coordinate(point, across)]));
  const unit = Math.sqrt(Math.abs(signedArea(outline)) / patchArea(patch));
  return {
    points: patch.points.map(([x, y]) => add(origin, add(scale(along, x * unit), scale(across, y * unit)))),
    cells: mirrored ? patch.cells.map((cell) => cell.toReversed()) : patch.cells,
  };
}
