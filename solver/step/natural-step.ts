import { beatsIn, timeScalesOf } from "../scene/formula/survey";
import { formulasOf } from "../scene/formulas";
import { expectedSpeed, imposedSpeed, pressureDifference } from "../scene/scales";
import type { Body, Scene } from "../scene/schema";
import { drawnArea } from "../scene/shape/area";
import { pathLength } from "../scene/shape/geometry";

const STEPS_PER = { cell: 2, ramp: 8, period: 48 };
/** Following a vibration may cost at most this many times the steps; a faster one is damped instead. */
const VIBRATION_COST = 16;

export const smallestCell = ({ box }: Scene) => Math.min(box.size[0] / box.cells[0], box.size[1] / box.cells[1]);

const stepForSpeed = (scene: Scene) => smallestCell(scene) / STEPS_PER.cell / expectedSpeed(scene);

/** A rough period of the body's slowest vibration, if something in the scene sets it vibrating. */
function vibrationPeriod({ fluid, gravity }: Scene, body: Body): number {
  if (body.shape === "membrane" || body.rigid || body.anchor === "all") return Infinity;
  const sags = body.anchor !== "none" && body.density !== fluid.density && Math.hypot(...gravity) > 0;
  if (!sags && !body.stretch && body.loads.length === 0) return Infinity;
  if (body.shape !== "leaflet") {
    return 1.5 * Math.sqrt((drawnArea(body) * (body.density + fluid.density)) / body.shearModulus);
  }
  // A cantilever, or a beam clamped at both ends, with the fluid that it carries along.
  const [length, { thickness }] = [pathLength(body.path), body];
  const mass = body.density * thickness + (fluid.density * length) / 2;
  const rigidity = (body.shearModulus * thickness ** 3) / 3;
  return ((2 * Math.PI * length ** 2) / (body.anchor === "ends" ? 22.4 : 3.52)) * Math.sqrt(mass / rigidity);
}

/** The longest step that follows every ramp, period and formula. */
function stepForTiming(scene: Scene): number {
  const causes = [...Object.values(scene.sides), ...scene.sources, ...scene.bodies.flatMap(({ loads }) => loads)];
  const times = causes.flatMap((cause) => [
    "ramp" in cause && cause.ramp ? cause.ramp / STEPS_PER.ramp : Infinity,
    "period" in cause && cause.period ? cause.period / STEPS_PER.period : Infinity,
  ]);
  // What is over in a moment must not shorten every step. schedule.ts meets it when it comes.
  const moment = (STEPS_PER.period * stepForSpeed(scene)) / VIBRATION_COST;
  const swings = formulasOf(scene).flatMap(([, formula]) => [
    ...beatsIn(formula, scene.box.size),
    ...timeScalesOf(formula, scene.box.size).filter((swing) => swing > moment),
  ]);
  return Math.min(...times, ...swings.map((swing) => swing / STEPS_PER.period));
}

/**
 * The first automatic step: from the speed that the scene will reach and the times over which its causes change.
 * Where no flow is driven, the bodies' own vibration is all there is to see, so the step follows that too.
 */
export function naturalStep(scene: Scene): number {
  const step = Math.min(stepForSpeed(scene), stepForTiming(scene));
  if (imposedSpeed(scene) > 0 || pressureDifference(scene) > 0) return step;
  const period = Math.min(...scene.bodies.map((body) => vibrationPeriod(scene, body)));
  return Math.min(step, Math.max(period / STEPS_PER.period, step / VIBRATION_COST));
}

/** A taut body snaps back far faster than the scene's own speed. Once that is over, the step may grow to this. */
export function longestStep(scene: Scene): number {
  const speed = Math.max(imposedSpeed(scene), scene.reference?.speed ?? 0);
  const calm = speed > 0 ? smallestCell(scene) / STEPS_PER.cell / speed / VIBRATION_COST : 0;
  return Math.max(naturalStep(scene), Math.min(calm, stepForTiming(scene)));
}
