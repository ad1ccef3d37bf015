import { isDriven, motionOf, type Point, valueOf } from "../../solver/doors/scene";
import { add, cross, cyclic, dot, isFixed, isFree, rotate, scale, subtract } from "../../solver/doors/shapes";
import { outlinesOf, type ShownBody } from "./bodies";

/** Of the area within these outlines, of which a hole's runs clockwise. */
function centroidOf(outlines: Point[][]): Point {
  const edges = outlines.flatMap((outline) => outline.map((point, k) => [point, cyclic(outline, k + 1)]));
  const moment = edges.map(([a, b]) => scale(add(a, b), cross(a, b))).reduce(add);
  return scale(moment, 1 / edges.reduce((sum, [a, b]) => sum + 3 * cross(a, b), 0));
}

/** Where a driven body's pivot is now, unless it does not turn, or its clamp already shows that. */
export function pivotOf({ body, mesh, state, shift }: ShownBody, time: number): Point | undefined {
  if (!isDriven(body)) return undefined;
  const { x = 0, y = 0, angle, about } = motionOf(body)!;
  const isClamped = !isFree(body) && !isFixed(body);
  if (!about && (angle === undefined || (isClamped && body.shape === "leaflet"))) return undefined;
  const drawn = outlinesOf(mesh, mesh.nodes);
  const pivot = about ?? centroidOf(drawn);
  if (isClamped) return add(add(pivot, shift), [valueOf(x, { t: time }), valueOf(y, { t: time })]);
  // The formulas may leave a part of its motion free, but it moves whole, so any chord tells its pose.
  const [before, after] = [drawn[0], outlinesOf(mesh, state.positions)[0]];
  const [was, is] = [before, after].map((outline) => subtract(outline[outline.length >> 1], outline[0]));
  return add(after[0], rotate(subtract(pivot, before[0]), Math.atan2(cross(was, is), dot(was, is))));
}
