import { constants } from "../kernels/compiled";
import { nodeWord } from "../model/fluid/grid";
import type { Situation } from "../model/state";

/** The bulge between the points that kernels/fluid/damping.wgsl reads, over the second differences at the corners. */
const BULGE_SHARE = 0.3;

/**
 * An estimate of the energy per unit of time that the damping takes from a state, where cells are too large for the
 * viscosity. A method without that damping has the same cells, and leaves this energy in them as noise.
 */
export function dampingPower({ scene, units, state: { flow, model } }: Situation): number {
  if (!scene.fluid.convection) return 0;
  const { grid } = model;
  const resolved = (constants.RESOLVED * scene.fluid.viscosity) / units.viscosity / Math.max(...grid.cell);
  const squaredGap = (a: number, b: number) => (flow[a] - flow[b]) ** 2 + (flow[a + 1] - flow[b + 1]) ** 2;
  const bend = (a: number, middle: number, b: number) =>
    Math.sqrt((flow[a] + flow[b] - 2 * flow[middle]) ** 2 + (flow[a + 1] + flow[b + 1] - 2 * flow[middle + 1]) ** 2);
  let power = 0;
  for (let row = 0; row < 2 * grid.ny; row += 2) {
    for (let column = 0; column < 2 * grid.nx; column += 2) {
      // The left end of each of the cell's three rows of nodes. A node takes two words.
      const low = nodeWord(grid, column, row);
      const level = nodeWord(grid, column, row + 1);
      const high = nodeWord(grid, column, row + 2);
      const bulge = BULGE_SHARE * (bend(low, level + 2, high + 4) + bend(low + 4, level + 2, high));
      if (bulge <= resolved) continue;
      const variance = (squaredGap(level, level + 4) + squaredGap(low + 2, high + 2)) / 12;
      power += (bulge - resolved) * variance;
    }
  }
  return (power * units.energy) / units.time;
}
