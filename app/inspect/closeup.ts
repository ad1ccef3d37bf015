import { periodsOf, type Point } from "../../solver/doors/scene";
import { sequence } from "../../solver/doors/shapes";
import type { PaintContext } from "../picture/context";

const cellsAcross = 2.8;

/** A square of the scene, and how it is laid on the screen. */
export interface Closeup extends PaintContext {
  /** Half its side, in the scene's units. */
  reach: number;
  /** The column and the row of each fluid cell in sight. They count on across a seam. */
  cells: Point[];
  cellSize: Point;
  isInSight(point: Point): boolean;
  toPixel(point: Point): Point;
}

export function closeupOf(context: PaintContext, spot: Point, [left, top]: Point, side: number): Closeup {
  const counts = context.shot.discretisation.cells;
  const cellSize = context.transform.box.map((size, axis) => size / counts[axis]) as Point;
  const reach = (cellsAcross / 2) * Math.max(...cellSize);
  const periods = periodsOf(context.shot.scene);
  const [columns, rows] = [0, 1].map((axis) => {
    const [first, last] = [-reach, reach].map((offset) => Math.floor((spot[axis] + offset) / cellSize[axis]));
    const indices = sequence(last - first + 1, (k) => first + k);
    return periods[axis] ? indices : indices.filter((index) => index >= 0 && index < counts[axis]);
  });
  const zoom = side / (2 * reach);
  return {
    ...context,
    reach,
    cellSize,
    cells: rows.flatMap((row) => columns.map((column): Point => [column, row])),
    isInSight: ([x, y]) => Math.max(Math.abs(x - spot[0]), Math.abs(y - spot[1])) < 2.5 * reach,
    toPixel: ([x, y]) => [left + side / 2 + (x - spot[0]) * zoom, top + side / 2 - (y - spot[1]) * zoom],
  };
}
