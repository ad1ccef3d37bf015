import { addTo, dot, plus } from "../../algebra/vectors";
import { sequence } from "../../scene/shape/geometry";
import type { Rule } from "./quadrature";

// A solid's node reads the flow as a weighted sum over the velocity nodes around it, with no regard to the cells:
// V = D u, and C = L D. Distances count in spacings of those nodes, which are half a cell.

export interface Kernel {
  /** It is zero from this many spacings on, along either axis. */
  reach: number;
  weight(x: number, y: number): number;
  /** Whether it weighs the coefficients of an interpolant of the nodal values, not those values themselves. */
  interpolates: boolean;
}

function fourPoint(offset: number): number {
  const r = Math.abs(offset);
  if (r >= 2) return 0;
  return r < 1
    ? (3 - 2 * r + Math.sqrt(1 + 4 * r - 4 * r * r)) / 8
    : (5 - 2 * r - Math.sqrt(12 * r - 7 - 4 * r * r)) / 8;
}

/** Peskin's regularised delta function. */
export const deltaKernel: Kernel = { reach: 2, weight: (x, y) => fourPoint(x) * fourPoint(y), interpolates: false };

/** Wendland's C² function. */
export const wendlandKernel: Kernel = {
  reach: 3,
  weight(x, y) {
    const r = Math.min(Math.hypot(x, y) / this.reach, 1);
    return (1 - r) ** 4 * (1 + 4 * r);
  },
  interpolates: true,
};

/** The share of its size that an interpolant's coefficients may leave of the values. The flow is f32. */
const TOLERANCE = 1e-8;

/** A kernel on a lattice whose nodes are numbered row by row. Along an axis that `wraps`, the first follows the last. */
export function latticeOf(kernel: Kernel, counts: number[], wraps: boolean[]) {
  const [columns, rows] = counts;
  /** The column or row that stands for this one, or -1. */
  const lineAt = (line: number, axis: number) =>
    wraps[axis] ? ((line % counts[axis]) + counts[axis]) % counts[axis] : line < counts[axis] ? Math.max(line, -1) : -1;

  function valuesOf(coefficients: Float64Array): Float64Array {
    const values = new Float64Array(coefficients.length);
    for (let x = 1 - kernel.reach; x < kernel.reach; x++) {
      const others = new Int32Array(columns).map((_, column) => lineAt(column + x, 0));
      for (let y = 1 - kernel.reach; y < kernel.reach; y++) {
        const weight = kernel.weight(x, y);
        for (let row = 0; row < rows; row++) {
          const first = columns * lineAt(row + y, 1);
          for (let column = 0; first >= 0 && column < columns; column++) {
            if (others[column] >= 0) values[row * columns + column] += weight * coefficients[first + others[column]];
          }
        }
      }
    }
    return values;
  }

  /** The interpolant's, by conjugate gradients. */
  function coefficientsOf(values: Float64Array): Float64Array {
    if (!kernel.interpolates) return values;
    const [solution, remainder] = [new Float64Array(values.length), values.slice()];
    let [search, square] = [values, dot(values, values)];
    for (const goal = TOLERANCE ** 2 * square; square > goal;) {
      const image = valuesOf(search);
      const length = square / dot(search, image);
      addTo(solution, search, length);
      addTo(remainder, image, -length);
      const next = dot(remainder, remainder);
      [search, square] = [plus(remainder, search, next / square), next];
    }
    return solution;
  }

  /** Dividing by what a point reads of the constant 1 makes constants exact. Points beyond the lattice read its nearest. */
  const unit = coefficientsOf(new Float64Array(columns * rows).fill(1));
  const near = (place: number, axis: number) => {
    const inside = wraps[axis] ? place || 0 : place > 0 ? Math.min(place, counts[axis] - 1) : 0;
    const lines = sequence(2 * kernel.reach, (k) => Math.floor(inside) + 1 - kernel.reach + k);
    return lines.map((line) => [lineAt(line, axis), line - inside]).filter(([line]) => line >= 0);
  };
  const weights = new Float64Array(4);
  const rule: Rule = ({ corners, mass }, _, add) =>
    corners.forEach(([x, y], corner) => {
      const across = near(2 * x, 0);
      const stencil = near(2 * y, 1).flatMap(([row, up]) =>
        across.map(([column, along]) => [column, row, kernel.weight(along, up)]),
      );
      const one = stencil.reduce((sum, [column, row, weight]) => sum + weight * unit[row * columns + column], 0);
      for (const [column, row, weight] of stencil) {
        for (let other = 0; other < 4; other++) weights[other] = (mass[4 * corner + other] * weight) / one;
        if (weight > 0) add(column / 2, row / 2, weights);
      }
    });
  return { rule, coefficientsOf };
}
