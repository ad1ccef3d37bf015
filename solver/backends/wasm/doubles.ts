// WGSL has no f64, and JavaScript no SIMD. These loops are where the host's inversions spend their time.
import { doublesWasm } from "../../kernels/compiled";

/** They take the `byteOffset` of vectors from `take`. Each goes in twos, so it may run one past its count. */
interface Loops {
  multiply(into: number, a: number, b: number, count: number): void;
  subtractProducts(into: number, a: number, b: number, count: number): void;
  addMultiple(into: number, factor: number, a: number, count: number): void;
}

export interface Doubles extends Loops {
  take(): Float64Array;
}

const memory = new WebAssembly.Memory({ initial: 1, maximum: 65536 });
let loops: Loops | undefined;

/** Room for `count` vectors of zeros. They last until the next call. */
export function doubles(count: number, length: number): Doubles {
  const bytes = () => Uint8Array.from(atob(doublesWasm), (letter) => letter.charCodeAt(0));
  loops ??= new WebAssembly.Instance(new WebAssembly.Module(bytes()), { env: { memory } }).exports as unknown as Loops;
  const width = length + (length % 2);
  const missing = 8 * count * width - memory.buffer.byteLength;
  if (missing > 0) memory.grow(Math.ceil(missing / 65536));
  const all = new Float64Array(memory.buffer, 0, count * width).fill(0);
  let end = 0;
  return { ...loops, take: () => all.subarray(end, (end += width) - width + length) };
}
