import { bindings, constants, kernels } from "../../kernels/compiled";
import type { Backend, BufferName, Dispatch, KernelName, Plan, Sizes } from "../backend";
import type { Pipelines } from "./pipelines";

/** Every repeat is encoded. Once the slip is small, the rest find nothing to do. */
export function unrolled({ start, iteration, between, maxRepeats, finish }: Plan): Dispatch[] {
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
      this.encode(encoder.beginComputePass(), unrolled(plan));
      this.device.queue.submit([encoder.finish()]);
    });
  }

  private encode(pass: GPUComputePassEncoder, dispatches: Dispatch[]): void {
    pass.setBindGroup(0, this.bindGroup);
    for (const { kernel, count } of dispatches) {
      pass.setPipeline(this.pipelines.byKernel[kernel]);
      pass.dispatchWorkgroups(kernels[kernel].perInvocation ? Math.ceil(count / constants.GROUP) : count);
    }
    pass.end();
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

  async time(plan: Plan) {
    const times: Partial<Record<KernelName, number>> = {};
    if (!this.device.features.has("timestamp-query")) {
      this.run(plan);
      return times;
    }
    const dispatches = unrolled(plan);
    const querySet = this.device.createQuerySet({ type: "timestamp", count: 2 * dispatches.length });
    const size = 8 * querySet.count;
    const resolved = this.device.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
    const readable = this.device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
    const encoder = this.device.createCommandEncoder();
    dispatches.forEach((dispatch, index) => {
      const timestampWrites = { querySet, beginningOfPassWriteIndex: 2 * index, endOfPassWriteIndex: 2 * index + 1 };
      this.encode(encoder.beginComputePass({ timestampWrites }), [dispatch]);
    });
    encoder.resolveQuerySet(querySet, 0, querySet.count, resolved, 0);
    encoder.copyBufferToBuffer(resolved, 0, readable, 0, size);
    this.device.queue.submit([encoder.finish()]);
    await readable.mapAsync(GPUMapMode.READ);
    const nanoseconds = new BigInt64Array(readable.getMappedRange());
    dispatches.forEach(({ kernel }, index) => {
      times[kernel] = (times[kernel] ?? 0) + Number(nanoseconds[2 * index + 1] - nanoseconds[2 * index]) / 1e6;
    });
    for (const resource of [querySet, resolved, readable]) resource.destroy();
    return times;
  }

  dispose(): void {
    for (const buffer of this.owned) buffer.destroy();
  }
}
