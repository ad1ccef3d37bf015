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

async function timeBatch(simulation: Simulation): Promise<{ stepTime: number; reports: StepReport[] }> {
  const startedAt = performance.now();
  const reports = await simulation.advance(batch);
  return { stepTime: (performance.now() - startedAt) / reports.length, reports };
}

/** One case's time per step over another's. They take turns, so that a machine's changing speed tells on both alike. */
export async function timeRatio(cases: [BenchCase, BenchCase], options: SimulationOptions): Promise<number> {
  const simulations = await Promise.all(cases.map(({ scene }) => createSimulation(scene, options)));
  try {
    for (const [index, simulation] of simulations.entries()) await warmUp(simulation, cases[index].warmUp);
    const ratios = [];
    while (ratios.length < batches) {
      ratios.push((await timeBatch(simulations[0])).stepTime / (await timeBatch(simulations[1])).stepTime);
    }
    return median(ratios);
  } finally {
    for (const simulation of simulations) simulation.dispose();
  }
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
    const timed = [];
    while (timed.length < batches) timed.push(await timeBatch(simulation));
    const reports = timed.flatMap((one) => one.reports);
    return {
      name,
      cells: scene.box.cells,
      unknowns: Object.values(simulation.discretisation.unknowns).reduce((sum, count) => sum + count),
      setUpTime,
      stepTime: median(timed.map(({ stepTime }) => stepTime)),
      iterations: reports.reduce((sum, { iterations }) => sum + iterations, 0) / reports.length,
    };
  } finally {
    simulation.dispose();
  }
}
