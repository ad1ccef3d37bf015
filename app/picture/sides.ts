import { pressureAt } from "../../solver/doors/results";
import {
  type Formula,
  functionOf,
  given,
  isUpright,
  peakOf,
  type Point,
  type Scene,
  type Side,
  type SideName,
  sideNames,
  strengthAt,
  treeOf,
} from "../../solver/doors/scene";
import { add, direction, distance, mix, scale, sequence } from "../../solver/doors/shapes";
import { formatNumber } from "../controls/numbers";
import type { Shot } from "../run/run";
import type { PaintContext, Painter } from "./context";
import { arrow, label, line, setType, trace } from "./pen";
import { clamp } from "./transform";

/** A side's two ends, in the direction of +x or +y. */
export function sideEnds([width, height]: Point, name: SideName): [Point, Point] {
  const from: Point = [name === "right" ? width : 0, name === "top" ? height : 0];
  const to: Point = [name === "left" ? 0 : width, name === "bottom" ? 0 : height];
  return [from, to];
}

/** On screen, where y points down. */
const outward: Record<SideName, Point> = { left: [-1, 0], right: [1, 0], bottom: [0, 1], top: [0, -1] };

/** One side on screen. `at` gives the point at a share of its length and a number of pixels outside it. */
interface Edge {
  name: SideName;
  length: number;
  along: Point;
  at(share: number, outside?: number): Point;
}

type SidePainter<Type> = (
  pen: CanvasRenderingContext2D,
  edge: Edge,
  side: Extract<Side, { type: Type }>,
  context: PaintContext,
) => void;

/** How far outside a side its words and arrows stand. Where the margin is too narrow for them, they go inside. */
const standOff = ({ transform: { margin, emphasis } }: PaintContext) =>
  margin < 18 * emphasis ? -11 * emphasis : Math.min(16 * emphasis, margin / 2 + emphasis);

/** A small drawing that stands before a caption. It is painted from x = 0 to its width, about y = 0. */
interface Emblem {
  width: number;
  strokes: Point[][];
}

function caption(pen: CanvasRenderingContext2D, edge: Edge, text: string, context: PaintContext, emblem?: Emblem) {
  pen.save();
  pen.translate(...edge.at(0.5, standOff(context)));
  if (isUpright(edge.name)) pen.rotate(-Math.PI / 2);
  if (emblem) {
    const { emphasis } = context.transform;
    setType(pen, context, 500);
    // Measured without its number, so that the words stand still while that changes.
    const width = pen.measureText(text.replace(/=.*/, "= 0.00")).width + emblem.width * emphasis;
    pen.translate(emblem.width * emphasis - width / 2, 0);
    label(pen, context, text, [0, 0], "left");
    pen.scale(emphasis, emphasis);
    pen.translate(-emblem.width, 0);
    pen.setLineDash([]);
    Object.assign(pen, { strokeStyle: context.palette.ink, lineWidth: 1.1, lineJoin: "round" });
    for (const stroke of emblem.strokes) line(pen, stroke);
  } else label(pen, context, text, [0, 0]);
  pen.restore();
}

const peakValue = (formula: Formula, { shot }: PaintContext) => peakOf(formula, "value", shot.scene.box.size);

/** What a side's key is now, at each share of its length. A number is shown as if its ramp were over. */
function present(formula: Formula, side: Parameters<typeof strengthAt>[0], context: PaintContext) {
  const { time } = context.shot.frame;
  const strength = strengthAt(side, side.period || typeof formula === "string" ? time : Infinity);
  const at = functionOf(given(treeOf(formula), { t: time }));
  const roundOff = 1e-9 * peakValue(formula, context);
  return (share: number) => {
    const value = strength * at(share);
    return Number.isFinite(value) && Math.abs(value) > roundOff ? value : 0;
  };
}

/** A formula may outgrow the peak that was foreseen for it. */
const shareOf = (value: number, peak: number) => clamp(value / peak || 0, -1, 1);

const paintWall: SidePainter<"wall"> = (pen, edge, side, context) => {
  pen.lineWidth = 2;
  pen.lineCap = "square";
  line(pen, [edge.at(0, 1), edge.at(1, 1)]);
  pen.lineCap = "butt";
  if (side.speed === 0) {
    const count = Math.min(2000, Math.round(edge.length / 9));
    pen.lineWidth = 1;
    pen.strokeStyle = context.palette.muted;
    pen.beginPath();
    for (let k = 1; k <= count; k++) trace(pen, [edge.at(k / count, 2), edge.at((k - 0.8) / count, 9)]);
    pen.stroke();
    return;
  }
  pen.lineWidth = 1.5;
  const [speedAt, peak] = [present(side.speed, side, context), peakValue(side.speed, context)];
  for (const share of [0.1, 0.28, 0.72, 0.9]) {
    const middle = edge.at(share, Math.max(7, standOff(context)));
    const reach = scale(edge.along, shareOf(speedAt(share), peak) * Math.min(22, edge.length / 16));
    arrow(pen, add(middle, scale(reach, -1)), add(middle, reach), 8);
  }
  const fastest = typeof side.speed === "number" ? peak : Math.max(...sequence(33, (k) => Math.abs(speedAt(k / 32))));
  caption(pen, edge, `U = ${formatNumber(fastest)}`, context);
};

const paintSlip: SidePainter<"slip"> = (pen, edge) => {
  pen.lineWidth = 1.5;
  pen.setLineDash([16, 4, 2, 4]);
  line(pen, [edge.at(0, 1), edge.at(1, 1)]);
};

