import { constants } from "../../kernels/compiled";
import { flowAt } from "../../results/field";
import type { KeyPath } from "../../scene/error";
import type { Formula } from "../../scene/formula";
import type { Box, Method, Point, Scene } from "../../scene/schema";
import { sideNames, wrapped } from "../../scene/sides";
import { checked } from "../formula-failure";
import type { Units } from "../units";

/** What a side fixes: the whole velocity, its normal part, its tangential part, or nothing. */
export type SideKind = "wall" | "slip" | "open" | "periodic";

/** The fluid's grid in the kernels' units. See kernels/fluid/field.wgsl for how a field lies in memory. */
export interface Grid {
  nx: number;
  ny: number;
  cell: Point;
  columns: number;
  rows: number;
  plane: number;
  /** Left, right, bottom, top. */
  sides: SideKind[];
  pressure: Method["pressure"];
}

export function gridOf({ box, sides, method }: Scene): Grid {
  const [nx, ny] = box.cells;
  const [columns, rows] = box.cells.map((count) => Math.max(2 * Math.ceil((count + 1) / 2), constants.TILE));
  const aspect = Math.sqrt(box.size[0] / nx / (box.size[1] / ny));
  const kinds = sideNames.map((name) => sides[name].type).map((type) => (type === "inflow" ? "wall" : type));
  return {
    nx,
    ny,
    cell: [aspect, 1 / aspect],
    columns,
    rows,
    plane: columns * rows,
    sides: kinds,
    pressure: method.pressure,
  };
}

/** The word of a field that holds u at a Q2 node; v follows it. */
export function nodeWord({ columns, plane }: Grid, column: number, row: number): number {
  return 4 * ((row & 1) * plane + (row >> 1) * columns) + 2 * column;
}

/** Fills a field's velocity from a function of position. */
export function fillVelocity(grid: Grid, field: Float32Array, velocityAt: (x: number, y: number) => Point): void {
  for (let row = 0; row <= 2 * grid.ny; row++) {
    for (let column = 0; column <= 2 * grid.nx; column++) {
      field.set(velocityAt((column * grid.cell[0]) / 2, (row * grid.cell[1]) / 2), nodeWord(grid, column, row));
    }
  }
}

/** Fills a field's velocity from a pair of formulas, over a unit. */
export function fillFromFormulas(
  grid: Grid,
  field: Float32Array,
  key: KeyPath,
  pair: Formula[],
  { length }: Units,
  unit: number,
  known = {},
): void {
  const [width, height] = grid.cell.map((size) => (size * length) / 2);
  pair.forEach((formula, axis) => {
    for (let row = 0; row <= 2 * grid.ny; row++) {
      const at = checked([...key, axis], formula, { ...known, y: row * height }, "x");
      const first = nodeWord(grid, 0, row) + axis;
      for (let column = 0; column <= 2 * grid.nx; column++) field[first + 2 * column] = at(column * width) / unit;
    }
  });
}

/** A field's velocity times a unit, in the order of a frame's. */
export function nodalVelocity(
  grid: Grid,
  field: Float32Array,
  unit = 1,
  into: Float32Array = new Float32Array(velocityWords(grid)),
) {
  const rowWords = 2 * (2 * grid.nx + 1);
  for (let row = 0; row <= 2 * grid.ny; row++) {
    const first = nodeWord(grid, 0, row);
    for (let word = 0; word < rowWords; word++) into[row * rowWords + word] = field[first + word] * unit;
  }
  return into;
}

/** The cells after which each axis repeats, or 0. */
export const repeatOf = ({ nx, ny, sides }: Grid) =>
  [nx, ny].map((cells, axis) => (sides[2 * axis] === "periodic" ? cells : 0));

export const velocityWords = ({ nx, ny }: Grid) => 2 * (2 * nx + 1) * (2 * ny + 1);

/** Gives a field's velocity at the point of the box nearest to x, y. */
export function velocitySampler(grid: Grid, field: Float32Array): (x: number, y: number) => Point {
  const velocity = nodalVelocity(grid, field);
  const box = { size: [grid.nx * grid.cell[0], grid.ny * grid.cell[1]], cells: [grid.nx, grid.ny] } satisfies Box;
  const periods = repeatOf(grid).map((cells, axis) => cells * grid.cell[axis]) as Point;
  return (x, y) => {
    const { u, v } = flowAt({ velocity }, box, ...wrapped([x, y], periods));
    return [u, v];
  };
}
