import { bindings, kernels } from "../../kernels/compiled";
import type { KernelName } from "../backend";

export interface Pipelines {
  layout: GPUBindGroupLayout;
  byKernel: Record<KernelName, GPUComputePipeline>;
}

export const kernelsOnDevice = (Object.keys(kernels) as KernelName[]).filter((name) => kernels[name].isOnDevice);

const built = new WeakMap<GPUDevice, Promise<Pipelines>>();

/** Devices that run a workgroup's lanes in turn, and so are several times faster with few. */
export const narrowDevices = new WeakSet<GPUDevice>();

/** Compiles every kernel, once for each device. Rejects if the device refuses a shader. */
export function pipelinesFor(device: GPUDevice): Promise<Pipelines> {
  const pipelines = built.get(device) ?? build(device);
  built.set(device, pipelines);
  return pipelines;
}

async function build(device: GPUDevice): Promise<Pipelines> {
  // A device that solves on its CPU never fetches it.
  const { wgsl } = await import("../../kernels/compiled-shader");
  const code = narrowDevices.has(device)
    ? wgsl.replace(/(?<=const (LINE_)?LANES=)\d+/g, (lanes) => `${Number(lanes) / 8}`)
    : wgsl;
  const module = device.createShaderModule({ code });
  const error = (await module.getCompilationInfo()).messages.find(({ type }) => type === "error");
  if (error) throw new Error(`A shader did not compile: ${error.message} (line ${error.lineNum})`);

  const layout = device.createBindGroupLayout({
    entries: Object.values(bindings).map(({ binding, space, isReadOnly }) => ({
      binding,
      visibility: GPUShaderStage.COMPUTE,
      buffer: { type: space === "uniform" ? space : isReadOnly ? "read-only-storage" : "storage" },
    })),
  });
  const pipelineLayout = device.createPipelineLayout({ bindGroupLayouts: [layout] });
  const entries = kernelsOnDevice.map(async (entryPoint) => [
    entryPoint,
    await device.createComputePipelineAsync({ layout: pipelineLayout, compute: { module, entryPoint } }),
  ]);
  return { layout, byKernel: Object.fromEntries(await Promise.all(entries)) };
}