function inflowProfile({ sides }: Scene, name: SideName, profile: string): (share: number) => number {
  if (profile === "uniform") return () => 1;
  if (profile === "parabolic") return (share) => 4 * share * (1 - share);
  const peaksAtStart = sides[isUpright(name) ? "bottom" : "left"].type === "slip";
  return (share) => 1 - (peaksAtStart ? share : 1 - share) ** 2;
}

const paintInflow: SidePainter<"inflow"> = (pen, edge, side, context) => {
  const { shot, palette, transform } = context;
  const profile = inflowProfile(shot.scene, edge.name, side.profile);
  const formulas = [side.speed, side.along ?? 0];
  const [speedAt, alongAt] = formulas.map((formula) => present(formula, side, context));
  const peak = Math.max(...formulas.map((formula) => peakValue(formula, context)));
  const inPixels = (speed: number) => 0.75 * transform.margin * shareOf(speed, peak);
  const depth = (share: number) => 2 + Math.abs(inPixels(speedAt(share))) * profile(share);
  pen.lineWidth = 1;
  pen.strokeStyle = palette.muted;
  line(pen, [edge.at(0), ...sequence(33, (k) => edge.at(k / 32, depth(k / 32))), edge.at(1)], true);
  pen.lineWidth = 1.25;
  pen.strokeStyle = palette.ink;
  const count = Math.min(200, Math.max(4, Math.round(edge.length / 30)));
  for (let k = 0.5; k < count; k++) {
    const share = k / count;
    const [far, near] = [edge.at(share, depth(share)), edge.at(share, 1)];
    const slant = scale(edge.along, inPixels(alongAt(share)));
    if (speedAt(share) > 0) arrow(pen, add(far, scale(slant, -1)), near);
    else arrow(pen, near, add(far, slant));
  }
};

const resistor = (from: number, y: number) =>
  sequence<Point>(6, (k) => [from + 2 * k, y + (k % 5 ? (k % 2 ? -2.5 : 2.5) : 0)]);

/** Its circuit: a resistor, and then another beside a capacitor. */
// prettier-ignore
const windkessel: Emblem = {
  width: 46,
  strokes: [
    [[0, 0], ...resistor(3, 0), [17, 0]],
    [[24.5, 4], [17, 4], [17, -4], ...resistor(21, -4), [35, -4], [35, 4], [27.5, 4]],
    [[24.5, 0.5], [24.5, 7.5]],
    [[27.5, 0.5], [27.5, 7.5]],
    [[35, 0], [39, 0]],
  ],
};

export function meanPressureOn(name: SideName, { frame, scene }: Shot): number {
  const [from, to] = sideEnds(scene.box.size, name);
  const count = scene.box.cells[isUpright(name) ? 1 : 0];
  const pressures = sequence(count, (cell) => pressureAt(frame, scene.box, ...mix(from, to, (cell + 0.5) / count)));
  return pressures.reduce((sum, pressure) => sum + pressure) / count;
}

const paintOpen: SidePainter<"open"> = (pen, edge, side, context) => {
  pen.lineWidth = 1.25;
  pen.strokeStyle = context.palette.muted;
  pen.setLineDash([4, 4]);
  line(pen, [edge.at(0, 0.5), edge.at(1, 0.5)]);
  if (side.windkessel) {
    return caption(pen, edge, `p = ${formatNumber(meanPressureOn(edge.name, context.shot))}`, context, windkessel);
  }
  const pressure =
    typeof side.pressure === "number"
      ? `${formatNumber(side.pressure)}${side.period ? " sin(2πt/T)" : ""}`
      : formatNumber(present(side.pressure, side, context)(0));
  caption(pen, edge, `open, p = ${pressure}`, context);
};

/** Sides that are joined bear the same chevrons, as on a topologist's square. */
const paintPeriodic: SidePainter<"periodic"> = (pen, edge, _side, context) => {
  pen.lineWidth = 1.5;
  pen.setLineDash([1.5, 3]);
  line(pen, [edge.at(0, 1), edge.at(1, 1)]);
  pen.setLineDash([]);
  for (const share of [0.15, 0.85]) {
    for (const ahead of isUpright(edge.name) ? [3] : [0, 6]) {
      const at = (back: number, outside: number) => edge.at(share + (ahead - back) / edge.length, 1 + outside);
      line(pen, [at(6, -4), at(0, 0), at(6, 4)]);
    }
  }
  caption(pen, edge, "periodic", context);
};

const painters = { wall: paintWall, slip: paintSlip, inflow: paintInflow, open: paintOpen, periodic: paintPeriodic };

/** The box's sides in a textbook's signs: hatched walls, dash-dotted symmetry lines, profiles, outlets and seams. */
export const paintSides: Painter = (pen, context) => {
  const { shot, transform, palette } = context;
  for (const name of sideNames) {
    const [from, to] = sideEnds(shot.scene.box.size, name).map((end) => transform.toScreen(end));
    const at = (share: number, outside = 0) => add(mix(from, to, share), scale(outward[name], outside));
    const side = shot.scene.sides[name];
    pen.save();
    pen.strokeStyle = palette.ink;
    const paint = painters[side.type] as SidePainter<Side["type"]>;
    paint(pen, { name, length: distance(from, to), along: direction(from, to), at }, side, context);
    pen.restore();
  }
};
