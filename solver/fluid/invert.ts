let columns = new Int32Array();

/**
 * Inverts a matrix in place by Gauss-Jordan elimination in the given order, skipping zeros. An unknown whose pivot is
 * below its `negligible` size is one that the system does not hold; its row and column become zero.
 */
export function invert(matrix: Float64Array, size: number, order: number[], negligible: ArrayLike<number>): void {
  if (columns.length < size) columns = new Int32Array(size);
  const filledColumns = columns;
  for (let step = 0; step < size; step++) {
    const pivot = order[step];
    const pivotRow = pivot * size;
    const value = matrix[pivotRow + pivot];
    const scale = Math.abs(value) > negligible[pivot] ? 1 / value : 0;
    matrix[pivotRow + pivot] = 1;
    let filled = 0;
    for (let column = 0; column < size; column++) {
      if ((matrix[pivotRow + column] *= scale) !== 0) filledColumns[filled++] = column;
    }
    for (let row = 0; row < size; row++) {
      const start = row * size;
      const factor = matrix[start + pivot];
      if (row === pivot || factor === 0) continue;
      matrix[start + pivot] = 0;
      for (let index = 0; index < filled; index++) {
        matrix[start + filledColumns[index]] -= factor * matrix[pivotRow + filledColumns[index]];
      }
    }
  }
}
