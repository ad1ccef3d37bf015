import type { Point } from "../../solver/doors/scene";

type Cells = readonly [number, number];

/**
 * The stream function at the nine nodes of each cell, row by row. Each cell integrates the flux from its own lower
 * left corner, so a source only offsets the lines along one grid line instead of bunching them there.
 */
function streamFunction(velocity: Float32Array, size: Point, [nx, ny]: Cells): Float64Array {
  const rowStride = 2 * (2 * nx + 1);
  const psi = new Float64Array(9 * nx * ny);
  /** The integral of the quadratic through three nodal values, up to the second or the third node. */
  const flux = (first: number, stride: number, length: number, upTo: number) => {
    const a = velocity[first];
    const b = velocity[first + stride];
    const c = velocity[first + 2 * stride];
    return length * (upTo === 1 ? (5 * a + 8 * b - c) / 24 : (a + 4 * b + c) / 6);
  };
  for (let cell = 0; cell < nx * ny; cell++) {
    const [column, row, at] = [cell % nx, Math.floor(cell / nx), 9 * cell];
    const corner = 2 * row * rowStride + 4 * column;
    const right = (line: number, upTo: number) => flux(corner + line * rowStride + 1, 2, -size[0] / nx, upTo);
    const up = (line: number, upTo: number) => flux(corner + 2 * line, rowStride, size[1] / ny, upTo);
    psi[at] = row > 0 ? psi[at - 9 * nx + 6] : column > 0 ? psi[at - 9 + 2] : 0;
    for (let upTo = 1; upTo <= 2; upTo++) {
      psi[at + upTo] = psi[at] + right(0, upTo);
      psi[at + 3 * upTo] = psi[at] + up(0, upTo);
    }
    psi[at + 5] = psi[at + 2] + up(2, 1);
    psi[at + 7] = psi[at + 6] + right(2, 1);
    psi[at + 8] = psi[at + 6] + right(2, 2);
    psi[at + 4] = (psi[at + 1] + up(1, 1) + psi[at + 3] + right(1, 1)) / 2;
  }
  return psi;
}

/**
 * A net flow along a seam makes the stream function jump across it. Lines meet there if they part that flow evenly, so
 * the spacing gives way to the larger of the two jumps.
 */
function spacingAcrossSeams(spacing: number, psi: Float64Array, [nx, ny]: Cells, periods: Point): number {
  const jumps = [psi[9 * (nx - 1) + 2], psi[9 * nx * (ny - 1) + 6]];
  const jump = Math.max(...jumps.map((flux, axis) => (periods[axis] ? Math.abs(flux) : 0)));
  const lines = Math.round(jump / spacing);
  return lines > 0 ? jump / lines : spacing;
}

// The eight triangles round a cell's centre, by their outer nodes.
const rim = [0, 1, 2, 5, 8, 7, 6, 3, 0];

/** Calls `segment` for each piece of `count` streamlines, with the same flux between any two neighbours. */
export function traceStreamlines(
  velocity: Float32Array,
  size: Point,
  cells: Cells,
  periods: Point,
  count: number,
  segment: (x0: number, y0: number, x1: number, y1: number) => void,
): void {
  const psi = streamFunction(velocity, size, cells);
  const lowest = psi.reduce((a, b) => Math.min(a, b));
  const range = psi.reduce((a, b) => Math.max(a, b)) - lowest;
  const spacing = spacingAcrossSeams(range / count, psi, cells, periods);
  if (!(spacing > 0 && spacing < Infinity)) return;
  // In these units the streamlines are the whole numbers.
  const levels = psi.map((value) => (value - lowest) / spacing - 0.5);
  const [nx, ny] = cells;
  const x = (node: number) => ((2 * (Math.floor(node / 9) % nx) + (node % 3)) * size[0]) / (2 * nx);
  const y = (node: number) => ((2 * Math.floor(node / 9 / nx) + Math.floor((node % 9) / 3)) * size[1]) / (2 * ny);
  const crossing = (coordinate: typeof x, from: number, to: number, level: number) =>
    coordinate(from) + ((coordinate(to) - coordinate(from)) * (level - levels[from])) / (levels[to] - levels[from]);

  for (let at = 0; at < levels.length; at += 9) {
    for (let side = 0; side < 8; side++) {
      const band = Math.ceil(levels[at + 4]);
      if (band === Math.ceil(levels[at + rim[side]]) && band === Math.ceil(levels[at + rim[side + 1]])) continue;
      let low = at + 4;
      let middle = at + rim[side];
      let high = at + rim[side + 1];
      if (levels[low] > levels[middle]) [low, middle] = [middle, low];
      if (levels[middle] > levels[high]) [middle, high] = [high, middle];
      if (levels[low] > levels[middle]) [low, middle] = [middle, low];
      for (let level = Math.ceil(levels[low]); level < levels[high]; level++) {
        const end = level < levels[middle] ? low : high;
        const [x0, y0] = [crossing(x, low, high, level), crossing(y, low, high, level)];
        segment(x0, y0, crossing(x, middle, end, level), crossing(y, middle, end, level));
      }
    }
  }
}
