import { openNodeDevice } from "../gpu/node";
import { runnerOn } from "./run";

let opening: Promise<GPUDevice> | undefined;

/** For tests: a runner on each back end. A process keeps one device, since a software adapter compiles shaders slowly. */
export async function bothBackends() {
  const device = await (opening ??= openNodeDevice());
  return { device, cpu: runnerOn(), webgpu: runnerOn(device) };
}

/** A software adapter takes up to a second a step, so by default only the short tests run on WebGPU. */
export const allOnWebGpu = process.env.WEBGPU_TESTS === "all";
