import type { Wave } from "./axis";
import { type Batch } from "./invert";

// A pair of waves has four pressure functions in a cell: 1, s, t and s t. A continuous Q1 pressure is one combination
// of them, and Q1 + P0 has the first on its own as well.

const VELOCITIES = 8;

/** The pressures of the space, as orthonormal combinations. One that the grid cannot hold is zero. */
function pressuresOf({ continuous: x }: Wave, { continuous: y }: Wave, hasMeans: boolean): number[][] {
  const parts = [hasMeans ? 0 : x[0] * y[0], x[1] * y[0], x[0] * y[1], x[1] * y[1]];
  const size = Math.hypot(...parts);
  const continuous = parts.map((part) => (size > 1e-9 ? part / size : 0));
  return hasMeans ? [[1, 0, 0, 0], continuous] : [continuous];
}

/**
 * Inverts the 12x12 blocks of a row of modes in place, among the pressures of Q1 or, if `hasMeans`, of Q1 + P0. It works
 * in `small`, whose first `size` unknowns `invert` must invert.
 */
export function invertContinuous(
  blocks: Batch,
  wavesX: Wave[],
  y: Wave,
  hasMeans: boolean,
  small: Batch,
  invert: (size: number) => void,
) {
  const pressures = wavesX.map((x) => pressuresOf(x, y, hasMeans));
  for (const entry of small.flat()) entry.fill(0);
  /** Visits each entry of a whole block with those of the small one that it has a share in. */
  function eachShare(visit: (whole: Float64Array, part: Float64Array, mode: number, share: number) => void) {
    pressures.forEach((own, mode) => {
      const sources = blocks.map((_, unknown) =>
        unknown < VELOCITIES
          ? [[unknown, 1]]
          : own.map((shares, index) => [VELOCITIES + index, shares[unknown - VELOCITIES]]),
      );
      for (let row = 0; row < blocks.length; row++) {
        for (let column = 0; column <= row; column++) {
          for (const [a, left] of sources[row]) {
            for (const [b, right] of sources[column]) visit(blocks[row][column], small[a][b], mode, left * right);
          }
        }
      }
    });
  }
  // No term joins two pressures, so the lower triangle alone reaches each entry once.
  eachShare((whole, part, mode, share) => (part[mode] += share * whole[mode]));
  invert(VELOCITIES + pressures[0].length);
  for (const entry of blocks.flat()) entry.fill(0);
  eachShare((whole, part, mode, share) => (whole[mode] += share * part[mode]));
}
