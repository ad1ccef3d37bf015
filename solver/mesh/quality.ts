import type { Point } from "../scene/schema";
import { add, cyclic, distance, mean, polar } from "../scene/shape/geometry";
import { boundaryChains, type Patch } from "./assemble";

/** 1 for a square, less for a skewed or long quadrilateral, and negative for one that is not convex. */
export function shapeQuality(points: Point[], cell: ArrayLike<number>): number {
  let worst = 1;
  for (let corner = 0; corner < 4; corner++) {
    const [at, next, previous] = [points[cell[corner]], points[cell[(corner + 1) % 4]], points[cell[(corner + 3) % 4]]];
    const [ax, ay, bx, by] = [next[0] - at[0], next[1] - at[1], previous[0] - at[0], previous[1] - at[1]];
    worst = Math.min(worst, (2 * (ax * by - ay * bx)) / (ax * ax + ay * ay + bx * bx + by * by));
  }
  return worst;
}

export const worstQuality = ({ points, cells }: Patch) =>
  cells.reduce((worst, cell) => Math.min(worst, shapeQuality(points, cell)), 1);

const goodEnough = 0.65;
const passes = 8;

/** Moves each inner node to the middle of its neighbours, or, next to a poor element, to wherever that improves. */
export function smooth({ points, cells }: Patch): void {
  const boundary = new Set(boundaryChains(cells).flat());
  const around = points.map((): number[][] => []);
  for (const cell of cells) for (const node of cell) around[node].push(cell);
  for (let pass = 0; pass < passes; pass++) {
    around.forEach((own, node) => {
      if (boundary.has(node)) return;
      const neighbours = own.map((cell) => points[cyclic(cell, cell.indexOf(node) + 1)]);
      let quality = worstQuality({ points, cells: own });
      const attempt = (place: Point, least: number) => {
        const before = points[node];
        points[node] = place;
        const after = worstQuality({ points, cells: own });
        if (after > least) quality = after;
        else points[node] = before;
      };
      attempt(mean(neighbours), Math.min(quality, goodEnough));
      const reach = distance(points[node], neighbours[0]) / (4 + 2 * pass);
      for (let way = 0; way < 8 && quality < goodEnough; way++) {
        attempt(add(points[node], polar(reach, (way * Math.PI) / 4)), quality);
      }
    });
  }
}
