import type { Point } from "../../solver/doors/scene";
import { advect, type VelocityField } from "./advect";
import type { Cargo } from "./carrier";
import { neighboursAlong, noPeriods } from "./seams";

/** A scalar at the nodes of Q2 cells that fill the box, row by row from the bottom. */
export interface NodalField {
  cells: Point;
  values: Float32Array;
}

/** From where the fluid at each point of a lattice was at the end of a span of time, back to where it was at its start. */
interface Leg {
  duration: number;
  /** x and y per point. */
  shifts: Float32Array;
}

/** One leg is short enough to be smooth on a coarse lattice. The fine folds come from joining the legs. */
const legsInHorizon = 8;
const [cellsOfLeg, cellsOfExponent] = [6000, 12_000];

function cellsFilling(size: Point, count: number): Point {
  const side = Math.sqrt((size[0] * size[1]) / count);
  return size.map((length) => Math.min(1000, Math.ceil(length / side))) as Point;
}

/** Remembers where the fluid has come from, as far back as its horizon. Before its start, the fluid was at rest. */
export class FlowMap implements Cargo {
  private readonly cells: Point;
  /** The latest first. */
  private readonly legs: Leg[] = [];
  private known?: NodalField;

  constructor(
    private readonly size: Point,
    private readonly horizon: number,
    private readonly periods = noPeriods,
  ) {
    this.cells = cellsFilling(size, cellsOfLeg);
  }

  advance(flow: VelocityField, duration: number, steps: number): void {
    const { size, cells, legs } = this;
    const before = legs[0]?.duration < this.horizon / legsInHorizon ? legs.shift() : undefined;
    const shifts = new Float32Array(2 * (cells[0] + 1) * (cells[1] + 1));
    const point: Point = [0, 0];
    for (let row = 0, at = 0; row <= cells[1]; row++) {
      for (let column = 0; column <= cells[0]; column++) {
        const x = (point[0] = (column * size[0]) / cells[0]);
        const y = (point[1] = (row * size[1]) / cells[1]);
        advect(flow, point, -duration, steps);
        if (before) this.goBack(point, before, 1);
        shifts[at++] = point[0] - x;
        shifts[at++] = point[1] - y;
      }
    }
    legs.unshift({ duration: duration + (before?.duration ?? 0), shifts });
    legs.splice(legsInHorizon + 1);
    this.known = undefined;
  }

  /**
   * The finite-time Lyapunov exponent, backward in time: the logarithm of the map's largest stretch, over the horizon.
   * Its ridges are the lines that the fluid is drawn onto, such as the edge of a jet or of a vortex.
   */
  exponent(): NodalField {
    if (this.known) return this.known;
    const cells = cellsFilling(this.size, cellsOfExponent);
    const [columns, rows] = [2 * cells[0] + 1, 2 * cells[1] + 1];
    const spacing: Point = [this.size[0] / (columns - 1), this.size[1] / (rows - 1)];
    const ways = this.waysBack(columns, rows, spacing);
    const values = new Float32Array(columns * rows);
    const [across, up] = [neighboursAlong(columns, this.periods[0]), neighboursAlong(rows, this.periods[1])];
    for (let row = 0, node = 0; row < rows; row++) {
      const height = up[row].span * spacing[1];
      for (let column = 0; column < columns; column++, node++) {
        const width = across[column].span * spacing[0];
        const left = 2 * (row * columns + across[column].before);
        const right = 2 * (row * columns + across[column].after);
        const below = 2 * (up[row].before * columns + column);
        const above = 2 * (up[row].after * columns + column);
        const a = 1 + (ways[right] - ways[left]) / width;
        const c = (ways[right + 1] - ways[left + 1]) / width;
        const b = (ways[above] - ways[below]) / height;
        const d = 1 + (ways[above + 1] - ways[below + 1]) / height;
        // The larger singular value of the gradient [a b; c d].
        const stretch = (Math.sqrt((a + d) ** 2 + (c - b) ** 2) + Math.sqrt((a - d) ** 2 + (c + b) ** 2)) / 2;
        values[node] = Math.log(Math.max(1, stretch)) / this.horizon;
      }
    }
    return (this.known = { cells, values });
  }

  /** x and y of the way from each point of a lattice to where its fluid was a horizon ago. */
  private waysBack(columns: number, rows: number, spacing: Point): Float64Array {
    const ways = new Float64Array(2 * columns * rows);
    let timeLeft = this.horizon;
    const shares = this.legs.map(({ duration }) => Math.max(0, Math.min(1, 1 + (timeLeft -= duration) / duration)));
    const point: Point = [0, 0];
    for (let node = 0; node < columns * rows; node++) {
      const x = (point[0] = (node % columns) * spacing[0]);
      const y = (point[1] = Math.floor(node / columns) * spacing[1]);
      for (let leg = 0; shares[leg] > 0; leg++) this.goBack(point, this.legs[leg], shares[leg]);
      ways[2 * node] = point[0] - x;
      ways[2 * node + 1] = point[1] - y;
    }
    return ways;
  }

  /** A coordinate in the legs' cells. Beyond a side it is that of the side, or of its image if that is periodic. */
  private inCells(point: Point, axis: number): number {
    const share = point[axis] / this.size[axis];
    return Math.max(0, Math.min(1 - 1e-9, this.periods[axis] ? share - Math.floor(share) : share)) * this.cells[axis];
  }

  /** Moves a point back along a share of a leg. */
  private goBack(point: Point, { shifts }: Leg, share: number): void {
    const { cells } = this;
    const across = this.inCells(point, 0);
    const up = this.inCells(point, 1);
    const s = across - Math.floor(across);
    const t = up - Math.floor(up);
    const stride = 2 * (cells[0] + 1);
    for (let axis = 0, at = Math.floor(up) * stride + 2 * Math.floor(across); axis < 2; axis++, at++) {
      const low = shifts[at] + s * (shifts[at + 2] - shifts[at]);
      const high = shifts[at + stride] + s * (shifts[at + stride + 2] - shifts[at + stride]);
      point[axis] += share * (low + t * (high - low));
    }
  }
}
