import type { Box } from "../../solver/doors/scene";
import { neighboursAlong, noPeriods } from "./seams";

/** Along one line of Q2 nodes, the integral from half a cell before each node to half a cell after it, in cells. */
function integrateAlong(velocity: Float32Array, first: number, stride: number, cells: number, sums: Float32Array) {
  for (let cell = 0, at = first; cell < cells; cell++, at += 2 * stride) {
    const [a, b, c] = [velocity[at], velocity[at + stride], velocity[at + 2 * stride]];
    const [before, after] = [(5 * a + 8 * b - c) / 24, (5 * c + 8 * b - a) / 24];
    sums[at] += before;
    sums[at + stride] = before + after;
    sums[at + 2 * stride] = after;
  }
}

/**
 * At each Q2 node, the circulation round a rectangle of one cell that is centred there, over its area. That is the
 * vorticity's mean, without the wiggles within a cell that a kink at a solid's edge causes.
 * A side cuts it short, unless that is periodic.
 */
export function meanVorticity(
  velocity: Float32Array,
  { size, cells: [nx, ny] }: Box,
  periods = noPeriods,
): Float32Array {
  const [columns, rows] = [2 * nx + 1, 2 * ny + 1];
  // Laid out as the velocity is: u integrated along x, and v along y.
  const sums = new Float32Array(velocity.length);
  const integrate = (axis: number, first: number, stride: number, cells: number) => {
    integrateAlong(velocity, first, stride, cells, sums);
    const last = first + 2 * cells * stride;
    if (periods[axis]) sums[first] = sums[last] += sums[first];
  };
  for (let row = 0; row < rows; row++) integrate(0, 2 * row * columns, 2, nx);
  for (let column = 0; column < columns; column++) integrate(1, 2 * column + 1, 2 * columns, ny);

  const vorticity = new Float32Array(columns * rows);
  const [across, up] = [neighboursAlong(columns, periods[0]), neighboursAlong(rows, periods[1])];
  for (let row = 0; row < rows; row++) {
    const { before: below, after: above, span: height } = up[row];
    for (let column = 0; column < columns; column++) {
      const { before: left, after: right, span: width } = across[column];
      const ofV = sums[2 * (row * columns + right) + 1] - sums[2 * (row * columns + left) + 1];
      const ofU = sums[2 * (above * columns + column)] - sums[2 * (below * columns + column)];
      const shareOfCell = (width * height) / 4;
      vorticity[row * columns + column] = ((ofV * nx) / size[0] - (ofU * ny) / size[1]) / shareOfCell;
    }
  }
  return vorticity;
}
