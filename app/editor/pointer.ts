import type { Point } from "../../solver/doors/scene";
import { distance, roundToGrid } from "../../solver/doors/shapes";
import type { PaintContext } from "../picture/context";
import { trace } from "../picture/pen";
import { useEditor } from "../state/editor";
import { currentScene } from "../state/scene";
import { cellSize } from "./as-shown";
import type { Pointer } from "./tool";

export const isSnapping = () => useEditor.getState().snapping;

/** With snapping on, the nearest of the grid's Q2 nodes; otherwise the point with fewer digits. */
export function snapped(point: Point): Point {
  if (!isSnapping()) return roundToGrid(point, cellSize());
  const { size, cells } = currentScene().box;
  return point.map((value, axis) => {
    const spacing = size[axis] / cells[axis] / 2;
    return Number((Math.round(value / spacing) * spacing).toPrecision(6));
  }) as Point;
}

/** A press that has hardly moved is a click. */
export const hasMoved = (from: Pointer, to: Pointer) => distance(from.pixel, to.pixel) > 4;

/** The ghost of something being drawn or moved. */
export function paintGhost(pen: CanvasRenderingContext2D, context: PaintContext, traces: Point[][], closed: boolean) {
  const { transform, palette } = context;
  Object.assign(pen, { strokeStyle: palette.accent, fillStyle: palette.accent, lineWidth: closed ? 2 : 4 });
  Object.assign(pen, { lineJoin: "round", lineCap: "round" });
  pen.beginPath();
  for (const points of traces) {
    const pixels = points.map((point) => transform.toScreen(point));
    if (pixels.length === 1) pen.arc(...pixels[0], 12, 0, 2 * Math.PI);
    else trace(pen, pixels, closed);
  }
  pen.stroke();
  pen.globalAlpha = 0.22;
  if (closed) pen.fill("evenodd");
  pen.globalAlpha = 1;
}
