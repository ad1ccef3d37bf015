import type { StepReport } from "../../results/types";
import { createSimulation } from "../../simulation";
import type { Simulation, SimulationOptions } from "../../step/types";
import type { BenchCase } from "./cases";
import type { Timing } from "./messages";

const batch = 8;
const batches = 15;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function warmUp(simulation: Simulation, until: number): Promise<void> {
  while (simulation.time < until - simulation.timeStep / 2) await simulation.advance(batch, until);
}

/** Times the same steps of a case on any back end. */
export async function timeCase({ name, scene, warmUp: until }: BenchCase, options: SimulationOptions): Promise<Timing> {
  const startedAt = performance.now();
  const simulation = await createSimulation(scene, options);
  try {
    // The first step builds the Stokes operator, so it counts as set-up.
    await simulation.advance(1);
    const setUpTime = performance.now() - startedAt;
    await warmUp(simulation, until);
    const reports: StepReport[] = [];
    const stepTimes: number[] = [];
    while (stepTimes.length < batches) {
      const before = performance.now();
      const taken = await simulation.advance(batch);
      stepTimes.push((performance.now() - before) / taken.length);
      reports.push(...taken);
    }
    return {
      name,
      cells: scene.box.cells,
      unknowns: Object.values(simulation.discretisation.unknowns).reduce((sum, count) => sum + count),
      setUpTime,
      stepTime: median(stepTimes),
      iterations: reports.reduce((sum, { iterations }) => sum + iterations, 0) / reports.length,
    };
  } finally {
    simulation.dispose();
  }
}
