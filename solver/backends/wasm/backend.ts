import { bindings, memory as places, structs, zippedWasm } from "../../kernels/compiled";
import type { Backend, BufferName, Dispatch, KernelName, Plan, Sizes } from "../backend";

const PAGE_BYTES = 65536;

let compiled: Promise<WebAssembly.Module> | undefined;

function unzip(base64: string): Promise<ArrayBuffer> {
  const zipped = new Response(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)));
  return new Response(zipped.body!.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export function compileKernels(): Promise<WebAssembly.Module> {
  return (compiled ??= unzip(zippedWasm).then((bytes) => WebAssembly.compile(bytes)));
}

/** Runs the shaders' code, translated to SIMD WebAssembly, on one core. */
export class CpuBackend implements Backend {
  readonly floats = {} as Record<BufferName, Float32Array>;
  readonly integers = {} as Record<BufferName, Int32Array>;
  readonly kernels: Record<KernelName, (count: number) => void>;
  private times?: Partial<Record<KernelName, number>>;

  constructor(
    module: WebAssembly.Module,
    private readonly sizes: Sizes,
  ) {
    let end = 0;
    const placed = (Object.keys(bindings) as BufferName[]).map((name) => {
      const { binding } = bindings[name];
      const start = (places.fixedBindings as readonly number[])[binding] ?? Math.ceil(end / 64) * 64;
      end = start + 4 * sizes.buffers[name];
      return { name, start };
    });
    const scratch = Math.ceil(end / 64) * 64;
    const memory = new WebAssembly.Memory({ initial: Math.ceil((scratch + places.scratchBytes) / PAGE_BYTES) });
    const env = { ...Object.fromEntries(placed.map(({ name, start }) => [name, start])), scratch, memory };
    this.kernels = new WebAssembly.Instance(module, { env }).exports as CpuBackend["kernels"];
    for (const { name, start } of placed) {
      this.floats[name] = new Float32Array(memory.buffer, start, sizes.buffers[name]);
      this.integers[name] = new Int32Array(memory.buffer, start, sizes.buffers[name]);
    }
    this.stateOfHeap = this.floats.heap.subarray(0, sizes.heapRead);
  }

  private readonly stateOfHeap: Float32Array;

  write(buffer: BufferName, word: number, data: Float32Array | Int32Array): void {
    (data instanceof Int32Array ? this.integers : this.floats)[buffer].set(data, word);
  }

  run({ start, iteration, maxRepeats, finish }: Plan): void {
    this.dispatch(start);
    for (let repeat = 0; repeat < maxRepeats && !this.integers.status[structs.Status.fields.isDone.word]; repeat++) {
      this.dispatch(iteration);
    }
    this.dispatch(finish);
  }

  dispatch(dispatches: Dispatch[]): void {
    for (let index = 0; index < dispatches.length; index++) {
      const { kernel, count } = dispatches[index];
      const started = this.times ? performance.now() : 0;
      this.kernels[kernel](count);
      if (this.times) this.times[kernel] = (this.times[kernel] ?? 0) + performance.now() - started;
    }
  }

  async read(into: Float32Array): Promise<void> {
    into.set(this.stateOfHeap);
    into.set(this.floats.nodes, this.sizes.heapRead);
  }

  async time(plan: Plan) {
    const times = (this.times = {});
    this.run(plan);
    this.times = undefined;
    return times;
  }

  dispose(): void {}
}
