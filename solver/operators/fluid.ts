import { largestOf } from "../algebra/vectors";
import type { Stage } from "../backends/backend";
import type { Units } from "../model/units";
import type { Operators } from "./kernels";
import { type KernelMemory, read, write } from "./memory";
import type { Multiplier } from "./multiplier";
import type { Coupled } from "./seam";

/** The largest load, in the counts of the kernels' fixed-point sums. */
const COUNTS = 6e7;

/** The fluid in the step that has just begun. */
export function fluidOf(memory: KernelMemory, { fluid, coupling }: Operators, multiplier: Multiplier, units: Units) {
  const { array, backend, bodies, bodyStates, enclosures, model, status } = memory;
  const { acts, areas, bodies: owners, divideByPairing, each, places, rowSums } = multiplier;
  const compliances = each((at, axis) => acts[2 * at + axis] * bodies.get(owners[at], "compliance"));
  const leaks = each((at) => bodyStates.get(owners[at], "isForced") * bodies.get(owners[at], "permeability"));
  const membranes = [...model.solids.parts.keys()].filter((body) => bodies.get(body, "holdsArea"));

  function atMembranes(kernels: Stage[], vector: Coupled): Coupled {
    if (membranes.length === 0) return vector;
    write(array("smoothed"), vector);
    backend.dispatch(kernels);
    return read(array("smoothed"), vector.length);
  }

  /** The kernels take solve 0 for the whole problem, and later ones for changes. */
  function solve(force: Coupled, solves: number) {
    status.assign(0, { solves, isDone: 0 });
    const rest = atMembranes(coupling.separatePressures, force);
    const density = divideByPairing(rest);
    const pressures = membranes.map((body) => enclosures.get(solves * model.solids.parts.length + body, "pressure"));
    const scale = COUNTS / Math.max(largestOf(density), 2 * largestOf(pressures), 1e-20);
    write(array("densities", solves), density);
    status.assign(0, { spreadScale: [scale, scale, 1, 1] });
    backend.dispatch([...coupling.spread, ...fluid.solve, ...coupling.gather]);
    const projected = divideByPairing(memory.sumOfCorners(places, force.length));
    // The part of the multiplier that is too rough for the grid may slip, and a flow that has no other way seeps through.
    const give = (at: number) => compliances[at] * (density[at] - rest[at] / rowSums[at]) + leaks[at] * density[at];
    const velocity = projected.map((u, at) => u + (give(at) * rowSums[at]) / areas[at]);
    return { force, density, projected, velocity: atMembranes(coupling.holdAreas, velocity) };
  }

  let latest: ReturnType<typeof solve> | undefined;
  const under = (force: Coupled) => (latest?.force === force ? latest : (latest = solve(force, 0)));
  return {
    under,
    velocityUnder: (force: Coupled) => under(force).velocity,
    changeUnder: (force: Coupled) => solve(force, 1).velocity,
    unknowns() {
      const plane = 4 * model.grid.plane;
      const modes = array("solutions").subarray(3 * plane * status.get(0, "solves"));
      return new Float64Array(3 * plane).map(
        (_, word) => modes[word] * (word < 2 * plane ? units.speed : units.stress),
      );
    },
  };
}
