import type { Scene } from "../scene/schema";
import { type CreateSimulation, SimulationFailure } from "../step/types";
import { checkScenes } from "./check-scenes";

/** The third is the first that can keep a factor. */
const steps = 3;
/** As a share of a quantity's size. The two may stop iterating at different slips, but a faulty driver is far off. */
const tolerance = 0.04;

/** What the first steps lead to, by quantity. */
async function outcomeOf(scene: Scene, create: CreateSimulation, device?: GPUDevice): Promise<number[][]> {
  const simulation = await create(scene, { device });
  try {
    const { kineticEnergy, dissipatedEnergy } = (await simulation.advance(steps)).at(-1)!;
    const { velocity, bodies } = simulation.frame();
    return [[kineticEnergy], [dissipatedEnergy], [...velocity], ...bodies.map(({ velocities }) => [...velocities])];
  } catch (error) {
    if (device && error instanceof SimulationFailure) return [];
    throw error;
  } finally {
    simulation.dispose();
  }
}

const difference = (expected: number[], found: number[] = []) =>
  Math.max(...expected.map((value, k) => Math.abs(found[k] - value))) / Math.max(...expected.map(Math.abs));

/** Takes a few steps of small scenes on the device and on the CPU, and rejects with the reason if they differ. */
export async function checkAgainstCpu(device: GPUDevice, create: CreateSimulation): Promise<void> {
  for (const scene of checkScenes) {
    const [found, expected] = await Promise.all([outcomeOf(scene, create, device), outcomeOf(scene, create)]);
    const error = Math.max(...expected.map((values, k) => difference(values, found[k])));
    if (error <= tolerance) continue;
    const how = Number.isFinite(error) ? `differ by ${Math.round(100 * error)} %` : "are not even numbers";
    throw new Error(`the device failed the start-up check against the CPU, as its results ${how}`);
  }
}
