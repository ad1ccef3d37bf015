import { add, distance, nearestOnPolygon, pathLength, resample, subtract } from "../../solver/mesh/geometry";
import { bodyOutlines } from "../../solver/mesh/outline";
import { isFixed, placeBody, type Refusal, roundToGrid } from "../../solver/mesh/placement";
import type { Body, Point, Scene } from "../../solver/scene/schema";
import { clamp } from "../picture/transform";
import { type Item, type ListName, select } from "../state/editor";
import { showHint } from "../state/notices";
import { currentScene, editScene, undo } from "../state/scene";
import { isClamped } from "./materials";
import { nameOf } from "./names";
import { cellSize, posedBody, presentScene } from "./present";
import { type Similarity, transformBody, transformPoint } from "./similarity";

type Leaflet = Extract<Body, { shape: "leaflet" }>;

export function intoBox([x, y]: Point, { size } = currentScene().box): Point {
  return [clamp(x, 0, size[0]), clamp(y, 0, size[1])];
}

/** A root that is dropped near a side or a fixed body goes onto it. */
function placeClamped(leaflet: Leaflet, scene: Scene): { body: Body } | Refusal {
  const [width, height] = scene.box.size;
  const root = intoBox(leaflet.path[0]);
  const supports = scene.bodies.filter(isFixed).flatMap(bodyOutlines);
  // prettier-ignore
  supports.push([[0, 0], [width, 0], [width, height], [0, height]]);
  const [foot] = supports
    .map((outline) => nearestOnPolygon(root, outline))
    .sort((a, b) => distance(a, root) - distance(b, root));
  const shift = subtract(distance(foot, root) < 1.5 * cellSize() ? foot : root, leaflet.path[0]);
  const body = transformBody(leaflet, { shift }, cellSize()) as Leaflet;
  // Its clamped ends are meant to touch something, so only the rest needs room.
  const span = { ...body, path: resample(body.path, 8).slice(1, body.anchor === "ends" ? -1 : undefined) };
  const placed = placeBody(span, scene);
  return "body" in placed && placed.body === span ? { body } : { hint: "There is no room for the leaflet there." };
}

function findRoom(body: Body, ignored?: number): { body: Body } | Refusal {
  const scene = presentScene(ignored);
  return isClamped(body) ? placeClamped(body as Leaflet, scene) : placeBody(body, scene);
}

/** Adds to the running scene, and selects what was added. */
export function addItem<List extends ListName>(list: List, item: Scene[List][number]): boolean {
  const added = editScene((scene) => ({ ...scene, [list]: [...scene[list], item] }));
  if (added) select({ list, index: currentScene()[list].length - 1 });
  return added;
}

export function deleteItem(item: Item) {
  const name = nameOf(currentScene(), item);
  if (!editScene((scene) => void scene[item.list].splice(item.index, 1))) return;
  const after = currentScene();
  showHint(`Deleted ${name}.`, { label: "Undo", run: () => currentScene() === after && undo() });
}

/** The item after a change, repaired where it can be. */
function changedItem({ list, index }: Item, change: Similarity, ignored?: number, posed?: Body) {
  const scene = currentScene();
  const move = (point: Point) => intoBox(roundToGrid(transformPoint(point, change), cellSize()));
  if (list === "sources") return { ...scene.sources[index], at: move(scene.sources[index].at) };
  if (list === "surfaces") {
    const path = scene.surfaces[index].path.map(move);
    return pathLength(path) < cellSize()
      ? { hint: "That would be shorter than a cell." }
      : { ...scene.surfaces[index], path };
  }
  const placed = findRoom(transformBody(posed ?? posedBody(index), change, cellSize()), ignored);
  return "body" in placed ? placed.body : placed;
}

/** `posed` is the body as it stood when a drag began. Without it this is a key press, and a run of them is undone as one. */
export function transformItem(item: Item, change: Similarity, posed?: Body) {
  const changed = changedItem(item, change, item.index, posed);
  if ("hint" in changed) showHint(changed.hint);
  else editScene((scene) => void (scene[item.list][item.index] = changed), posed ? undefined : "nudge");
}

/** Puts the copy at the nearest free place. */
export function duplicateItem(item: Item) {
  const traced = item.list === "bodies" ? bodyOutlines(posedBody(item.index)).flat() : [];
  const extent = (axis: number) => Math.max(0, ...traced.map((a) => Math.max(...traced.map((b) => a[axis] - b[axis]))));
  const [dx, dy] = add([extent(0), extent(1)], [2 * cellSize(), 2 * cellSize()]);
  for (const ring of [1, 2, 3]) {
    // prettier-ignore
    for (const [x, y] of [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]]) {
      const copy = changedItem(item, { shift: [ring * x * dx, ring * y * dy] });
      if (!("hint" in copy)) return void addItem(item.list, copy);
    }
  }
  showHint("There is no room for a copy nearby.");
}
