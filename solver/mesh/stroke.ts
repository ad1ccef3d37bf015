import simplify from "simplify-js";
import type { Point, Scene } from "../scene/schema";
import {
  accumulate,
  anticlockwise,
  distance,
  mean,
  nearestOnPolygon,
  pathLength,
  resample,
  selfCrossing,
  signedArea,
  withoutRepeats,
} from "../scene/shape/geometry";
import { centreLine } from "../scene/shape/leaflet";
import {
  cellSizeOf,
  covers,
  type Footprint,
  footprint,
  isFixed,
  type Refusal,
  roundToGrid,
} from "../scene/shape/placement";
import { blobPatch } from "./blob";
import { leafletMesh } from "./leaflet";

type Setting = Pick<Scene, "box" | "bodies">;

/** In cells: a stroke that starts this near a wall or a fixed body was meant to start on it. */
const snapReach = 0.75;
const mostPoints = 24;

export function canMesh(mesh: () => unknown): boolean {
  try {
    mesh();
    return true;
  } catch (error) {
    if (error instanceof RangeError) return false;
    throw error;
  }
}

/** Evenly spaced points without the hand's tremor. */
function steadied(stroke: Point[], cellSize: number): Point[] {
  const even = resample(stroke, Math.ceil((4 * pathLength(stroke)) / cellSize));
  return even.map((_, index) => {
    const reach = Math.min(2, index, even.length - 1 - index);
    return mean(even.slice(index - reach, index + reach + 1));
  });
}

function simplified(path: Point[], cellSize: number): Point[] {
  const points = path.map(([x, y]) => ({ x, y }));
  for (let tolerance = 0.12 * cellSize; ; tolerance *= 1.3) {
    const kept = simplify(points, tolerance, true);
    if (kept.length <= mostPoints) return kept.map(({ x, y }) => [x, y]);
  }
}

const clampToBox = ([x, y]: Point, [width, height]: Point, margin: number): Point => [
  Math.min(width - margin, Math.max(margin, x)),
  Math.min(height - margin, Math.max(margin, y)),
];

/** The points of the sides that can hold a root, each the nearest on its side. */
function nearestOnSides([x, y]: Point, { box, sides }: Pick<Scene, "box" | "sides">): Point[] {
  const feet = { left: [0, y], right: [box.size[0], y], bottom: [x, 0], top: [x, box.size[1]] } satisfies Record<
    string,
    Point
  >;
  return (Object.keys(feet) as (keyof typeof feet)[])
    .filter((name) => sides[name].type !== "open")
    .map((name) => feet[name]);
}

/** The longest run of a path's points that are free. */
function longestRun(path: Point[], isFree: (point: Point) => boolean): Point[] {
  const runs: Point[][] = [[]];
  for (const point of path) {
    if (isFree(point)) runs[runs.length - 1].push(point);
    else runs.push([]);
  }
  return runs.reduce((longest, run) => (run.length > longest.length ? run : longest));
}

const nearestOnBody = (point: Point, { outlines }: Footprint) =>
  outlines.map((outline) => nearestOnPolygon(point, outline));

/** Ends a path before it first comes back to within `gap` of itself. */
function beforeItReturns(path: Point[], gap: number): Point[] {
  const sums = accumulate(path);
  const returns = path.findIndex((point, index) =>
    path.some((earlier, k) => sums[index] - sums[k] > 3 * gap && distance(point, earlier) < gap),
  );
  return returns < 0 ? path : path.slice(0, returns);
}

/**
 * Makes a leaflet's centre line of a stroke. It is trimmed where it leaves the box, meets a body or crosses itself, and
 * clamped where it starts, or ends, on a wall or a fixed body.
 */
