import { type Body, motionOf, type Point } from "../../solver/doors/scene";
import {
  add,
  cross,
  dot,
  isFree,
  mean,
  radians,
  rotate,
  roundToGrid,
  scale,
  subtract,
} from "../../solver/doors/shapes";
import { roundTo } from "../controls/numbers";
import { nodeAt, type ShownBody } from "../picture/bodies";
import { resizeMovement } from "./movement/forms";

/** Scales and turns about a pivot, then shifts. */
export interface Similarity {
  pivot?: Point;
  factor?: number;
  degrees?: number;
  shift?: Point;
}

export function transformPoint(point: Point, change: Similarity): Point {
  const { pivot = [0, 0], factor = 1, degrees = 0, shift = [0, 0] } = change;
  return add(add(pivot, shift), rotate(scale(subtract(point, pivot), factor), radians(degrees)));
}

/** The result is rounded to a small share of a cell, which keeps files and links short. */
export function transformBody(body: Body, change: Similarity, cellSize: number): Body {
  const { factor = 1, degrees = 0 } = change;
  const move = (point: Point) => roundToGrid(transformPoint(point, change), cellSize);
  const grow = (length: number) => (factor === 1 ? length : roundTo(length * factor, 3));
  const turn = (angle: number) => Math.round(10 * ((angle + degrees) % 360)) / 10;
  const moved = structuredClone(body);
  moved.pins = body.pins.map(move);
  moved.loads = body.loads.map((load) => ({ ...load, at: move(load.at) }));
  moved.tethers = body.tethers.map((tether) => ({ ...tether, at: move(tether.at), to: tether.to && move(tether.to) }));
  if ("motion" in moved && moved.motion?.about) moved.motion.about = move(moved.motion.about);
  resizeMovement(moved, factor);
  if ("center" in moved) moved.center = move(moved.center);
  if ("angle" in moved) moved.angle = turn(moved.angle);
  if ("innerRadius" in moved) [moved.innerRadius, moved.outerRadius] = [moved.innerRadius, moved.outerRadius].map(grow);
  if (moved.shape === "sector") {
    const from = turn(moved.angles[0]);
    moved.angles = [from, from + moved.angles[1] - moved.angles[0]];
  }
  if (moved.shape === "disc") moved.radius = grow(moved.radius);
  if (moved.shape === "rectangle") moved.size = moved.size.map(grow) as Point;
  if (moved.shape === "membrane") moved.radii = moved.radii.map(grow) as Point;
  if (moved.shape === "blob") moved.outline = moved.outline.map(move);
  if (moved.shape === "leaflet") Object.assign(moved, { path: moved.path.map(move), thickness: grow(moved.thickness) });
  return moved;
}

/** The rigid motion that best takes a free body from where it was drawn to where it is, but for what a formula adds. */
export function poseOf({ body, mesh, state }: ShownBody): Similarity {
  if (!isFree(body)) return {};
  const [drawn, present] = [mesh.nodes, state.positions].map((nodes) =>
    Array.from({ length: nodes.length / 2 }, (_, node) => nodeAt(nodes, node)),
  );
  const [pivot, centre] = [mean(drawn), mean(present)];
  let [cosine, sine] = [0, 0];
  drawn.forEach((point, node) => {
    const [before, after] = [subtract(point, pivot), subtract(present[node], centre)];
    cosine += dot(before, after);
    sine += cross(before, after);
  });
  const { x, y, angle, about = pivot } = motionOf(body) ?? {};
  const degrees = (Math.atan2(sine, cosine) * 180) / Math.PI;
  const [dx, dy] = subtract(transformPoint(about, { pivot, degrees, shift: subtract(centre, pivot) }), about);
  const ifFree = (formula: unknown, amount: number) => (formula === undefined ? amount : 0);
  return { pivot: about, shift: [ifFree(x, dx), ifFree(y, dy)], degrees: ifFree(angle, degrees) };
}
