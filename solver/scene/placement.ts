import { SceneError, type KeyPath } from "./error";
import type { Point, Scene } from "./schema";

/** How far a point is outside the box, in cells. */
export function cellsOutside({ box }: Scene, point: Point): number {
  return Math.max(...point.map((x, axis) => (Math.max(0, -x, x - box.size[axis]) * box.cells[axis]) / box.size[axis]));
}

/** Allows a tenth of a cell, as contact does, so that rounded coordinates may lie against a side. */
export function checkInsideBox(scene: Scene, points: Point[], key: KeyPath, when = ""): void {
  const furthest = points.reduce((a, b) => (cellsOutside(scene, b) > cellsOutside(scene, a) ? b : a));
  if (cellsOutside(scene, furthest) <= 0.1) return;
  const place = furthest.map((x) => Number(x.toPrecision(4))).join(", ");
  throw new SceneError(
    key,
    `reaches (${place})${when}, outside the box from (0, 0) to (${scene.box.size.join(", ")}).`,
  );
}
