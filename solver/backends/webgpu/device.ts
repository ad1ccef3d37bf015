/** WebGPU cannot be used. The message says why, in the user's terms. */
export class GpuUnavailable extends Error {
  override name = "GpuUnavailable";

  constructor(
    readonly kind: "no-api" | "no-adapter" | "software-adapter" | "no-device",
    message: string,
  ) {
    super(message);
  }
}

export interface OpenDevice {
  device: GPUDevice;
  /** The adapter's vendor and model, as far as it tells them. */
  name: string;
  /** It runs on the CPU, so its timings say nothing about a GPU. */
  isSoftware: boolean;
}

/** Opens a device with WebGPU's default limits. */
export async function openDevice(
  gpu: GPU | undefined,
  { allowSoftware }: { allowSoftware: boolean },
): Promise<OpenDevice> {
  if (!gpu) throw new GpuUnavailable("no-api", "This browser does not offer WebGPU.");
  const adapter = await gpu.requestAdapter({ powerPreference: "high-performance" }).catch(() => null);
  if (!adapter) throw new GpuUnavailable("no-adapter", "WebGPU found no graphics adapter.");

  const { vendor, architecture, description, isFallbackAdapter } = adapter.info ?? {};
  const name = [vendor, architecture].filter(Boolean).join(" ") || description || "an unnamed adapter";
  const isSoftware =
    isFallbackAdapter || /swiftshader|llvmpipe|lavapipe|basic render|\bwarp\b/i.test(`${name} ${description}`);
  if (isSoftware && !allowSoftware) {
    throw new GpuUnavailable(
      "software-adapter",
      `WebGPU has only a software adapter here (${name}), which is slower than the CPU.`,
    );
  }
  try {
    return { device: await adapter.requestDevice(), name, isSoftware };
  } catch (error) {
    throw new GpuUnavailable("no-device", `The graphics adapter refused a WebGPU device: ${(error as Error).message}`);
  }
}

/** Rejects when the device is lost, or reports an error after which its results cannot be trusted. */
export function deviceFailure(device: GPUDevice): Promise<never> {
  return new Promise((_resolve, reject) => {
    device.onuncapturederror = ({ error }) => reject(new Error(`WebGPU failed: ${error.message}`));
    void device.lost.then(({ message }) => reject(new Error(`The WebGPU device was lost. ${message}`)));
  });
}
