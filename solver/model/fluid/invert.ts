import { type Doubles, doubles } from "../../backends/wasm/doubles";

// Symmetric matrices are inverted by sweeping their pivots. An unknown whose pivot is below its `negligible` size is one
// that the system does not hold; its row and column become zero. Sweeping keeps a matrix symmetric at the price of its sign.

/** Many small symmetric matrices, as the values that each entry takes in them. Mirrored entries are the same array. */
export type Batch = Float64Array[][];

export function batchOf(size: number, room: Doubles): Batch {
  const lower = Array.from({ length: size }, (_, row) => Array.from({ length: row + 1 }, room.take));
  return lower.map((_, row) => lower.map((_, column) => lower[Math.max(row, column)][Math.min(row, column)]));
}

/** In place, among the first `negligible.length` unknowns. One long loop for each entry is what makes it quick. */
export function invertBatch(batch: Batch, negligible: number[], room: Doubles, scaled: Float64Array): void {
  const { multiply, subtractProducts, addMultiple } = room;
  const [size, count, spare] = [negligible.length, scaled.length, scaled.byteOffset];
  const at = batch.map((row) => row.map(({ byteOffset }) => byteOffset));
  for (let pivot = 0; pivot < size; pivot++) {
    const [line, scales] = [at[pivot], batch[pivot][pivot]];
    for (let k = 0; k < count; k++) scales[k] = Math.abs(scales[k]) > negligible[pivot] ? 1 / scales[k] : 0;
    for (let row = size - 1; row >= 0; row--) {
      if (row === pivot) continue;
      multiply(spare, line[row], line[pivot], count);
      for (let column = 0; column <= row; column++) {
        if (column !== pivot) subtractProducts(at[row][column], spare, line[column], count);
      }
      multiply(line[row], line[row], line[pivot], count);
    }
    addMultiple(line[pivot], -2, line[pivot], count);
  }
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) addMultiple(at[row][column], -2, at[row][column], count);
  }
}

/** Reads the lower triangle, and leaves the whole inverse. It is quickest with the unknowns that couple least at the end. */
export function invertSymmetric(matrix: Float64Array, size: number, negligible = 0): void {
  const { take, addMultiple } = doubles(size + 1, size);
  const [line, ...rows] = Array.from({ length: size + 1 }, take);
  const [lineAt, ...at] = [line, ...rows].map(({ byteOffset }) => byteOffset);
  rows.forEach((row, index) => row.set(matrix.subarray(index * size, (index + 1) * size)));
  for (let pivot = size - 1; pivot >= 0; pivot--) {
    const own = rows[pivot];
    const scale = Math.abs(own[pivot]) > negligible ? 1 / own[pivot] : 0;
    line.set(own);
    line[pivot] = 0;
    for (let column = 0; column < pivot; column++) own[column] *= scale;
    for (let row = pivot + 1; row < size; row++) rows[row][pivot] = (line[row] = rows[row][pivot]) * scale;
    for (let row = 0; row < size; row++) if (line[row] !== 0) addMultiple(at[row], -line[row] * scale, lineAt, row + 1);
    own[pivot] = -scale;
  }
  for (let row = 0; row < size; row++) {
    const own = rows[row];
    for (let column = 0; column <= row; column++)
      matrix[row * size + column] = matrix[column * size + row] = -own[column];
  }
}
