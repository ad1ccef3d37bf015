import type { StepReport } from "../results/types";
import { sceneScales } from "../scene/scales";
import { imposesVelocity, isOneSweep } from "../scene/method";
import { nameOf } from "../scene/method-limits";
import type { Method, Scene } from "../scene/schema";
import { smallestCell } from "../step/natural-step";
import { SimulationFailure } from "../step/types";
import { MAX_LINEARISATIONS } from "./schemes/implicit";
import { MAX_ITERATIONS } from "./schemes/scheme";

/** A flow has run away when it crosses this many cells in a step, and is this many times faster than its causes. */
const RUNAWAY = { cells: 4, speedUp: 10 };
/** A divergence need not run away: it can settle into noise. These many steps in a row of it end the run. */
const PATIENCE = 30;
/** The slip, as a share of the scene's speed, at which fluid and solid no longer have anything to do with each other. */
const LOST_SLIP = 0.3;

/** How a step's iteration went. */
export interface Progress extends Pick<StepReport, "iterations" | "linearisations"> {
  residuals: number[];
  /** Whether what sweeps have left to correct is a change of the solids' area, not a motion. */
  isSqueezing?: boolean;
}

/** A scheme of one sweep never tries to converge. */
export const hasGivenUp = (method: Method, { residuals, linearisations, isSqueezing }: Progress) =>
  !isOneSweep(method) &&
  (isSqueezing !== undefined || residuals.length > MAX_ITERATIONS || linearisations === MAX_LINEARISATIONS);

type LastStep = Pick<StepReport, "timeStep"> & Partial<Progress> & { isCrushed: boolean };

const WHY_IT_FOLDS =
  "Each node goes its own way with the flow, and nothing but the grid keeps an element's area, so small errors add up until the mesh folds. Try a finer grid or a stiffer body; the implicit multiplier resists a change of area.";

function whySweepsFail({ coupling }: Method, isSqueezing?: boolean): string {
  const cure = { loose: "explicit Robin-Neumann coupling", aitken: "the implicit multiplier" }[coupling as string];
  if (isSqueezing) {
    return `It gives the fluid the solid's velocity over the body's whole area. This body changes its area within a step, which the fluid inside it resists far more than any motion, so each sweep overcorrects the one before. A shorter time step leaves its stiffness less time to prevent that. Try a stiffer body, or ${cure ?? "Aitken relaxation"}.`;
  }
  if (coupling === "aitken") {
    return `The added mass outweighs the body in so many ways of moving that no one relaxation factor suits them all. Try a denser or stiffer body, or ${cure}.`;
  }
  return `The fluid that a body must push aside, its added mass, outweighs the body, so each sweep overcorrects the one before. A shorter time step does not help. Try a denser body, or ${cure ?? "Aitken relaxation"}.`;
}

function causeOf({ method }: Scene, { timeStep, residuals, linearisations, isSqueezing, isCrushed }: LastStep): string {
  const step = Number(timeStep.toPrecision(3));
  if (method.coupling === "explicit") {
    return `It takes the elastic force from a position that is already known, and in a step of ${step} that force throws the solid further past its rest shape than it was before. Try a shorter time step, a softer body or a more viscous fluid; the implicit multiplier has no such limit.`;
  }
  if (imposesVelocity(method)) return whySweepsFail(method, isSqueezing);
  if (isCrushed && method.stress === "linear") {
    return "The stress P = κF pulls a body inward even at rest, and the grid cannot hold the jump in pressure that should resist it, so a stiff or thin body collapses. Try the traction-free stress, or a softer body.";
  }
  if (residuals && residuals.length > MAX_ITERATIONS && method.preconditioner !== "robin") {
    return `GMRES had not converged after ${MAX_ITERATIONS} iterations: with the block-${method.preconditioner} preconditioner it needs more the stiffer a body is. Try a softer body, a shorter time step or the Robin preconditioner.`;
  }
  if (linearisations === MAX_LINEARISATIONS) {
    return `Newton's method had not converged after ${MAX_LINEARISATIONS} iterations. Try a shorter time step than ${step}, or a gentler load.`;
  }
  return `The lab's schemes keep their time step, here ${step}, where the default method would shorten it. Try a shorter time step, a gentler flow or a finer solid mesh.`;
}

/** Lets a scheme go wrong in plain sight, and says when there is nothing more to see. */
export class DivergenceWatch {
  /** What the latest sweeps that failed, while the run was still sound, could not correct. */
  private isSqueezing?: boolean;
  /** Whether an element had lost half its area in the last step. */
  private isCrushed = false;
  private badSteps = 0;
  private lastSpeed = 0;
  private readonly speed: number;

  constructor(private readonly scene: Scene) {
    this.speed = sceneScales(scene).speed;
  }

  failure({ time, timeStep }: Pick<StepReport, "time" | "timeStep">, progress?: Progress): SimulationFailure {
    const { scene, isSqueezing, isCrushed } = this;
    const cause = causeOf(scene, { ...progress, timeStep, isSqueezing, isCrushed });
    return new SimulationFailure(`${nameOf(scene.method)} diverged at t = ${Number(time.toPrecision(4))}. ${cause}`);
  }

  folding({ time }: StepReport): SimulationFailure {
    const what = `${nameOf(this.scene.method)} has turned part of a body inside out by t = ${Number(time.toPrecision(4))}`;
    return new SimulationFailure(`${what}. ${WHY_IT_FOLDS}`);
  }

  hasRunAway(speed: number, timeStep: number): boolean {
    return !(speed * timeStep <= RUNAWAY.cells * smallestCell(this.scene) || speed <= RUNAWAY.speedUp * this.speed);
  }

  /** Keeps what will explain a failure, from a step that may be too wild to show. */
  observe({ bodies }: StepReport, isSqueezing?: boolean): void {
    if (this.badSteps === 0) this.isSqueezing = isSqueezing ?? this.isSqueezing;
    this.isCrushed = bodies.some(({ minJacobian, retired }) => !retired && minJacobian < 0.5);
  }

  judge({ maxSpeed, timeStep, slip, bodies }: StepReport): "sound" | "suspect" | "folded" | "diverged" {
    // The explicit method has no slip to show that something is wrong.
    const isTangled =
      this.scene.method.coupling === "explicit" &&
      bodies.some(({ minJacobian, retired }) => !retired && minJacobian <= 0);
    this.badSteps = isTangled || slip * maxSpeed > LOST_SLIP * this.speed ? this.badSteps + 1 : 0;
    const hasJumped = maxSpeed > 1.5 * this.lastSpeed;
    this.lastSpeed = maxSpeed;
    if (this.hasRunAway(maxSpeed, timeStep)) return "diverged";
    // A mesh can also fold in a calm flow, which has nothing to do with the step.
    if (this.badSteps >= PATIENCE) return isTangled && maxSpeed < 1.5 * this.speed ? "folded" : "diverged";
    return hasJumped || this.badSteps > 0 ? "suspect" : "sound";
  }
}
