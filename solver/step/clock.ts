import type { Scene } from "../scene/schema";
import { longestStep, naturalStep, smallestCell } from "./natural-step";
import type { Outcome } from "./reports";

/** Cells that the fastest fluid may cross in an automatic step. */
const AUTOMATIC_TRAVEL = 0.75;
/** Cells that a solid may cross in a fixed step before the step is split: contact cannot see farther. */
const FIXED_TRAVEL = 1.5;
/** Steps to wait before a step that was halved may double again. */
const PATIENCE = { afterSpeed: 8, afterFailure: 64 };
/** An automatic step starts from an estimate, which a scene at rest makes far too long once it is stirred. */
const MAX_HALVINGS = { fixed: 7, automatic: 16 };

/** Where a run stands in time. Steps come in halvings of one length, so a few Stokes operators serve a whole run. */
export interface Clock {
  time: number;
  /** The length of the last step taken; 0 before the first. */
  lastStep: number;
  /** An automatic step is this, halved `level` times. A fixed one is split into 2^level. */
  unhalved: number;
  level: number;
  /** Steps until the level may fall. */
  wait: number;
}

/** Rounding must not let the units decide a tie. */
const halvingsFrom = (length: number, atMost: number) => Math.ceil(Math.log2(length / atMost) - 1e-6);

export function startClock(scene: Scene): Clock {
  return { time: 0, lastStep: 0, unhalved: scene.timeStep ?? naturalStep(scene), level: 0, wait: 0 };
}

export const stepOf = ({ unhalved, level }: Clock) => unhalved / 2 ** level;

/** Adapts the step to one scene. */
export class StepControl {
  readonly natural: number;
  private readonly longest: number;
  private readonly cell: number;

  constructor(private readonly scene: Scene) {
    this.natural = scene.timeStep ?? naturalStep(scene);
    this.longest = scene.timeStep ?? longestStep(scene);
    this.cell = smallestCell(scene);
  }

  /** The clock of a run that goes on in this scene. */
  adopt(clock: Clock): Clock {
    const unhalved = this.scene.timeStep ?? clock.unhalved;
    const kept = unhalved === clock.unhalved ? clock.level : halvingsFrom(unhalved, 2 * stepOf(clock));
    return { ...clock, unhalved, level: Math.max(kept, halvingsFrom(unhalved, this.natural)) };
  }

  /** The step that these speeds ask for. */
  private stepFor({ report, solidSpeed }: Outcome): number {
    const isFixed = this.scene.timeStep !== undefined;
    const travel = isFixed ? FIXED_TRAVEL / solidSpeed : AUTOMATIC_TRAVEL / report.maxSpeed;
    return travel * this.cell;
  }

  /** Whether a step was so long for the speeds in it that it should be taken again. A fixed one has no margin. */
  wasTooLong(outcome: Outcome): boolean {
    return outcome.report.timeStep > (this.scene.timeStep ? 1 : 3) * this.stepFor(outcome);
  }

  /** Halves at once when things speed up, and doubles only once they have been slow for a while. */
  follow(clock: Clock, outcome: Outcome): void {
    const step = this.stepFor(outcome);
    const levelFor = (length: number) => halvingsFrom(clock.unhalved, Math.min(this.longest, length));
    clock.level = Math.max(clock.level, Math.min(levelFor(step), this.deepestLevel(clock)));
    if (levelFor(0.8 * step) >= clock.level) clock.wait = Math.max(clock.wait - 1, PATIENCE.afterSpeed);
    else if (--clock.wait <= 0) [clock.level, clock.wait] = [clock.level - 1, PATIENCE.afterSpeed];
  }

  /** The clock for another try, or nothing if the step cannot shrink further. */
  halved(clock: Clock): Clock | undefined {
    if (clock.level >= this.deepestLevel(clock)) return undefined;
    return { ...clock, level: clock.level + 1, wait: PATIENCE.afterFailure };
  }

  private deepestLevel({ unhalved }: Clock): number {
    return halvingsFrom(unhalved, this.natural) + (this.scene.timeStep ? MAX_HALVINGS.fixed : MAX_HALVINGS.automatic);
  }
}
