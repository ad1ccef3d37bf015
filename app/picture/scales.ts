import { type Flow, flowAt, pressureAt } from "../../solver/doors/results";
import { type Scene, sceneScales } from "../../solver/doors/scene";
import { followLeader, leadingRun } from "../run/leader";
import { allRuns } from "../run/playback";
import { beatsAt } from "../run/rhythm";
import type { Shot } from "../run/run";
import { fieldChoice, type FluidColouring, type SolidColouring, solidsChoice, useView } from "../state/view";
import type { MapName } from "./colour-maps";
import { derivedField } from "./derived-fields";
import { roundUp, SteadyRange } from "./steady-range";
import { clamp } from "./transform";

type Quantity = Exclude<FluidColouring | SolidColouring, "none" | "plain" | "see-through">;

export interface ColourScale {
  label: string;
  map: MapName;
  min: number;
  max: number;
}

export const quantityLabels: Record<Quantity, string> = {
  speed: "Speed",
  vorticity: "Vorticity",
  pressure: "Pressure",
  "raw-vorticity": "Raw vorticity",
  divergence: "Divergence",
  ftle: "FTLE",
  error: "Velocity error",
  "pressure-error": "Pressure error",
  stress: "Shear stress",
  jacobian: "det F",
};

/** Samples that are spaced by it never line up with the grid. */
const goldenRatio = 0.6180339887;
const samples = new Float32Array(1000);
const flow: Flow = { u: 0, v: 0, dudx: 0, dudy: 0, dvdx: 0, dvdy: 0 };

function sampleFluid(shot: Shot, quantity: Quantity): Float32Array {
  const { frame } = shot;
  const { box } = shot.scene;
  const nodal = derivedField(shot, quantity)?.values;
  if (nodal) return samples.map((_, i) => Math.abs(nodal[Math.floor(((i * goldenRatio) % 1) * nodal.length)]));
  for (let i = 0; i < samples.length; i++) {
    const x = ((i * goldenRatio) % 1) * box.size[0];
    const y = ((i + 0.5) / samples.length) * box.size[1];
    const { u, v, dudx, dudy, dvdx, dvdy } = flowAt(frame, box, x, y, flow);
    if (quantity === "pressure") samples[i] = Math.abs(pressureAt(frame, box, x, y));
    else if (quantity === "speed") samples[i] = Math.hypot(u, v);
    else samples[i] = Math.abs(quantity === "raw-vorticity" ? dvdx - dudy : dudx + dvdy);
  }
  return samples;
}

/** A high percentile, since the largest values sit at corners and tips, and would wash out the rest. */
function sizeOf(shot: Shot, quantity: Quantity): number {
  const { bodies } = shot.frame;
  let values;
  if (quantity === "stress") values = Float32Array.from(bodies.flatMap((body) => [...body.stress]));
  else if (quantity === "jacobian") {
    values = Float32Array.from(
      bodies.flatMap((body) => [...body.jacobian]),
      (j) => Math.abs(j - 1),
    );
  } else values = sampleFluid(shot, quantity);
  return values.sort()[Math.floor(values.length * (quantity.endsWith("vorticity") ? 0.975 : 0.99))] ?? 0;
}

/** How large a quantity is in a flow of this speed. */
function sizeAtSpeed(scene: Scene, quantity: Quantity, speed: number): number {
  const rate = speed / Math.min(...scene.box.size);
  const stress = scene.fluid.density * speed ** 2 + scene.fluid.viscosity * rate;
  const spin = 8 * rate;
  const sizes = { speed, vorticity: spin, "raw-vorticity": spin, divergence: rate / 10, pressure: stress, stress };
  return { ...sizes, ftle: 4 * rate, jacobian: 0.005, error: 1e-5 * speed, "pressure-error": 1e-5 * stress }[quantity];
}

/** The least that a scale ends at, so that a flow which has died down looks calm and is not magnified into a storm. */
export function floorOf({ scene }: Shot, quantity: Quantity): number {
  const { speed } = sceneScales(scene);
  return sizeAtSpeed(scene, quantity, 0.25 * clamp(leadingRun().peakSpeed, speed / 10, speed));
}

const ranges = new Map<Quantity, SteadyRange>();
let leader = leadingRun();

/** While the sides are still gathering strength, the flow says little about the range that it will need. */
const isStarting = ({ scene, frame }: Shot) =>
  frame.time <= Math.max(0, ...Object.values(scene.sides).map((side) => ("ramp" in side && side.ramp) || 0)) / 2;

function rangeOf(quantity: Quantity, shot: Shot): SteadyRange {
  // A run that takes the lead over must not inherit the range of the wreck beside it.
  if (leader !== leadingRun()) ranges.clear();
  leader = leadingRun();
  if (!ranges.has(quantity)) {
    const expected = sizeAtSpeed(shot.scene, quantity, sceneScales(shot.scene).speed);
    const isGiven = quantity === "speed" && shot.scene.fluid.velocity !== undefined;
    const size = isStarting(shot) && !isGiven ? 0 : sizeOf(shot, quantity);
    ranges.set(
      quantity,
      new SteadyRange(size > 0 && Number.isFinite(size) ? Math.max(size, floorOf(shot, quantity)) : expected),
    );
  }
  return ranges.get(quantity)!;
}

/** The link's `range` parameter holds the end of the fluid's colour bar still. */
export function heldRange(text = useView.getState().range): number | undefined {
  const limit = Number(text);
  return limit > 0 && Number.isFinite(limit) ? limit : undefined;
}

/** Runs side by side share a range, so that their colours can be compared. A wreck would be one blot in it. */
function limitOf(quantity: Quantity, shot: Shot): number {
  const hasStopped = allRuns().some((run) => run.shot === shot && run.status.getState().stopped);
  const ownSize = hasStopped ? sizeOf(shot, quantity) : 0;
  const { limit } = rangeOf(quantity, leadingRun().shot ?? shot);
  return ownSize > 2 * limit && ownSize < Infinity ? roundUp(ownSize) : limit;
}

function scaleOf(quantity: Quantity, limit: number): ColourScale {
  const label = quantityLabels[quantity];
  if (["speed", "ftle", "error"].includes(quantity)) return { label, map: "sequential", min: 0, max: limit };
  if (quantity === "stress") return { label, map: "warm", min: 0, max: limit };
  const middle = quantity === "jacobian" ? 1 : 0;
  return { label, map: "diverging", min: middle - limit, max: middle + limit };
}

export function fieldScale(shot: Shot): ColourScale | undefined {
  const field = fieldChoice.get();
  return field === "none" ? undefined : scaleOf(field, heldRange() ?? limitOf(field, shot));
}

export function solidScale(shot: Shot): ColourScale | undefined {
  const colouring = solidsChoice.get();
  return colouring === "plain" || colouring === "see-through"
    ? undefined
    : scaleOf(colouring, limitOf(colouring, shot));
}

const measuringInterval = 100;
let measuredAt = 0;

followLeader((shot) => {
  if (shot.isFirst) ranges.clear();
  const now = performance.now();
  if (now - measuredAt < measuringInterval || isStarting(shot)) return;
  measuredAt = now;
  const beats = beatsAt(shot.scene, shot.frame.time);
  for (const [quantity, range] of ranges) {
    if (quantity !== fieldChoice.get() && quantity !== solidsChoice.get()) ranges.delete(quantity);
    else range.follow(Math.max(sizeOf(shot, quantity), floorOf(shot, quantity)), now, beats);
  }
});
