import type { CreateBackend } from "./backends/backend";
import { cpuBackends } from "./backends/wasm/backend";
import type { Threads } from "./backends/wasm/crew";
import { WebGpuBackend } from "./backends/webgpu/backend";
import { pipelinesFor } from "./backends/webgpu/pipelines";
import { FormulaFailure } from "./model/formula-failure";
import type { Frame } from "./results/types";
import { needsLab } from "./scene/method";
import { ownSpeed } from "./scene/scales";
import type { Scene } from "./scene/schema";
import { explainFormula } from "./step/faults";
import { settlingScene } from "./step/settling";
import { Stepper } from "./step/stepper";
import type { Simulation, SimulationOptions } from "./step/types";

/** For runs that nobody watches. It is fixed, so that they do not depend on how fast the machine is. */
export const STEPS_PER_READBACK = 4;

export async function backendOn({ device, threads }: SimulationOptions = {}): Promise<CreateBackend> {
  if (!device) return cpuBackends(threads);
  const pipelines = await pipelinesFor(device);
  return (sizes) => new WebGpuBackend(device, pipelines, sizes);
}

export async function createSimulation(scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
  options.onProgress?.(0);
  const createBackend = await backendOn(options);
  options.onProgress?.(0.25);
  const Chosen = needsLab(scene.method) ? (await import("./lab/stepper")).LabStepper : Stepper;
  try {
    const startingFlow = options.copyOf ? undefined : await settledFlow(scene, options.threads);
    const simulation = new Chosen(scene, createBackend, { ...options, startingFlow });
    options.onProgress?.(1);
    return simulation;
  } catch (error) {
    throw error instanceof FormulaFailure ? explainFormula(scene, error) : error;
  }
}

async function settledFlow(scene: Scene, threads?: Threads): Promise<Frame | undefined> {
  const settling = settlingScene(scene);
  if (!settling) return undefined;
  const stepper = new Stepper(settling, await backendOn({ threads }), { leastSpeed: ownSpeed(scene) });
  await stepper.advance(1).finally(() => stepper.dispose());
  return stepper.frame();
}
