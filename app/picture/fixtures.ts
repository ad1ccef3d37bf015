import { type Point, type Scene, strengthAt, type Surface } from "../../solver/doors/scene";
import {
  add,
  direction,
  distance,
  dot,
  isClamped,
  leftOf,
  mix,
  pathLength,
  polar,
  resample,
  scale,
  sequence,
  subtract,
} from "../../solver/doors/shapes";
import { carry, nodeAt, outlinesOf, type ShownBody, shownBodies } from "./bodies";
import type { PaintContext, Painter } from "./context";
import { arrow, label, line, paintDot, type Pen, trace } from "./pen";
import { pivotOf } from "./pivot";
import { paintImages } from "./seams";

/** A bar across a leaflet's end, hatched on the side away from the leaflet. */
function paintClamp(pen: Pen, end: Point, inward: Point, thickness: number) {
  const halfWidth = thickness / 2 + 5;
  const at = (across: number, behind: number) => add(add(end, scale(leftOf(inward), across)), scale(inward, -behind));
  pen.lineWidth = 2.5;
  line(pen, [at(-halfWidth, 0), at(halfWidth, 0)]);
  pen.lineWidth = 1;
  pen.beginPath();
  for (let across = -halfWidth + 3; across <= halfWidth; across += 4) trace(pen, [at(across, 0), at(across - 3, 5)]);
  pen.stroke();
}

export function paintSpring(pen: Pen, from: Point, to: Point) {
  const side = scale(leftOf(direction(from, to)), Math.min(5, distance(from, to) / 4));
  const coils = sequence(12, (k) => add(mix(from, to, 0.15 + (0.7 * (k + 0.5)) / 12), scale(side, k % 2 ? 1 : -1)));
  pen.lineWidth = 1.5;
  pen.lineJoin = "round";
  line(pen, [from, mix(from, to, 0.15), ...coils, mix(from, to, 0.85), to]);
  paintDot(pen, from, 3);
}

function paintPin(pen: Pen, at: Point) {
  pen.lineWidth = 1.5;
  paintDot(pen, at, 5.5);
  pen.lineWidth = 2;
  paintDot(pen, at, 1);
}

/** A quartered disc, as drawings mark an axis. */
function paintPivot(pen: Pen, at: Point) {
  pen.lineWidth = 1.25;
  paintDot(pen, at, 4.5);
  pen.save();
  pen.fillStyle = pen.strokeStyle;
  pen.beginPath();
  for (const from of [0, Math.PI]) {
    pen.moveTo(...at);
    pen.arc(...at, 4.5, from, from + Math.PI / 2);
  }
  pen.fill();
  pen.restore();
}

function paintClamps(pen: Pen, { body, mesh, state }: ShownBody, { transform }: PaintContext) {
  if (body.shape !== "leaflet" || !isClamped(body)) return;
  for (const section of body.anchor === "ends" ? [mesh.root, mesh.tip] : [mesh.root]) {
    const [drawn, [a, b]] = [mesh.nodes, state.positions].map((nodes) =>
      [section[0], section.at(-1)!].map((node) => transform.toScreen(nodeAt(nodes, node))),
    );
    const [end, next] = (section === mesh.root ? body.path : body.path.toReversed()).map((p) => transform.toScreen(p));
    // The leaflet stays on the side of its clamp that it was drawn on, however that turns.
    const sign = Math.sign(dot(leftOf(direction(drawn[0], drawn[1])), subtract(next, end)));
    paintClamp(pen, mix(a, b, 0.5), scale(leftOf(direction(a, b)), sign), distance(a, b));
  }
}

/** The points of the scene that a body's tethers and pins hold it to. */
const groundOf = ({ body, shift }: ShownBody) =>
  [...body.tethers.map(({ at, to = at }) => to), ...body.pins].map((point) => add(point, shift));

