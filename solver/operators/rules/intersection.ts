import type { Point } from "../../scene/schema";

/** A polygon's corner: x and y, then s and t from 0 to 1 across the element that it was cut from. */
export type Vertex = [x: number, y: number, s: number, t: number];

/** The part of a solid's element that lies in one cell of the fluid's grid. */
export interface Piece {
  cell: [column: number, row: number];
  vertices: Vertex[];
}

/** The parts of a polygon below and above a grid line. */
function split(polygon: Vertex[], axis: number, line: number): [Vertex[], Vertex[]] {
  const below: Vertex[] = [];
  const above: Vertex[] = [];
  for (let index = 0; index < polygon.length; index++) {
    const from = polygon[index];
    const to = polygon[(index + 1) % polygon.length];
    if (from[axis] <= line) below.push(from);
    if (from[axis] >= line) above.push(from);
    if ((from[axis] - line) * (to[axis] - line) < 0) {
      const share = (line - from[axis]) / (to[axis] - from[axis]);
      const crossing = from.map((value, part) => value + share * (to[part] - value)) as Vertex;
      below.push(crossing);
      above.push(crossing);
    }
  }
  return [below, above];
}

/** Cuts a polygon into the grid's columns or rows. The outermost ones take whatever lies beyond the box, unless it is endless. */
function strips(polygon: Vertex[], axis: number, size: number, count: number): [number, Vertex[]][] {
  const places = polygon.map((vertex) => vertex[axis] / size);
  const first = Math.max(count < Infinity ? 0 : -Infinity, Math.min(count - 1, Math.floor(Math.min(...places))));
  const last = Math.max(first, Math.min(count - 1, Math.ceil(Math.max(...places)) - 1));
  const parts: [number, Vertex[]][] = [];
  let rest = polygon;
  for (let index = first; index <= last; index++) {
    let part = rest;
    if (index < last) [part, rest] = split(rest, axis, (index + 1) * size);
    if (part.length > 2) parts.push([index, part]);
  }
  return parts;
}

/** Cuts an element along the lines of a grid with `cells` cells. If it is convex, they tile the square of s and t. */
export function cutElement(corners: Point[], cellSize: Point, cells: number[]): Piece[] {
  const whole = corners.map(([x, y], corner): Vertex => [x, y, Number(corner % 3 > 0), Number(corner > 1)]);
  return strips(whole, 0, cellSize[0], cells[0]).flatMap(([column, strip]) =>
    strips(strip, 1, cellSize[1], cells[1]).map(([row, vertices]): Piece => ({ cell: [column, row], vertices })),
  );
}
