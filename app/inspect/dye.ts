import type { Point } from "../../solver/doors/scene";
import { advect, type VelocityField } from "../picture/advect";
import { noPeriods } from "../picture/seams";

// Paths are followed from every fourth pixel and interpolated between: the flow is much smoother than the dye.
const coarseness = 4;

function catmullRom(before: number, from: number, to: number, after: number, share: number): number {
  const cubic = 3 * (from - to) + after - before;
  const quadratic = 2 * before - 5 * from + 4 * to - after;
  return from + 0.5 * share * (to - before + share * (quadratic + share * cubic));
}

/** How far beyond a side the interpolation reaches, in pixels. */
const apron = 2;

/** For each pixel along an axis and its aprons, `stride` times the pixel that stands for it. */
const standIns = (count: number, period: number, stride: number) =>
  Int32Array.from({ length: count + 2 * apron }, (_, index) => {
    const pixel = index - apron;
    return stride * (period ? (pixel + count) % count : Math.max(0, Math.min(count - 1, pixel)));
  });

/** A concentration from 0 to 1, carried by the flow. It starts as `pattern`, which is also what flows in. */
export class Dye {
  readonly width: number;
  readonly height: number;
  /** Row by row from the bottom. */
  values: Float32Array;
  private spare: Float32Array;
  /** x and y, in pixels, of where the fluid at each point of the coarse lattice came from. */
  private readonly origins: Float32Array;
  private readonly columns: Int32Array;
  private readonly rows: Int32Array;

  constructor(
    private readonly size: Point,
    pixels: number,
    private readonly pattern: (x: number, y: number) => number,
    private readonly periods = noPeriods,
  ) {
    const lattice = Math.sqrt((size[0] * size[1]) / pixels) * coarseness;
    this.width = coarseness * Math.ceil(size[0] / lattice);
    this.height = coarseness * Math.ceil(size[1] / lattice);
    this.values = new Float32Array(this.width * this.height).map((_, pixel) =>
      this.patternAt(pixel % this.width, Math.floor(pixel / this.width)),
    );
    this.spare = this.values.slice();
    this.columns = standIns(this.width, periods[0], 1);
    this.rows = standIns(this.height, periods[1], this.width);
    this.origins = new Float32Array(2 * (this.width / coarseness + 1) * (this.height / coarseness + 1));
  }

  advance(flow: VelocityField, duration: number, steps: number): void {
    this.traceBack(flow, duration, steps);
    const { width, height, origins, spare } = this;
    const stride = 2 * (width / coarseness + 1);
    for (let row = 0, pixel = 0; row < height; row++) {
      const share = ((row % coarseness) + 0.5) / coarseness;
      const first = Math.floor(row / coarseness) * stride;
      const onRow = (at: number) => origins[at] + share * (origins[at + stride] - origins[at]);
      for (let at = first; at < first + stride - 2; at += 2) {
        const x = onRow(at);
        const y = onRow(at + 1);
        const dx = (onRow(at + 2) - x) / coarseness;
        const dy = (onRow(at + 3) - y) / coarseness;
        for (let step = 0.5; step < coarseness; step++) spare[pixel++] = this.sample(x + step * dx, y + step * dy);
      }
    }
    [this.values, this.spare] = [spare, this.values];
  }

  private traceBack(flow: VelocityField, duration: number, steps: number): void {
    const { width, height, size, origins } = this;
    const point: Point = [0, 0];
    for (let row = 0, at = 0; row <= height; row += coarseness) {
      for (let column = 0; column <= width; column += coarseness) {
        point[0] = (column / width) * size[0];
        point[1] = (row / height) * size[1];
        advect(flow, point, -duration, steps);
        origins[at++] = (point[0] / size[0]) * width - 0.5;
        origins[at++] = (point[1] / size[1]) * height - 0.5;
      }
    }
  }

  private patternAt(column: number, row: number): number {
    return this.pattern(((column + 0.5) / this.width) * this.size[0], ((row + 0.5) / this.height) * this.size[1]);
  }

  /** Bicubic, since bilinear would smear the dye within seconds; held between the four nearest values. */
  private sample(x: number, y: number): number {
    const { width, height, values, columns, rows, periods } = this;
    if (periods[0]) x -= width * Math.floor((x + 0.5) / width);
    if (periods[1]) y -= height * Math.floor((y + 0.5) / height);
    if (!(x >= -0.5 && x <= width - 0.5 && y >= -0.5 && y <= height - 0.5)) return this.patternAt(x, y);
    const column = Math.floor(x) + apron;
    const row = Math.floor(y) + apron;
    const lowerLeft = values[rows[row] + columns[column]];
    const lowerRight = values[rows[row] + columns[column + 1]];
    const upperLeft = values[rows[row + 1] + columns[column]];
    const upperRight = values[rows[row + 1] + columns[column + 1]];
    const lowest = Math.min(lowerLeft, lowerRight, upperLeft, upperRight);
    const highest = Math.max(lowerLeft, lowerRight, upperLeft, upperRight);
    if (highest - lowest < 1e-3) return lowerLeft;
    const share = x + apron - column;
    const value = catmullRom(
      this.alongRow(rows[row - 1], column, share),
      this.alongRow(rows[row], column, share),
      this.alongRow(rows[row + 1], column, share),
      this.alongRow(rows[row + 2], column, share),
      y + apron - row,
    );
    return Math.max(lowest, Math.min(highest, value));
  }

  private alongRow(first: number, column: number, share: number): number {
    const { values, columns } = this;
    return catmullRom(
      values[first + columns[column - 1]],
      values[first + columns[column]],
      values[first + columns[column + 1]],
      values[first + columns[column + 2]],
      share,
    );
  }
}
