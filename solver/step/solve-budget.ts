import { constants } from "../kernels/compiled";

/** Steps to look back on, and to see before fewer solves than the most are trusted to do. */
const MEMORY = { longest: 16, shortest: 8 };

/**
 * How many Stokes solves to encode for a step on a device, where those that turn out to be needless still cost their
 * dispatches. A step that needs more is taken again, so no result depends on this.
 */
export class SolveBudget {
  private recent: number[] = [];

  /** One more than any recent step has needed. */
  get solves(): number {
    return this.recent.length < MEMORY.shortest ? constants.MAX_SOLVES : Math.max(...this.recent) + 1;
  }

  note(iterations: number): void {
    if (this.recent.push(iterations + 1) > MEMORY.longest) this.recent.shift();
  }

  forget(): void {
    this.recent = [];
  }
}
