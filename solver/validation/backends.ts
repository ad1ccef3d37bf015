import { afterAll } from "vitest";
import { openNodeDevice } from "../gpu/node";
import { runnerOn } from "./run";

/** For a test file: a runner on each back end. The device closes when the file's tests end. */
export async function bothBackends() {
  const device = await openNodeDevice();
  afterAll(() => device.destroy());
  return { device, cpu: runnerOn(), webgpu: runnerOn(device) };
}
