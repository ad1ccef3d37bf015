import type { Range } from "../scene/formula/ranges";
import type { Signal } from "./signals";

/** The shortest step, as a share of the usual one. */
const SHORTEST = 2 ** -30;
/** The first step after a jump takes at most this share of the way to the next. */
const FIRST_SHARE = 1 / 8;
/** Beside a pole, a formula jumps from every number to the next. */
const MOST_JUMPS = 64;

/** An automatic step, fitted to what the scene prescribes. */
export interface Stride {
  length: number;
  end: number;
  /** It starts at a jump, so the steps before say nothing about it. */
  isFresh: boolean;
}

function firstJump(signals: Signal[], [from, to]: Range): number | undefined {
  let first: number | undefined;
  for (const signal of signals) {
    for (let tries = 0; tries < MOST_JUMPS; tries++) {
      const earlier = signal.jumpIn([from, first ?? to]);
      if (earlier === undefined) break;
      first = earlier;
    }
  }
  return first;
}

/**
 * The step from `time` that ends on the next jump or on `endTime`, if one is near, and passes over no pulse. Otherwise
 * it is the usual one or a halving of that, whose Stokes operator may be at hand.
 */
export function strideFrom(all: Signal[], time: number, usual: number, lastStep: number, endTime: number): Stride {
  const shortest = Math.max(SHORTEST * usual, 1e-14 * time);
  const start = time + shortest;
  const signals = all.filter((signal) => signal.outrunsBy([time, time + 2 * usual]) !== undefined);
  const isFresh = signals.some((signal) => signal.jumpsOver([time, start]));
  const jump = firstJump(signals, [start, time + 2 * usual]) ?? Infinity;
  const goal = endTime > time ? Math.min(jump, endTime) : jump;
  // BDF2 is stable only if its step grows slowly.
  const longest = Math.min(2.001 * lastStep || Infinity, isFresh ? FIRST_SHARE * (jump - time) : Infinity);
  const outruns = (end: number) => signals.some((signal) => signal.outrunsBy([start, end]) !== undefined);
  for (let step = usual; ; step /= 2) {
    const stepsLeft = Math.ceil((goal - time) / step - 1e-6);
    const length = stepsLeft === 1 || stepsLeft === 2 ? (goal - time) / stepsLeft : step;
    const end = stepsLeft === 1 ? goal : time + length;
    const fits = stepsLeft > 0 && length <= longest && !outruns(end);
    if (fits || step < 4 * shortest) return { length, end, isFresh };
  }
}
