import { type Body, hasOpenSide, type Point, type Scene } from "../../solver/doors/scene";
import { add, bodyOutlines, isFree, pathLength, roundToGrid } from "../../solver/doors/shapes";
import { select } from "../state/editor";
import { type Item, type ListName, selectionName, type Thing, withNamesKept } from "../state/names";
import { showHint } from "../state/notices";
import { checkedScene, currentScene, editScene, offerUndo } from "../state/scene";
import { cellSize, posedBody } from "./as-shown";
import { bodiesWith, findRoom, intoBox, wouldOverlap } from "./room";
import { type Similarity, transformBody, transformPoint } from "./similarity";

/** Every change to a list's length goes through here, so that no item takes over another's name. */
function setList<List extends ListName>(
  scene: Scene,
  list: List,
  withGaps: (Thing<List> | undefined)[],
  newcomer?: Thing<List>,
) {
  scene[list] = withNamesKept(list, withGaps, newcomer) as Scene[List];
}

/** Replaces an item of the running scene, or adds one after the last. */
export function putItem({ list, index }: Item, value: Thing<ListName>, group?: string): boolean {
  return editScene((scene) => {
    const newcomer = index === scene[list].length ? value : undefined;
    const hadFreeBody = scene.bodies.some(isFree);
    const things =
      list === "bodies"
        ? bodiesWith(value as Body, index)
        : [...scene[list].slice(0, index), value, ...scene[list].slice(index + 1)];
    setList(scene, list, things, newcomer);
    // Or the first thing that a newcomer draws would be gone in seconds.
    if (!hadFreeBody && scene.bodies.some(isFree) && hasOpenSide(scene)) scene.recycle = true;
  }, group);
}

/** Adds to the running scene, and selects what was added. */
export function addItem<List extends ListName>(list: List, value: Thing<List>, group?: string): boolean {
  const count = () => currentScene()[list].length;
  const isAdded = putItem({ list, index: count() }, value, group);
  if (isAdded) select({ list, index: count() - 1 });
  return isAdded;
}

export function deleteItem(item: Item) {
  const name = selectionName(currentScene(), item);
  const isDeleted = editScene((scene) => {
    const others = scene[item.list].map((thing, index) => (index === item.index ? undefined : thing));
    setList(scene, item.list, others);
  });
  if (isDeleted) offerUndo(`Deleted ${name}.`);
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

/** `posed` is the body as it stood when a drag began. Without it this is a key press; a run of those is one undo. */
export function transformItem(item: Item, change: Similarity, posed?: Body) {
  const changed = changedItem(item, change, item.index, posed);
  if ("hint" in changed) showHint(changed.hint);
  else putItem(item, changed, posed ? undefined : "nudge");
}

/** Gives a body the place and the size that were typed. Numbers are meant exactly, so it is not nudged. */
export function reshapeBody(index: number, body: Body): boolean {
  const scene = currentScene();
  if (!checkedScene({ ...scene, bodies: scene.bodies.with(index, body) })) return false;
  if (!wouldOverlap(body, index)) return putItem({ list: "bodies", index }, body);
  showHint(`${selectionName(scene, { list: "bodies", index })} would overlap another body there.`);
  return false;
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
