import { createSimulation } from "../simulation";
import type { Simulation, StepReport } from "../types";
import type { BenchCase } from "./cases";
import type { Timing } from "./messages";

const batch = 8;
const batches = 5;

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function warmUp(simulation: Simulation, until: number): Promise<void> {
  while (simulation.time < until - simulation.timeStep / 2) await simulation.advance(batch, until);
}

/** Times the same steps of a case on any device. `clock` gives milliseconds. */
export async function timeCase(
  { name, scene, warmUp: until }: BenchCase,
  device?: GPUDevice,
  clock = () => performance.now(),
): Promise<Timing> {
  const startedAt = clock();
  const simulation = await createSimulation(scene, { device });
  const setUpTime = clock() - startedAt;
  try {
    await warmUp(simulation, until);
    const reports: StepReport[] = [];
    const stepTimes: number[] = [];
    while (stepTimes.length < batches) {
      const before = clock();
      const taken = await simulation.advance(batch);
      stepTimes.push((clock() - before) / taken.length);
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
