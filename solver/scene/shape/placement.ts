import type { Body, Point, Scene } from "../schema";
import { add, cyclic, distance, pathLength, polar, resample, scale, sequence } from "./geometry";
import { bodyOutlines, outlinesContain } from "./outline";

/** Why a drawing was refused, and what to try instead. */
export interface Refusal {
  hint: string;
}

export const cellSizeOf = ({ size, cells }: Scene["box"]) => Math.sqrt((size[0] / cells[0]) * (size[1] / cells[1]));

/** Rounds to a thirtieth of a cell or finer, in decimals, which keeps links short. */
export function roundToGrid(point: Point, cellSize: number): Point {
  const exponent = Math.floor(Math.log10(cellSize / 30));
  const round = (value: number) => Number(`${Math.round(value / 10 ** exponent)}e${exponent}`);
  return [round(point[0]), round(point[1])];
}

/** A body's outlines, with points close enough together to test for overlap. */
export interface Footprint {
  outlines: Point[][];
  rim: Point[];
  low: Point;
  high: Point;
  /** A membrane: other bodies may lie inside it. */
  hollow: boolean;
}

export function footprint(body: Body, cellSize: number): Footprint {
  const outlines = bodyOutlines(body);
  const rim = outlines.flatMap((outline) =>
    outline.flatMap((point, index) => {
      const edge = [point, cyclic(outline, index + 1)];
      return resample(edge, 1 + Math.floor((4 * pathLength(edge)) / cellSize)).slice(0, -1);
    }),
  );
  const extreme = (pick: typeof Math.min) => rim.reduce((a, b): Point => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return { outlines, rim, low: extreme(Math.min), high: extreme(Math.max), hollow: body.shape === "membrane" };
}

export function covers({ outlines, low, high }: Footprint, point: Point): boolean {
  const near = point[0] >= low[0] && point[0] <= high[0] && point[1] >= low[1] && point[1] <= high[1];
  return near && outlinesContain(outlines, point);
}

/** Whether the rim of one, shifted, enters the other, or crosses it if that is hollow. */
function enters(one: Footprint, other: Footprint, shift: Point): boolean {
  const inside = (point: Point) => covers(other, add(point, shift));
  return one.rim.some(inside) && !(other.hollow && one.rim.every(inside));
}

export const overlap = (one: Footprint, other: Footprint, shift: Point) =>
  enters(one, other, shift) || enters(other, one, scale(shift, -1));

function shifted(body: Body, move: (point: Point) => Point): Body {
  const attachments = {
    pins: body.pins.map(move),
    loads: body.loads.map((load) => ({ ...load, at: move(load.at) })),
    tethers: body.tethers.map((tether) => ({ ...tether, at: move(tether.at) })),
    ...("motion" in body && body.motion?.about && { motion: { ...body.motion, about: move(body.motion.about) } }),
  };
  if (body.shape === "leaflet") return { ...body, ...attachments, path: body.path.map(move) };
  if (body.shape === "blob") return { ...body, ...attachments, outline: body.outline.map(move) };
  return { ...body, ...attachments, center: move(body.center) };
}

export const isFixed = (body: Body) => body.shape !== "membrane" && body.anchor === "all";

export const isFree = (body: Body) => body.pins.length === 0 && (body.shape === "membrane" || body.anchor === "none");

export const isClamped = (body: Body) => body.shape === "leaflet" && (body.anchor === "root" || body.anchor === "ends");

export const hasCompressibleBody = ({ bodies }: Scene) =>
  bodies.some((body) => body.shape !== "membrane" && body.poissonRatio < 0.5 && !body.rigid && !isFixed(body));

/**
 * Finds room for a body among the scene's other bodies: as it is, or after the smallest nudge, of up to half its size,
 * that takes it into the box and off them. A fixed obstacle may overlap the sides and other fixed ones.
 */
export function placeBody(body: Body, scene: Pick<Scene, "box" | "bodies">): { body: Body } | Refusal {
  const cellSize = cellSizeOf(scene.box);
  const own = footprint(body, cellSize);
  const extent = distance(own.low, own.high);
  if (extent < cellSize)
    return { hint: "That is smaller than a cell of the grid. Draw it larger, or refine the grid." };
  const others = scene.bodies
    .filter((other) => !(isFixed(body) && isFixed(other)))
    .map((other) => footprint(other, cellSize));
  const inBox = (shift: Point) =>
    [0, 1].every((axis) => {
      const [low, high] = [own.low[axis] + shift[axis], own.high[axis] + shift[axis]];
      const side = scene.box.size[axis];
      return isFixed(body) ? high > 0 && low < side : low > -1e-6 * cellSize && high < side + 1e-6 * cellSize;
    });
  const fits = (shift: Point) => inBox(shift) && !others.some((other) => overlap(own, other, shift));
  if (fits([0, 0])) return { body };
  const nudges = sequence(12, (ring) => sequence(16, (way) => polar((extent * (ring + 1)) / 32, (way * Math.PI) / 8)));
  // A tenth more than the nudge that just fits leaves a gap, which rounding cannot close.
  const nudge = nudges.flat().find((shift) => fits(shift) && fits(scale(shift, 1.1)));
  if (nudge) return { body: shifted(body, (point) => roundToGrid(add(point, scale(nudge, 1.1)), cellSize)) };
  return {
    hint: inBox([0, 0])
      ? "That overlaps another body. Draw it in open fluid."
      : "That does not fit in the box there. Draw it further in, or smaller.",
  };
}