function paintAttachments(pen: Pen, shown: ShownBody, context: PaintContext) {
  const { body, mesh, state } = shown;
  const { transform, shot, palette } = context;
  const held = (drawn: Point) => transform.toScreen(carry(drawn, mesh, mesh.nodes, state.positions));
  paintClamps(pen, shown, context);
  const ground = groundOf(shown).map((point) => transform.toScreen(point));
  body.tethers.forEach(({ at }, k) => paintSpring(pen, held(at), ground[k]));
  for (const point of ground) paintPin(pen, point);
  const { time } = shot.frame;
  for (const load of body.loads) {
    if (time < load.from || time > (load.until ?? Infinity)) continue;
    const from = held(load.at);
    const to = add(from, scale(direction([0, 0], [load.force[0], -load.force[1]]), 44 * strengthAt(load, time)));
    Object.assign(pen, { lineWidth: 2.5, strokeStyle: palette.danger });
    arrow(pen, from, to, 11);
    Object.assign(pen, { strokeStyle: palette.ink, fillStyle: palette.surface });
  }
}

function paintSurface(pen: Pen, { path, valve }: Surface, isOpen: boolean, { transform }: PaintContext) {
  const points = path.map((point) => transform.toScreen(point));
  pen.save();
  pen.lineWidth = isOpen ? 1.5 : 4;
  pen.setLineDash(isOpen ? [2, 6] : [6, 3]);
  line(pen, points);
  pen.restore();
  if (valve === "none") return;
  const stations = resample(points, Math.min(100, Math.max(2, Math.round(pathLength(points) / 60))));
  pen.save();
  pen.lineWidth = 1.5;
  stations.slice(1).forEach((station, k) => {
    // The screen's y points down, which swaps left and right.
    const through = scale(leftOf(direction(stations[k], station)), valve === "left" ? -1 : 1);
    const middle = mix(stations[k], station, 0.5);
    arrow(pen, add(middle, scale(through, 4)), add(middle, scale(through, 20)));
  });
  pen.restore();
}

function paintSource(pen: Pen, source: Scene["sources"][number], { transform, shot }: PaintContext) {
  const centre = transform.toScreen(source.at);
  const emits = source.rate * (source.period ? strengthAt(source, shot.frame.time) : 1) >= 0;
  pen.lineWidth = 1.5;
  paintDot(pen, centre, 4);
  pen.save();
  for (let k = 0; k < 6; k++) {
    const [near, far] = [7, 19].map((radius) => add(centre, polar(radius, (k * Math.PI) / 3)));
    arrow(pen, emits ? near : far, emits ? far : near, 6);
  }
  pen.restore();
}

function paintGravity(pen: Pen, context: PaintContext) {
  const { gravity, box } = context.shot.scene;
  if (!gravity.some(Boolean)) return;
  const centre = add(context.transform.toScreen([0, box.size[1]]), [24, 28]);
  const half = scale(direction([0, 0], [gravity[0], -gravity[1]]), 15);
  pen.lineWidth = 1.5;
  arrow(pen, add(centre, scale(half, -1)), add(centre, half), 9);
  label(pen, context, "g", add(centre, scale(leftOf(half), -0.75)));
}

/** Clamps, pins, pivots, tethers, loads, porous surfaces, sources and gravity. */
export const paintFixtures: Painter = (pen, context) => {
  const { shot, palette } = context;
  Object.assign(pen, { strokeStyle: palette.ink, fillStyle: palette.surface });
  shot.scene.surfaces.forEach((surface, k) => paintSurface(pen, surface, shot.frame.openValves[k] === 1, context));
  for (const source of shot.scene.sources) paintSource(pen, source, context);
  for (const shown of shownBodies(shot)) {
    const { body, mesh, state } = shown;
    if (isClamped(body) || body.tethers.length + body.pins.length + body.loads.length > 0) {
      const span = [...outlinesOf(mesh, state.positions)[0], ...groundOf(shown)];
      paintImages(pen, context, span, () => paintAttachments(pen, shown, context));
    }
    const pivot = pivotOf(shown, shot.frame.time);
    if (pivot) paintImages(pen, context, [pivot], () => paintPivot(pen, context.transform.toScreen(pivot)));
  }
  paintGravity(pen, context);
};
