import type { FormulaFailure } from "../model/formula-failure";
import { inBrief } from "../results/warnings";
import { isActive, isDriven } from "../scene/formulas";
import { bodyName } from "../scene/names";
import { keyInWords } from "./key-in-words";
import type { Body, Scene } from "../scene/schema";
import { suppliesOf } from "../scene/supplies";
import { smallestCell } from "./natural-step";
import type { Outcome } from "./reports";
import { SimulationFailure } from "./types";

/** Cells that a body may sink into a wall or a body before the step counts as failed. */
const MAX_DEPTH = 0.04;
const hasSunk = (depth: number, before = 0) => depth > Math.max(MAX_DEPTH, before + MAX_DEPTH / 4);
const LEAST_SWELLING = 0.02;

export interface Fault {
  /** Whether the run cannot go on from this step. Other faults are worth a retry, but can be lived with. */
  isFatal: boolean;
  /** What went wrong, in the user's terms. */
  what: string;
  advice?: string;
}

const orList = new Intl.ListFormat("en-GB", { type: "disjunction" });
const tryOneOf = (...remedies: (string | false)[]) => `Try ${orList.format(remedies.filter((one) => one !== false))}`;

/** Ways to weaken what moves a body, or the flow, in this scene. */
function gentler({ sides, sources, gravity, fluid, bodies }: Scene, body?: Body): (string | false)[] {
  const driven = body ? [body] : bodies;
  const allSides = Object.values(sides);
  return [
    allSides.some((side) => "speed" in side && side.speed !== 0) && "a slower inflow or wall",
    allSides.some((side) => side.type === "open" && side.pressure !== 0) && "a lower pressure at the open sides",
    driven.some(isDriven) && "a smaller, slower or smoother motion",
    driven.some(isActive) && "a weaker activation",
    (fluid.force ?? fluid.velocity) !== undefined && `a weaker ${fluid.force ? "body force" : "starting flow"}`,
    sources.length > 0 && "a weaker source",
    fluid.vortex !== undefined && "a weaker vortex",
    Math.hypot(...gravity) > 0 &&
      driven.some((one) => "density" in one && one.density !== fluid.density) &&
      "less gravity",
    driven.some(({ loads, tethers }) => loads.length + tethers.length > 0) && "a smaller load or a weaker tether",
    driven.some(({ stretch }) => stretch) && "less stretch at the start",
  ];
}

const stiffer = (body: Body) => (body.shape === "membrane" ? "a higher tension" : !body.rigid && "a stiffer body");

export function adviceWhenSqueezed(scene: Scene, body: Body): string {
  const isClosed = Object.values(scene.sides).every(({ type }) => type !== "open");
  if (body.shape === "membrane") {
    const isDrained = scene.sources.some(({ rate }) => rate < 0);
    if (isDrained) return "A sink has drained it. Move the sink out of it, or weaken it";
  } else if (body.material === "linear" || (body.material === "neo-hookean" && scene.method.stress === "linear")) {
    return "The linear stress G F squeezes a body even at rest. Try a softer body, or a stress that is free of traction";
  } else if (body.poissonRatio < 0.5) {
    if (!isClosed || suppliesOf(scene).length === 0)
      return tryOneOf("a higher Poisson ratio", stiffer(body), ...gentler(scene, body));
    return "It had to make room for all that enters the closed box. Open a side, or let less in";
  }
  return tryOneOf(stiffer(body), ...gentler(scene, body), "a finer grid");
}

export function runaway(scene: Scene, what: string): Fault {
  const timeStep = scene.timeStep !== undefined && "an automatic time step";
  return { isFatal: true, what, advice: tryOneOf(timeStep, ...gentler(scene), "a higher viscosity") };
}

/** What is wrong with a step that was not already wrong `before` it. */
export function faultOf(
  scene: Scene,
  { report, trespass, intrusion, swelling, solidSpeed }: Outcome,
  before?: Outcome,
): Fault | undefined {
  const { kineticEnergy, elasticEnergy, slip, bodies } = report;
  if (!Number.isFinite(kineticEnergy + elasticEnergy + slip))
    return runaway(scene, "The flow's speed grew without bound");
  // An overlap is seen only where there is a contact. One that turns up in a step too short to have made it was there
  // before, and shorter steps would not mend it.
  const couldIntrude = 2 * solidSpeed * report.timeStep > MAX_DEPTH * smallestCell(scene);
  for (const [index, { minJacobian, retired }] of bodies.entries()) {
    if (retired) continue;
    const body = scene.bodies[index];
    const fault = (isFatal: boolean, what: string, advice: string) => ({
      isFatal,
      what: `${bodyName(body, index)} ${what}`,
      advice,
    });
    if (swelling[index] < LEAST_SWELLING)
      return fault(true, "was squeezed to almost nothing", adviceWhenSqueezed(scene, body));
    const againstPushing = () => tryOneOf(...gentler(scene, body), stiffer(body), "a finer grid");
    if (hasSunk(trespass[index], before?.trespass[index]))
      return fault(trespass[index] > 1, "was pushed through a wall", againstPushing());
    if (couldIntrude && hasSunk(intrusion[index], before?.intrusion[index]))
      return fault(false, "was pushed into a body", againstPushing());
    if (minJacobian <= 0 && (before?.report.bodies[index].minJacobian ?? 1) > 0) {
      return fault(false, "was crushed flat in one place", tryOneOf(stiffer(body), "a finer grid"));
    }
  }
  return undefined;
}

/** Fluid that was being forced through a solid is the cause of whatever followed. */
export function explain({ what, advice }: Fault, time: number, last?: Outcome): string {
  const forced = last?.report.warnings.find(({ cause }) => cause === "forced");
  const remedy = forced ? `${forced.what}. ${forced.advice}` : advice;
  return `${what} after t = ${inBrief(time)}, even with much smaller time steps.${remedy ? ` ${remedy}.` : ""}`;
}

export const explainFormula = (scene: Scene, { path, problem }: FormulaFailure) =>
  new SimulationFailure(`The formula for ${keyInWords(scene, path)} ${problem}.`, path.join("."));
