import type { Situation } from "../model/state";
import type { StepReport, Warning } from "../results/types";
import { DAMPED_SHARES, inBrief } from "../results/warnings";
import { isDriven } from "../scene/formulas";
import { isOneSweep } from "../scene/method";
import { bodyName } from "../scene/names";
import type { Body, Scene } from "../scene/schema";
import { circleRound } from "../scene/shape/geometry";
import { bodyOutlines } from "../scene/shape/outline";
import { cellSizeOf } from "../scene/shape/placement";
import { adviceWhenSqueezed } from "./faults";
import { keyInWords } from "./key-in-words";
import type { Outcome } from "./reports";
import { dampingPower } from "./resolution";
import type { Signal } from "./signals";

/** A sudden start may leave a few steps of any run unconverged. A scheme of one sweep is meant to leave some slip. */
const UNCONVERGED = { slip: 0.02, slipOfOneSweep: 0.2, steps: 6 };
/** A body that should keep its area has collapsed with less than this share of it. */
const LEAST_AREA = 0.5;
/** In cells across. */
const LEAST_SIZE = 0.5;
/** The steps over which the damping is weighed against the viscosity. */
const MEMORY = 24;

/** What the watch carries from step to step. It goes back in time with the run. */
export interface Trend {
  /** Rises with each unconverged step, and falls half as fast with each other one. */
  unconverged: number;
  dampedShare: number;
}

export const NO_TREND: Trend = { unconverged: 0, dampedShare: 0 };

type Doubt = Omit<Warning, "time">;

/** Finds the reasons not to trust a scene's steps. */
export class Watch {
  private readonly tinyBodies: Doubt[];

  constructor(
    private readonly scene: Scene,
    private readonly signals: Signal[],
  ) {
    const cell = cellSizeOf(scene.box);
    this.tinyBodies = scene.bodies.flatMap((body, index) => {
      if (2 * circleRound(bodyOutlines(body)[0]).reach >= LEAST_SIZE * cell) return [];
      const advice = "The grid sets its drag, not its shape. Try a finer grid or a larger body";
      return this.ofBody("tiny", index, "is far smaller than a cell", advice);
    });
  }

  /**
   * Writes the warnings into the reports of the steps that have led to a situation, and returns the trend after them.
   * Fluid is forced through its `pistons`. `speed` is what the scene's causes of motion should bring about.
   */
  review(
    situation: Situation,
    outcomes: Outcome[],
    pistons: number[],
    speed: number,
    { unconverged, dampedShare }: Trend,
  ): Trend {
    if (outcomes.length === 0) return { unconverged, dampedShare };
    // Only the last step's flow is at hand.
    const last = outcomes[outcomes.length - 1];
    const damping = dampingPower(situation);
    const latestShare = damping && damping / (damping + Math.max(0, last.dissipation));
    for (const outcome of outcomes) {
      const { report } = outcome;
      unconverged = this.isUnconverged(outcome, speed)
        ? Math.min(unconverged + 1, UNCONVERGED.steps)
        : Math.max(0, unconverged - 0.5);
      report.dampedShare = dampedShare += (latestShare - dampedShare) / MEMORY;
      const doubts = [
        ...report.bodies.flatMap((_, index) => this.aboutBody(outcome, index)),
        ...(outcome === last ? pistons : []).map((index) => this.aboutPiston(index)),
        ...this.aboutTiming(report),
        ...this.aboutStep(report, unconverged === UNCONVERGED.steps),
        ...this.tinyBodies,
      ];
      report.warnings = doubts.map((doubt) => ({ ...doubt, time: report.time }));
    }
    return { unconverged, dampedShare };
  }

  private isUnconverged({ report: { slip, maxSpeed }, hasGivenUp = false }: Outcome, speed: number): boolean {
    const most = isOneSweep(this.scene.method) ? UNCONVERGED.slipOfOneSweep : UNCONVERGED.slip;
    // The slip is a share of the present speed, which means nothing in a flow that has come to rest.
    return hasGivenUp || slip * Math.min(1, (10 * maxSpeed) / speed) > most;
  }

  private ofBody(cause: Warning["cause"], body: number, what: string, advice: string): Doubt {
    return { cause, body, what: `${bodyName(this.scene.bodies[body], body)} ${what}`, advice };
  }

  private aboutBody({ report, swelling, isForced }: Outcome, index: number): Doubt[] {
    const { scene } = this;
    const body = scene.bodies[index];
    const { retired, minJacobian } = report.bodies[index];
    const doubt = (cause: Warning["cause"], what: string, advice: string) => [this.ofBody(cause, index, what, advice)];
    if (retired) {
      if (scene.recycle && !isDriven(body)) return [];
      return doubt("left", "has left the box", "Its values stay as they were then. Try a longer box or a shorter run");
    }
    if (swelling[index] < LEAST_AREA * areaToKeep(scene, body))
      return doubt("collapsed", "has collapsed", adviceWhenSqueezed(scene, body));
    if (minJacobian <= 0)
      return doubt("collapsed", "has collapsed in one place, where it is inside out", adviceWhenSqueezed(scene, body));
    if (!isForced[index]) return [];
    return doubt(
      "forced",
      "blocks a given inflow, so fluid is forced through it",
      "That is not physical: leave a gap, let the body give way, or drive the flow by the pressure of an open side",
    );
  }

  private aboutPiston(index: number): Doubt {
    const advice = "That is not physical: leave a gap of a cell or more, or open a side for the fluid that it moves";
    return this.ofBody("forced", index, "leaves the fluid no way out, so fluid is forced through it", advice);
  }

  private aboutTiming({ time, timeStep, substeps }: StepReport): Doubt[] {
    const isFixed = this.scene.timeStep !== undefined;
    // A fixed step that falls on a short pulse makes it last for the whole step, which takes two steps to see.
    const from = Math.max(0, time - timeStep * (isFixed ? Math.max(2, substeps) : 1));
    return this.signals
      .filter((signal) => signal.hiddenIn([from, time]) !== undefined)
      .map(({ path }) => ({
        cause: "unfollowed",
        body: path[0] === "bodies" ? Number(path[1]) : undefined,
        what: `The time step cannot follow ${keyInWords(this.scene, path)}`,
        advice: `It comes and goes within a step or two. Try ${isFixed ? "a shorter or an automatic time step" : "a slower change"}`,
      }));
  }

  private aboutStep({ timeStep, substeps, dampedShare }: StepReport, isUnconverged: boolean): Doubt[] {
    const doubts: (Doubt | false)[] = [
      isUnconverged && {
        cause: "unconverged",
        what: "The coupling iteration keeps ending unconverged",
        advice: "Fluid and solids do not agree. Try a shorter time step, a finer grid, or more room between the bodies",
      },
      substeps > 1 && {
        cause: "split",
        what: "The fixed time step was split",
        advice: `It was taken as ${substeps} steps of ${inBrief(timeStep)}. Try that step, or an automatic one`,
      },
      dampedShare > DAMPED_SHARES.mostly && {
        cause: "unresolved",
        what: "The grid, not the viscosity, sets this flow",
        advice: "Its damping takes more energy than the viscosity does. Try a finer grid or a lower Reynolds number",
      },
    ];
    return doubts.filter((doubt) => doubt !== false);
  }
}

/** Over its area as drawn. Zero if the scene itself may change it. */
function areaToKeep({ sources }: Scene, body: Body): number {
  const mayShrink = body.shape === "membrane" ? sources.length > 0 : body.poissonRatio < 0.5;
  return mayShrink || body.displacement ? 0 : (body.stretch ?? [1, 1]).reduce((a, b) => a * b);
}
