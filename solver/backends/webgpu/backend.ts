import { bindings, constants, kernels } from "../../kernels/compiled";
import type { Backend, BufferName, Plan, Sizes, Stage } from "../backend";
import type { Pipelines } from "./pipelines";

/** Every repeat is encoded. Once the slip is small, the rest find nothing to do. */
function unrolled({ start, iteration, between, maxRepeats, finish }: Plan): Stage[] {
  const later = Array.from({ length: maxRepeats - 1 }, () => [...between, ...iteration]);
  return [...start, ...iteration, ...later.flat(), ...finish];
}

const errorKinds = ["validation", "out-of-memory", "internal"] as const;

export class WebGpuBackend implements Backend {
  readonly encodesAhead = true;
  private readonly buffers = {} as Record<BufferName, GPUBuffer>;
  private readonly bindGroup: GPUBindGroup;
  private readonly owned: GPUBuffer[] = [];
  private readonly idleReadbacks: GPUBuffer[];
  /** Rejects once the device has refused some work, which it then skips. Not every browser sends an event for that. */
  private isSound: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly device: GPUDevice,
    private readonly pipelines: Pipelines,
    private readonly sizes: Sizes,
  ) {
    if (4 * Math.max(...Object.values(sizes.buffers)) > device.limits.maxStorageBufferBindingSize) {
      throw new Error("This scene needs a larger buffer than WebGPU allows. Use fewer cells, or the CPU.");
    }
    const entries = (Object.keys(bindings) as BufferName[]).map((name) => {
      const { binding, space } = bindings[name];
      const kind = space === "uniform" ? GPUBufferUsage.UNIFORM : GPUBufferUsage.STORAGE;
      this.buffers[name] = this.createBuffer(sizes.buffers[name], kind | GPUBufferUsage.COPY_SRC);
      return { binding, resource: { buffer: this.buffers[name] } };
    });
    this.bindGroup = this.checked(() => device.createBindGroup({ layout: pipelines.layout, entries }));
    // Two, so that one readback overlaps the next steps. A device that is slow to answer gets more.
    this.idleReadbacks = [this.createReadback(), this.createReadback()];
  }

  private checked<Result>(work: () => Result): Result {
    const { device } = this;
    for (const kind of errorKinds) device.pushErrorScope(kind);
    try {
      return work();
    } finally {
      const errors = Promise.all(errorKinds.map(() => device.popErrorScope()));
      this.isSound = Promise.all([errors, this.isSound]).then(([found]) => {
        const error = found.find(Boolean);
        if (error) throw new Error(error.message);
      });
      // It surfaces at the next readback.
      this.isSound.catch(() => undefined);
    }
  }

  private createBuffer(words: number, usage: number): GPUBuffer {
    const buffer = this.checked(() =>
      this.device.createBuffer({ size: 4 * words, usage: usage | GPUBufferUsage.COPY_DST }),
    );
    this.owned.push(buffer);
    return buffer;
  }

  private createReadback(): GPUBuffer {
    return this.createBuffer(this.sizes.heapRead + this.sizes.buffers.nodes, GPUBufferUsage.MAP_READ);
  }

  write(buffer: BufferName, word: number, data: Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>): void {
    if (data.length > 0) this.device.queue.writeBuffer(this.buffers[buffer], 4 * word, data);
  }

  /** One submission a step keeps each far below the time after which a system resets its device. */
  run(plan: Plan): void {
    this.checked(() => {
      const encoder = this.device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      pass.setBindGroup(0, this.bindGroup);
      for (const stage of unrolled(plan)) {
        if (typeof stage === "function") throw new Error("A device cannot wait for the host within a step");
        const { kernel, count } = stage;
        pass.setPipeline(this.pipelines.byKernel[kernel]);
        pass.dispatchWorkgroups(kernels[kernel].perInvocation ? Math.ceil(count / constants.GROUP) : count);
      }
      pass.end();
      this.device.queue.submit([encoder.finish()]);
    });
  }

  async read(into: Float32Array): Promise<void> {
    const readback = this.idleReadbacks.pop() ?? this.createReadback();
    const heapBytes = 4 * this.sizes.heapRead;
    const encoder = this.device.createCommandEncoder();
    encoder.copyBufferToBuffer(this.buffers.heap, 0, readback, 0, heapBytes);
    encoder.copyBufferToBuffer(this.buffers.nodes, 0, readback, heapBytes, this.buffers.nodes.size);
    this.device.queue.submit([encoder.finish()]);
    await Promise.all([this.isSound, readback.mapAsync(GPUMapMode.READ)]);
    into.set(new Float32Array(readback.getMappedRange()));
    readback.unmap();
    this.idleReadbacks.push(readback);
  }

  dispose(): void {
    for (const buffer of this.owned) buffer.destroy();
  }
}
