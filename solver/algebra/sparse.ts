/** Small dense blocks of one size, such as the elements' matrices. A sparse matrix is the sum of a list of these. */
export interface Blocks {
  size: number;
  /** Each block's unknowns. */
  unknowns: Int32Array;
  /** Each block's entries, row by row. */
  entries: Float64Array;
}

/** A pivot that has shrunk to this share of its entry is only rounding. */
const SINGULAR = 1e-13;

export type Solve = (rightSide: Float64Array) => Float64Array;

export const emptyBlocks = (size: number, unknowns: Int32Array): Blocks => ({
  size,
  unknowns,
  entries: new Float64Array(size * unknowns.length),
});

export const diagonalOf = (entries: Float64Array): Blocks => ({
  size: 1,
  unknowns: Int32Array.from(entries.keys()),
  entries,
});

/** x and y at each of these places. */
export const unknownsAt = (places: Int32Array) =>
  new Int32Array(2 * places.length).map((_, at) => 2 * places[at >> 1] + (at & 1));

/** Blocks with one unknown to a place, once for x and once for y. */
export function forBothAxes({ size, unknowns, entries }: Blocks): Blocks[] {
  return [0, 1].map((axis) => ({ size, unknowns: unknowns.map((place) => 2 * place + axis), entries }));
}

export const scaledMatrix = (matrix: Blocks[], factor: number) =>
  matrix.map((blocks) => ({ ...blocks, entries: blocks.entries.map((entry) => factor * entry) }));

export function product(matrix: Blocks[], vector: Float64Array): Float64Array {
  const sum = new Float64Array(vector.length);
  for (const { size, unknowns, entries } of matrix) {
    for (let first = 0, entry = 0; first < unknowns.length; first += size) {
      for (let row = first; row < first + size; row++) {
        let value = 0;
        for (let column = first; column < first + size; column++) value += entries[entry++] * vector[unknowns[column]];
        sum[unknowns[row]] += value;
      }
    }
  }
  return sum;
}

/** Breadth first, twice: the second time from the far end of each body, which keeps neighbours close in the order. */
function narrowOrder(matrix: Blocks[], free: Float64Array): number[] {
  const blocksOf: Int32Array[][] = Array.from(free, () => []);
  for (const { size, unknowns } of matrix) {
    for (let first = 0; first < unknowns.length; first += size) {
      const block = unknowns.subarray(first, first + size);
      for (let row = 0; row < size; row++) blocksOf[block[row]].push(block);
    }
  }
  const spreadFrom = (starts: Iterable<number>) => {
    const isWaiting = free.slice();
    const order: number[] = [];
    const reach = (unknown: number) => {
      if (isWaiting[unknown]) order.push(unknown);
      isWaiting[unknown] = 0;
    };
    for (const start of starts) {
      let next = order.length;
      for (reach(start); next < order.length; next++) {
        for (const block of blocksOf[order[next]]) for (let row = 0; row < block.length; row++) reach(block[row]);
      }
    }
    return order.reverse();
  };
  return spreadFrom(spreadFrom(free.keys()));
}

/** A lower triangle whose rows are stored from their first entry on. An entry is `values[origins[row] + column]`. */
function skylineOf(matrix: Blocks[], places: Int32Array, count: number) {
  const firsts = new Int32Array(count).map((_, row) => row);
  const eachEntry = (visit: (row: number, column: number, value: number) => void) => {
    for (const { size, unknowns, entries } of matrix) {
      for (let a = 0, entry = 0; a < unknowns.length; a++) {
        const row = places[unknowns[a]];
        for (let b = a - (a % size), end = b + size; b < end; b++, entry++) {
          const column = places[unknowns[b]];
          if (column >= 0 && column <= row) visit(row, column, entries[entry]);
        }
      }
    }
  };
  eachEntry((row, column) => (firsts[row] = Math.min(firsts[row], column)));
  let length = 0;
  const origins = firsts.map((first, row) => (length += row - first + 1) - row - 1);
  const values = new Float64Array(length);
  eachEntry((row, column, value) => (values[origins[row] + column] += value));
  return { firsts, origins, values };
}

/**
 * Factorises a symmetric matrix as L D Lᵀ, without pivoting, on the unknowns that are `free`. The others come out 0, and
 * so does one that the matrix leaves open, such as the zigzag of a slack curve under a P0 multiplier.
 */
export function factorise(matrix: Blocks[], free: Float64Array): Solve {
  const order = Int32Array.from(narrowOrder(matrix, free));
  const places = new Int32Array(free.length).fill(-1);
  order.forEach((unknown, place) => (places[unknown] = place));
  const { firsts, origins, values } = skylineOf(matrix, places, order.length);
  const work = new Float64Array(order.length);

  for (let row = 0; row < order.length; row++) {
    const origin = origins[row];
    const least = SINGULAR * Math.abs(values[origin + row]);
    for (let column = firsts[row]; column < row; column++) {
      const other = origins[column];
      let rest = values[origin + column];
      for (let k = Math.max(firsts[row], firsts[column]); k < column; k++) rest -= work[k] * values[other + k];
      work[column] = rest;
      values[origin + column] = rest / values[other + column];
      values[origin + row] -= rest * values[origin + column];
    }
    if (Math.abs(values[origin + row]) <= least) values[origin + row] = Infinity;
  }

  return (rightSide) => {
    for (let row = 0; row < order.length; row++) {
      const origin = origins[row];
      let rest = rightSide[order[row]];
      for (let column = firsts[row]; column < row; column++) rest -= values[origin + column] * work[column];
      work[row] = rest;
    }
    for (let row = 0; row < order.length; row++) work[row] /= values[origins[row] + row];
    const solution = new Float64Array(rightSide.length);
    for (let row = order.length - 1; row >= 0; row--) {
      const origin = origins[row];
      const value = (solution[order[row]] = work[row]);
      for (let column = firsts[row]; column < row; column++) work[column] -= values[origin + column] * value;
    }
    return solution;
  };
}
