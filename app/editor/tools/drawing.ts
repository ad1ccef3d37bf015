import { Circle, RectangleHorizontal } from "lucide-react";
import { bodyOutlines } from "../../../solver/doors/shapes";
import { showHint } from "../../state/notices";
import { withPart } from "../../storage/parts";
import { addItem } from "../actions";
import { BlobIcon, LeafletIcon, MembraneIcon, ObstacleIcon, RingIcon } from "../icons";
import { hasMoved, isSnapping, paintGhost, snapped } from "../pointer";
import { placesToTry } from "../room";
import type * as sketches from "../sketches";
import type { Tool } from "../tool";

type SketchName = Exclude<keyof typeof sketches, "withDefaults">;

function drawingTool(look: Omit<Tool, "begin"> & { id: SketchName }): Tool {
  const isLine = look.id === "leaflet";
  // Sketches bring the mesher with them, which a visitor who only watches never needs.
  const withSketch = (action: (sketch: sketches.Sketch) => void) =>
    withPart(
      () => import("../sketches"),
      (all) => action(all[look.id]),
    );
  return {
    ...look,
    begin(start) {
      let stroke = [start.at];
      let isDrag = false;
      let isStraight = false;
      let draft: sketches.Sketch["draft"];
      withSketch((sketch) => (draft = sketch.draft));
      const drawn = () => (isStraight ? [snapped(stroke[0]), snapped(stroke.at(-1)!)] : stroke);
      return {
        move(pointer) {
          isDrag ||= hasMoved(start, pointer);
          isStraight = isLine && (pointer.shift || isSnapping());
          stroke = [...stroke, pointer.at];
        },
        preview(pen, context) {
          if (!isDrag) return;
          paintGhost(pen, context, draft ? bodyOutlines(draft(stroke)) : [drawn()], !isLine);
        },
        finish: () =>
          withSketch((sketch) => {
            const result = sketch.finish(isDrag || isLine ? drawn() : sketch.usualStroke(start.at));
            if ("hint" in result) showHint(result.hint);
            else addItem("bodies", result.body);
          }),
      };
    },
    useByKeyboard: () =>
      withSketch((sketch) => {
        for (const place of placesToTry()) {
          const result = sketch.finish(sketch.usualStroke(place));
          if ("body" in result) return void addItem("bodies", result.body);
        }
        showHint("There is no room for another body.");
      }),
  };
}

const fromCentre = "Drag from its centre outward.";
const acrossCorners = "Drag from corner to corner.";

export const disc = drawingTool({ id: "disc", label: "Disc", key: "d", icon: Circle, hint: fromCentre });

export const leaflet = drawingTool({
  id: "leaflet",
  label: "Leaflet",
  key: "l",
  icon: LeafletIcon,
  hint: "Draw it from a wall or an obstacle to clamp it.",
});

export const rectangle = drawingTool({
  id: "rectangle",
  label: "Rectangle",
  key: "r",
  icon: RectangleHorizontal,
  hint: acrossCorners,
});

export const ring = drawingTool({
  id: "ring",
  label: "Ring",
  key: "o",
  icon: RingIcon,
  hint: fromCentre,
});

export const blob = drawingTool({
  id: "blob",
  label: "Blob",
  key: "b",
  icon: BlobIcon,
  hint: "Draw a loop.",
});

export const obstacle = drawingTool({
  id: "obstacle",
  label: "Fixed obstacle",
  key: "f",
  icon: ObstacleIcon,
  hint: fromCentre,
});

export const membrane = drawingTool({
  id: "membrane",
  label: "Membrane",
  key: "m",
  icon: MembraneIcon,
  hint: acrossCorners,
});
