import { Pin } from "lucide-react";
import { type Point, referenceScales } from "../../../solver/doors/scene";
import { distance, isFixed, roundToGrid } from "../../../solver/doors/shapes";
import { roundTo } from "../../controls/numbers";
import type { ShownBody } from "../../picture/bodies";
import { paintSpring } from "../../picture/fixtures";
import { select, selectedBody, useEditor } from "../../state/editor";
import { showHint } from "../../state/notices";
import { currentScene, editScene } from "../../state/scene";
import { addItem, putItem } from "../actions";
import { bodyAt, cellSize, drawnPoint, graspOf, posedBody, shownPoint } from "../as-shown";
import { PorousWallIcon, SourceIcon, TetherIcon } from "../icons";
import { stressUnit } from "../materials";
import { hasMoved, paintGhost, snapped } from "../pointer";
import { intoBox } from "../room";
import { poseOf, transformPoint } from "../similarity";
import type { Pointer, Tool } from "../tool";

function movableBodyAt(pointer: Pointer, hint: string): ShownBody | undefined {
  const shown = bodyAt(pointer);
  if (shown && !isFixed(shown.body)) return shown;
  showHint(shown ? "An obstacle is fixed already." : hint);
  return undefined;
}

function withSelectedBody(action: (index: number) => void) {
  const index = selectedBody(useEditor.getState());
  if (index === undefined) showHint("Select a body first.");
  else action(index);
}

/** A pin holds a point where it was drawn, so a body that has drifted is drawn anew where it is. */
function addPin(index: number, at: Point) {
  const body = posedBody(index);
  select({ list: "bodies", index });
  putItem({ list: "bodies", index }, { ...body, pins: [...body.pins, at] });
}

export const pin: Tool = {
  id: "pin",
  label: "Pin",
  key: "p",
  icon: Pin,
  hint: "Click a body to pin it, or a pin to take it out.",
  begin(pointer) {
    const isHit = (at: Point) => distance(at, pointer.at) < pointer.reach;
    const pinned = currentScene().bodies.findIndex(({ pins }) => pins.some(isHit));
    if (pinned >= 0) {
      editScene(({ bodies }) => void (bodies[pinned].pins = bodies[pinned].pins.filter((at) => !isHit(at))));
      return;
    }
    const shown = movableBodyAt(pointer, "A pin goes through a body. Click on one.");
    if (!shown) return;
    addPin(shown.index, roundToGrid(transformPoint(drawnPoint(shown, pointer.at), poseOf(shown)), cellSize()));
  },
  useByKeyboard: () => withSelectedBody((index) => addPin(index, graspOf(posedBody(index)))),
};

function addTether(index: number, at: Point, to: Point, length: number) {
  const stiffness = roundTo(20 * stressUnit(currentScene()), 3);
  editScene(({ bodies }) => void bodies[index].tethers.push({ at, to, stiffness, length: roundTo(length, 3) }));
  select({ list: "bodies", index });
}

export const tether: Tool = {
  id: "tether",
  label: "Tether",
  key: "t",
  icon: TetherIcon,
  hint: "Drag from a body to where the spring is tied.",
  begin(start) {
    const shown = movableBodyAt(start, "A tether starts on a body. Drag from one.");
    if (!shown) return;
    const { index } = shown;
    const at = drawnPoint(shown, start.at);
    const held = (shot: Pointer["shot"]) => shownPoint(shot, index, at);
    let to = start.at;
    return {
      move: (pointer) => void (to = intoBox(snapped(pointer.at))),
      preview(pen, { shot, transform, palette }) {
        Object.assign(pen, { strokeStyle: palette.accent, fillStyle: palette.surface });
        paintSpring(pen, transform.toScreen(held(shot)), transform.toScreen(to));
      },
      finish: (end) => addTether(index, at, snapped(to), hasMoved(start, end) ? distance(held(end.shot), to) : 0),
    };
  },
  useByKeyboard: () =>
    withSelectedBody((index) => addTether(index, graspOf(currentScene().bodies[index]), graspOf(posedBody(index)), 0)),
};

const middle = () => currentScene().box.size.map((side) => side / 2) as Point;

function addSource(at: Point) {
  const { length, speed } = referenceScales(currentScene());
  addItem("sources", { at: intoBox(snapped(at)), rate: roundTo(0.2 * length * speed, 2) });
}

export const source: Tool = {
  id: "source",
  label: "Source",
  key: "s",
  icon: SourceIcon,
  hint: "Click where fluid comes in.",
  begin: () => ({ finish: ({ at }) => addSource(at) }),
  useByKeyboard: () => addSource(middle()),
};

function addSurface(path: Point[]) {
  const scene = currentScene();
  const { speed } = referenceScales(scene);
  if (distance(path[0], path[1]) < cellSize()) showHint("That is shorter than a cell. Drag a longer line.");
  else addItem("surfaces", { path, resistance: roundTo(10 * scene.fluid.density * speed, 2), valve: "none" });
}

/** An end that comes close to a side goes onto it, so that no gap is left. */
function surfaceEnd(point: Point): Point {
  const { size } = currentScene().box;
  const reach = 0.75 * cellSize();
  return snapped(point).map((x, axis) => (x < reach ? 0 : x > size[axis] - reach ? size[axis] : x)) as Point;
}

export const surface: Tool = {
  id: "surface",
  label: "Porous wall or valve",
  key: "u",
  icon: PorousWallIcon,
  hint: "Drag a line across the flow.",
  begin(start) {
    const path = [surfaceEnd(start.at), surfaceEnd(start.at)];
    return {
      move: ({ at }) => void (path[1] = surfaceEnd(at)),
      preview: (pen, context) => paintGhost(pen, context, [path], false),
      finish: () => addSurface(path),
    };
  },
  useByKeyboard: () => addSurface([0, 2].map((share) => [middle()[0], share * middle()[1]])),
};
