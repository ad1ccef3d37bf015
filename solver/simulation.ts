import type { CreateBackend } from "./backends/backend";
import { compileKernels, CpuBackend } from "./backends/cpu";
import { pipelinesFor } from "./backends/pipelines";
import { WebGpuBackend } from "./backends/webgpu";
import { needsLab } from "./scene/method";
import type { Scene } from "./scene/schema";
import { Run } from "./step/run";
import type { Simulation, SimulationOptions } from "./types";

export async function backendOn(device?: GPUDevice): Promise<CreateBackend> {
  if (device) {
    const pipelines = await pipelinesFor(device);
    return (sizes) => new WebGpuBackend(device, pipelines, sizes);
  }
  const module = await compileKernels();
  return (sizes) => new CpuBackend(module, sizes);
}

export async function createSimulation(scene: Scene, options: SimulationOptions = {}): Promise<Simulation> {
  options.onProgress?.(0);
  const createBackend = await backendOn(options.device);
  options.onProgress?.(0.25);
  const Runner = needsLab(scene.method) ? (await import("./lab/run")).LabRun : Run;
  const simulation = new Runner(scene, createBackend, options);
  options.onProgress?.(1);
  return simulation;
}
