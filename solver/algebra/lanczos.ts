import { addTo, dot, scaled } from "./vectors";

const STEPS = 40;

type Operator = (vector: Float64Array) => Float64Array;

/** Of a symmetric tridiagonal matrix, by bisection: x is above them all if x I - T has only positive pivots. */
function largestOfTridiagonal(diagonal: number[], beside: number[]): number {
  let [low, high] = [0, Math.max(...diagonal) + 2 * Math.max(...beside)];
  while (high - low > 1e-12 * high) {
    const middle = (low + high) / 2;
    let pivot = 1;
    const isAbove = diagonal.every((entry, row) => (pivot = middle - entry - beside[row] ** 2 / pivot) > 0);
    [low, high] = isAbove ? [low, middle] : [middle, high];
  }
  return high;
}

/** Of an operator that is positive and symmetric in the product that `weigh` defines, by Lanczos's method. */
export function largestEigenvalue(apply: Operator, weigh: Operator, size: number): number {
  const diagonal: number[] = [];
  const beside: number[] = [];
  let previous: Float64Array = new Float64Array(size);
  // A start with no pattern, and so with a share of every eigenvector.
  let next: Float64Array = previous.map((_, index) => Math.sin(index * index + 1));
  for (let step = 0; step < STEPS; step++) {
    const length = Math.sqrt(dot(next, weigh(next)));
    if (step > 0 && !(length > 1e-7 * diagonal[0])) break;
    const current = scaled(next, 1 / length);
    next = apply(current);
    beside.push(step > 0 ? length : 0);
    diagonal.push(dot(next, weigh(current)));
    addTo(next, current, -diagonal[step]);
    addTo(next, previous, -beside[step]);
    previous = current;
  }
  return largestOfTridiagonal(diagonal, beside);
}
