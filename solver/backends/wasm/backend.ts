import { bindings, kernels, memory as places, sharedFlagAt, structs, zippedWasm } from "../../kernels/compiled";
import type { Backend, BufferName, CreateBackend, Plan, Sizes, Stage } from "../backend";
import { Crew, type Kernels, type Threads } from "./crew";

const PAGE_BYTES = 65536;
/** A state of fewer words, about 64x64 cells, runs in real time on one thread. */
const WORTH_THREADS = 80_000;

const compiled = new Map<boolean, Promise<WebAssembly.Module>>();

async function compile(isShared: boolean): Promise<WebAssembly.Module> {
  const zipped = new Response(Uint8Array.from(atob(zippedWasm), (letter) => letter.charCodeAt(0)));
  const bytes = await new Response(zipped.body!.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  // One bit says whether the module imports a shared memory.
  if (isShared) new Uint8Array(bytes)[sharedFlagAt] |= 2;
  return WebAssembly.compile(bytes);
}

export async function cpuBackends(threads?: Threads): Promise<CreateBackend> {
  const isShared = threads !== undefined && threads.count > 1;
  if (!compiled.has(isShared)) compiled.set(isShared, compile(isShared));
  const module = await compiled.get(isShared)!;
  return (sizes) => new CpuBackend(module, sizes, isShared ? threads : undefined);
}

/** Runs the shaders' code, translated to SIMD WebAssembly. */
export class CpuBackend implements Backend {
  readonly encodesAhead = false;
  readonly floats = {} as Record<BufferName, Float32Array<ArrayBuffer>>;
  readonly integers = {} as Record<BufferName, Int32Array>;
  readonly kernels: Kernels;
  /** V8 does not count shared memory, so would not hurry to collect it. It counts this, which is never touched. */
  readonly ballast?: ArrayBuffer;
  private readonly crew?: Crew;
  private readonly stateOfHeap: Float32Array;

  constructor(
    module: WebAssembly.Module,
    private readonly sizes: Sizes,
    threads?: Threads,
  ) {
    let end = 0;
    const place = (bytes: number, start = Math.ceil(end / 64) * 64) => (end = start + bytes) - bytes;
    const placed = (Object.keys(bindings) as BufferName[]).map(
      (name) => [name, place(4 * sizes.buffers[name], places.fixedBindings.at(bindings[name].binding))] as const,
    );
    const threadCount = threads && sizes.heapRead >= WORTH_THREADS ? threads.count : 1;
    const scratches = Array.from({ length: threadCount }, () => place(places.scratchBytes));
    const pages = Math.ceil(end / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: threads !== undefined });
    if (threads) this.ballast = new ArrayBuffer(end);
    const [env, ...others] = scratches.map((scratch) => ({ ...Object.fromEntries(placed), scratch, memory }));
    this.kernels = new WebAssembly.Instance(module, { env }).exports as Kernels;
    if (others.length > 0) this.crew = new Crew(threads!, module, others, this.kernels);
    for (const [name, start] of placed) {
      this.floats[name] = new Float32Array(memory.buffer, start, sizes.buffers[name]);
      this.integers[name] = new Int32Array(memory.buffer, start, sizes.buffers[name]);
    }
    this.stateOfHeap = this.floats.heap.subarray(0, sizes.heapRead);
  }

  write(buffer: BufferName, word: number, data: Float32Array | Int32Array): void {
    (data instanceof Int32Array ? this.integers : this.floats)[buffer].set(data, word);
  }

  run({ start, iteration, between, maxRepeats, finish }: Plan): void {
    this.dispatch(start);
    for (let repeat = 0; repeat < maxRepeats && !this.integers.status[structs.Status.fields.isDone.word]; repeat++) {
      if (repeat > 0) this.dispatch(between);
      this.dispatch(iteration);
    }
    this.dispatch(finish);
  }

  dispatch(stages: Stage[]): void {
    for (const stage of stages) {
      if (typeof stage === "function") stage();
      else if (this.crew && stage.count > 1 && !kernels[stage.kernel].addsAtomically)
        this.crew.run(stage.kernel, stage.count);
      else this.kernels[stage.kernel](0, stage.count);
    }
  }

  async read(into: Float32Array): Promise<void> {
    into.set(this.stateOfHeap);
    into.set(this.floats.nodes, this.sizes.heapRead);
  }

  dispose(): void {
    this.crew?.dismiss();
  }
}
