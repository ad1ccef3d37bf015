import type { KernelName } from "../backend";

/** A kernel's invocations or workgroups from `first` up to `end`. */
export type Kernels = Record<KernelName, (first: number, end: number) => void>;

/** What a thread needs to help with one back end's kernels. */
export interface Hiring {
  module: WebAssembly.Module;
  env: WebAssembly.ModuleImports;
  board: Int32Array;
}

/** How this platform starts threads. Each must call `help` with its hiring. */
export interface Threads {
  /** With the one that calls the back end. */
  count: number;
  start(hiring: Hiring): { terminate(): unknown };
}

/**
 * Takes shares of the dispatch on the board until none is left. The leader takes them from the front and helpers from the
 * back, so that each finds its data in its own cache. It uses nothing outside itself, as Node.js starts a thread from text.
 *
 * The board holds the shares left (the first, and 256 times the end), those unfinished, the kernel, its count, its
 * shares, and whether one has failed.
 */
function takeShares(board: Int32Array, kernels: Kernels[KernelName][], isLeader: boolean): void {
  for (let left = Atomics.load(board, 0); (left & 255) < left >> 8; left = Atomics.load(board, 0)) {
    if (Atomics.compareExchange(board, 0, left, isLeader ? left + 1 : left - 256) !== left) continue;
    const share = isLeader ? left & 255 : (left >> 8) - 1;
    const size = board[3] / board[4];
    try {
      kernels[board[2]](Math.round(share * size), Math.round((share + 1) * size));
    } catch {
      board[5] = 1;
    }
    if (Atomics.sub(board, 1, 1) === 1) Atomics.notify(board, 1);
  }
}

/** Spins for some milliseconds before it sleeps. */
function waitWhile(board: Int32Array, word: number, value: number, patience: number): void {
  for (const until = performance.now() + patience; performance.now() < until;) {
    for (let spin = 0; spin < 100; spin++) if (Atomics.load(board, word) !== value) return;
  }
  Atomics.wait(board, word, value);
}

/** A helper's whole life. */
export function help({ module, env, board }: Hiring, take = takeShares, wait = waitWhile): never {
  const kernels = Object.values(new WebAssembly.Instance(module, { env }).exports) as Kernels[KernelName][];
  for (;;) {
    const left = Atomics.load(board, 0);
    if ((left & 255) < left >> 8) take(board, kernels, false);
    // It stays awake through a step's serial parts, since a thread that wakes is often put on the leader's core.
    else wait(board, 0, left, 5);
  }
}

/** A function of a hiring, as text. */
export const helpAsText = () => `(hiring) => (${help})(hiring, ${takeShares}, ${waitWhile})`;

const MOST_SHARES = 32;

/** Shares dispatches out. Nothing waits for a helper to start, and no result depends on who took which share. */
export class Crew {
  private readonly board = new Int32Array(new SharedArrayBuffer(24));
  private readonly helpers: { terminate(): unknown }[] = [];
  private readonly names: string[];
  private readonly kernels: Kernels[KernelName][];

  constructor(threads: Threads, module: WebAssembly.Module, envs: WebAssembly.ModuleImports[], kernels: Kernels) {
    [this.names, this.kernels] = [Object.keys(kernels), Object.values(kernels)];
    try {
      for (const env of envs) this.helpers.push(threads.start({ module, env, board: this.board }));
    } catch {
      // The system allows no more threads. Those that there are take all the shares.
    }
  }

  run(kernel: KernelName, count: number): void {
    const { board } = this;
    board[1] = board[4] = Math.min(count, MOST_SHARES);
    board[2] = this.names.indexOf(kernel);
    board[3] = count;
    Atomics.store(board, 0, 256 * board[4]);
    Atomics.notify(board, 0);
    takeShares(board, this.kernels, true);
    for (let open = Atomics.load(board, 1); open > 0; open = Atomics.load(board, 1)) waitWhile(board, 1, open, 0.3);
    if (board[5] === 1) throw new Error(`The kernel ${kernel} failed`);
  }

  dismiss(): void {
    for (const helper of this.helpers) helper.terminate();
  }
}
