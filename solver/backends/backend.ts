import type { bindings, kernels } from "../kernels/compiled";

export type BufferName = keyof typeof bindings;
export type KernelName = keyof typeof kernels;

interface Dispatch {
  kernel: KernelName;
  /** Invocations, or workgroups for a kernel whose lanes work together. */
  count: number;
}

/** On the CPU, the host may take a turn between the kernels. */
export type Stage = Dispatch | (() => void);

/** One step. The kernels decide when `iteration` has run often enough. */
export interface Plan {
  start: Stage[];
  iteration: Stage[];
  /** Prepares each repeat after the first. */
  between: Stage[];
  maxRepeats: number;
  finish: Stage[];
}

/** All in words of four bytes. */
export interface Sizes {
  buffers: Record<BufferName, number>;
  /** The start of the heap that is read back, followed by all the nodes. */
  heapRead: number;
}

/** Holds one scene's buffers and runs kernels on them, in the order of the calls. */
export interface Backend {
  /** Whether it must be given all of a step's repeats before it knows how many it needs. */
  readonly encodesAhead: boolean;
  write(buffer: BufferName, word: number, data: Float32Array<ArrayBuffer> | Int32Array<ArrayBuffer>): void;
  run(plan: Plan): void;
  /** The state after all the steps run so far. */
  read(into: Float32Array): Promise<void>;
  dispose(): void;
}

export type CreateBackend = (sizes: Sizes) => Backend;
