import { MousePointer2 } from "lucide-react";
import type { Point } from "../../../solver/doors/scene";
import { bodyOutlines, cross, distance, dot, subtract } from "../../../solver/doors/shapes";
import { setCamera } from "../../picture/transform";
import { itemOf, select, useEditor } from "../../state/editor";
import type { Item } from "../../state/names";
import { transformItem } from "../actions";
import { pivotOf, posedBody, thingAt, tracesOf } from "../as-shown";
import { handleAt } from "../handles";
import { hasMoved, isSnapping, paintGhost, snapped } from "../pointer";
import { type Similarity, transformPoint } from "../similarity";
import type { Gesture, Pointer, Tool } from "../tool";

export function pan(start: Pointer): Gesture {
  return {
    move(pointer) {
      if (hasMoved(start, pointer)) setCamera(start.transform.moved(start.pixel, pointer.pixel));
    },
  };
}

const angleStep = 15;

const changes = {
  move: (pivot: Point, from: Pointer, to: Pointer): Similarity => ({
    shift: subtract(snapped(transformPoint(pivot, { shift: subtract(to.at, from.at) })), pivot),
  }),
  resize: (pivot: Point, from: Pointer, to: Pointer): Similarity => ({
    pivot,
    factor: Math.max(0.1, distance(to.at, pivot) / distance(from.at, pivot)),
  }),
  turn(pivot: Point, from: Pointer, to: Pointer): Similarity {
    const [before, after] = [subtract(from.at, pivot), subtract(to.at, pivot)];
    const degrees = (Math.atan2(cross(before, after), dot(before, after)) * 180) / Math.PI;
    return { pivot, degrees: to.shift || isSnapping() ? angleStep * Math.round(degrees / angleStep) : degrees };
  },
};

/** A ghost follows the pointer, and the item takes its place on release. */
function rearrange(item: Item, kind: keyof typeof changes, start: Pointer): Gesture {
  // The body may drift on meanwhile, so the change applies to it as it was when pressed.
  const body = item.list === "bodies" ? posedBody(item.index) : undefined;
  const traces = body ? bodyOutlines(body) : tracesOf(item, start.shot);
  const pivot = pivotOf(item);
  let change: Similarity | undefined;
  return {
    move(pointer) {
      if (change || hasMoved(start, pointer)) change = changes[kind](pivot, start, pointer);
    },
    preview(pen, context) {
      if (!change) return;
      const ghost = traces.map((points) => points.map((point) => transformPoint(point, change!)));
      paintGhost(pen, context, ghost, item.list !== "surfaces");
    },
    finish: () => change && transformItem(item, change, body),
  };
}

export const selectTool: Tool = {
  id: "select",
  label: "Select and move",
  key: "v",
  icon: MousePointer2,
  hint: "Its handles resize and turn a body.",
  cursor(pointer) {
    const handle = handleAt(pointer);
    if (handle) return handle === "turn" ? "grab" : "nwse-resize";
    const thing = thingAt(pointer);
    return !thing ? "default" : itemOf(thing) ? "move" : "pointer";
  },
  begin(start) {
    const handle = handleAt(start);
    if (!handle) select(thingAt(start));
    const item = itemOf(useEditor.getState().selection);
    return item ? rearrange(item, handle ?? "move", start) : pan(start);
  },
};
