import { existsSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { findSwiftShader } from "./chromium";
import { GpuUnavailable, openDevice, type OpenDevice } from "./device";
import { narrowDevices } from "./pipelines";

/** Dawn crashes if its instance is collected while a device lives. */
const instances: GPU[] = [];

/**
 * Opens a device through the npm package `webgpu`, which is Dawn: on the GPU if there is one, or else on Chromium's
 * SwiftShader. A runtime that has WebGPU of its own, as Deno has wgpu, uses that.
 */
export async function openNodeGpu(): Promise<OpenDevice> {
  if (globalThis.navigator?.gpu) return openDevice(navigator.gpu, { allowSoftware: true });
  const { create, globals } = await import("webgpu").catch((error: Error) => {
    throw new GpuUnavailable("no-api", `The npm package "webgpu" did not load: ${error.message.split("\n")[0]}`);
  });
  Object.assign(globalThis, globals);
  const open = async () => {
    instances.push(create([]));
    const opened = await openDevice(instances.at(-1), { allowSoftware: true });
    if (opened.isSoftware) narrowDevices.add(opened.device);
    return opened;
  };

  const chosenDriver = process.env.VK_DRIVER_FILES || process.env.VK_ICD_FILENAMES;
  const swiftShader = findSwiftShader();
  // Dawn prints warnings while it looks for a GPU, so do not look where there plainly is none.
  const mayHaveGpu =
    process.platform !== "linux" || ["/dev/dri", "/dev/nvidia0", "/dev/dxg"].some((path) => existsSync(path));
  if (mayHaveGpu || !swiftShader) {
    try {
      return await open();
    } catch (error) {
      if (!swiftShader) throw error;
    }
  }
  if (!chosenDriver) process.env.VK_ICD_FILENAMES = swiftShader;
  preloadVulkanLoader(swiftShader);
  return open();
}

/** Dawn asks for the Vulkan loader by name. Where the system has none, Chromium's will do once it is in the process. */
function preloadVulkanLoader(driverFile: string): void {
  const keepLoaded = 0x1000; // RTLD_NODELETE
  try {
    process.dlopen(
      { exports: {} },
      join(dirname(driverFile), "libvulkan.so.1"),
      constants.dlopen.RTLD_NOW | keepLoaded,
    );
  } catch {
    // Node always objects that the library is not an addon, but it stays loaded.
  }
}

/** Destroy the device when done, or it keeps the process alive. */
export async function openNodeDevice(): Promise<GPUDevice> {
  return (await openNodeGpu()).device;
}