export function leafletFromStroke(
  stroke: Point[],
  thickness: number,
  scene: Setting & Pick<Scene, "sides">,
): { points: Point[]; anchor: "none" | "root" | "ends" } | Refusal {
  const cellSize = cellSizeOf(scene.box);
  const shortest = Math.max(1.5 * cellSize, 2 * thickness);
  const tooShort = { hint: "That stroke is too short for a leaflet. Drag across at least two cells." };
  if (stroke.length < 2 || pathLength(stroke) < shortest) return tooShort;
  const drawn = steadied(stroke, cellSize);
  const bodies = scene.bodies.map((body) => footprint(body, cellSize));
  const clearance = thickness / 2 + 0.2 * cellSize;
  const inBox = (point: Point) => distance(point, clampToBox(point, scene.box.size, clearance)) === 0;
  const isClear = (point: Point) =>
    bodies.every(
      (body) =>
        (body.hollow || !covers(body, point)) &&
        nearestOnBody(point, body).every((near) => distance(point, near) > clearance),
    );
  const free = longestRun(drawn, (point) => inBox(point) && isClear(point));
  const inside = drawn.filter(inBox).length;
  if (inside < 0.25 * drawn.length)
    return { hint: "That stroke runs outside the box or along its side. Draw it into the fluid." };
  if (free.length < Math.max(2, 0.5 * inside))
    return { hint: "That stroke runs through another body. Draw it in open fluid." };
  const open = beforeItReturns(free, thickness + 0.4 * cellSize);
  if (open.length < 0.5 * free.length)
    return { hint: "That stroke crosses itself. Draw an open curve, or use the blob tool for a closed shape." };

  const fixed = bodies.filter((_, index) => isFixed(scene.bodies[index]));
  const footOf = (end: Point) =>
    [...nearestOnSides(end, scene), ...fixed.flatMap((body) => nearestOnBody(end, body))]
      .filter((foot) => distance(foot, end) < clearance + snapReach * cellSize)
      .sort((a, b) => distance(a, end) - distance(b, end))[0] as Point | undefined;
  const [start, end] = [footOf(open[0]), footOf(open[open.length - 1])];
  const kept = simplified(open, cellSize);
  if (start) kept[0] = start;
  if (end) kept[kept.length - 1] = end;
  // A root stays exactly on its side of the box, whose size need not be a round number.
  const rounded = kept.map(
    (point) =>
      roundToGrid(point, cellSize).map((value, axis) =>
        point[axis] === scene.box.size[axis] ? point[axis] : value,
      ) as Point,
  );
  const points = withoutRepeats(end && !start ? rounded.toReversed() : rounded);
  if (points.length < 2 || pathLength(centreLine(points, thickness)) < shortest) return tooShort;
  if (!canMesh(() => leafletMesh(points, thickness, cellSize))) {
    return { hint: "That stroke turns too sharply for so thick a leaflet. Draw a gentler curve." };
  }
  return { points, anchor: start && end ? "ends" : start || end ? "root" : "none" };
}

/** Cuts the loops off a closed stroke, keeping the larger part each time. */
function largestLoop(stroke: Point[]): Point[] {
  let outline = stroke;
  for (let crossing; (crossing = selfCrossing(outline, true));) {
    const loop = outline.slice(crossing.from + 1, crossing.to + 1);
    const rest = [...outline.slice(0, crossing.from + 1), ...outline.slice(crossing.to + 1)];
    outline = Math.abs(signedArea(loop)) > Math.abs(signedArea(rest)) ? loop : rest;
  }
  return outline;
}

/** Makes a blob's outline of a stroke: closed, without loops, inside the box. `placeBody` then moves it off other bodies. */
export function blobFromStroke(stroke: Point[], scene: Setting): { points: Point[] } | Refusal {
  const cellSize = cellSizeOf(scene.box);
  const tooSmall = { hint: "That encloses too little. Draw a loop a few cells wide inside the box." };
  if (stroke.length < 3 || pathLength(stroke) < 4 * cellSize) return tooSmall;
  const drawn = steadied(stroke, cellSize).map((point) => clampToBox(point, scene.box.size, 0.3 * cellSize));
  const loop = largestLoop(withoutRepeats(drawn));
  if (loop.length < 3 || Math.abs(signedArea(loop)) < 2 * cellSize ** 2) return tooSmall;
  const closed = [...loop, loop[0]];
  if (pathLength(closed) < 0.6 * pathLength(drawn))
    return { hint: "That stroke crosses itself. Draw one simple loop." };
  // Going round from the far side smooths the seam where the stroke's ends meet.
  const half = loop.length >> 1;
  const smoothed = steadied(steadied([...loop.slice(half), ...loop.slice(0, half + 1)], cellSize), cellSize);
  const kept = simplified(smoothed, cellSize).slice(0, -1);
  const points = anticlockwise(largestLoop(kept.map((point) => roundToGrid(point, cellSize))));
  const isFat = points.length >= 3 && signedArea(points) > 0.4 * cellSize * pathLength(closed);
  if (isFat && canMesh(() => blobPatch(points, cellSize))) return { points };
  return { hint: "That is too thin for a blob. Draw it fatter, or use the leaflet tool." };
}
