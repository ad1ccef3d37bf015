import type { Point } from "../../solver/doors/scene";
import { add, distance } from "../../solver/doors/shapes";
import type { PaintContext, Painter } from "../picture/context";
import { paintDot, line, trace } from "../picture/pen";
import { paintImages } from "../picture/seams";
import { sideEnds } from "../picture/sides";
import { itemOf, useEditor } from "../state/editor";
import { modeChoice } from "../state/view";
import { tracesOf } from "./as-shown";
import { paintGhost } from "./pointer";
import type { Pointer } from "./tool";

const padding = 9;

/** The selection's handles, in pixels. They show only while the select tool is in hand. */
function handlesOf({ shot, transform }: PaintContext): { corners: Point[]; turner: Point } | undefined {
  const { tool, selection } = useEditor.getState();
  const item = itemOf(selection);
  if (tool !== "select" || !item || item.list === "sources") return undefined;
  const pixels = (tracesOf(item, shot)[0] ?? []).map((point) => transform.toScreen(point));
  if (pixels.length === 0) return undefined;
  const [left, top] = [0, 1].map((axis) => Math.min(...pixels.map((pixel) => pixel[axis])) - padding);
  const [right, bottom] = [0, 1].map((axis) => Math.max(...pixels.map((pixel) => pixel[axis])) + padding);
  // prettier-ignore
  return { corners: [[left, top], [right, top], [right, bottom], [left, bottom]], turner: [(left + right) / 2, top - 18] };
}

export function handleAt(pointer: Pointer): "resize" | "turn" | undefined {
  const handles = handlesOf(pointer);
  const isNear = (handle: Point) => distance(handle, pointer.pixel) <= pointer.reach * pointer.transform.scale;
  if (handles?.corners.some(isNear)) return "resize";
  return handles && isNear(handles.turner) ? "turn" : undefined;
}

export const paintSelection: Painter = (pen, context) => {
  const { selection } = useEditor.getState();
  const { shot, transform, palette } = context;
  // Outside the editor a selection only says which body the sliders act on.
  if (!selection || (modeChoice.get() !== "edit" && itemOf(selection)?.list !== "bodies")) return;
  if ("side" in selection) return paintGhost(pen, context, [sideEnds(shot.scene.box.size, selection.side)], false);
  Object.assign(pen, { strokeStyle: palette.accent, fillStyle: palette.surface, lineWidth: 3, lineJoin: "round" });
  const traces = tracesOf(selection, shot);
  paintImages(pen, context, traces.flat(), () => {
    pen.beginPath();
    for (const points of traces) {
      const pixels = points.map((point) => transform.toScreen(point));
      if (selection.list === "sources") pen.arc(...pixels[0], 23, 0, 2 * Math.PI);
      else trace(pen, pixels, selection.list === "bodies");
    }
    pen.stroke();
  });

  const handles = handlesOf(context);
  if (!handles) return;
  pen.lineWidth = 1;
  line(pen, handles.corners, true);
  line(pen, [handles.turner, add(handles.turner, [0, 18])]);
  pen.lineWidth = 1.5;
  paintDot(pen, handles.turner, 5);
  pen.beginPath();
  for (const [x, y] of handles.corners) pen.roundRect(x - 4.5, y - 4.5, 9, 9, 2);
  pen.fill();
  pen.stroke();
};
