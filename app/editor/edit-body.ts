import { type Body, bodyName } from "../../solver/doors/scene";
import { reconcile } from "../state/reconcile";
import { currentScene, editScene, offerUndo } from "../state/scene";
import { isHardAsStone } from "./materials";
import { keepSpeedScale } from "./speed-scale";

const list = new Intl.ListFormat("en-GB");

/** Changes a body of the running scene. Whatever else of it must change with that does, and the user is told. */
export function editBody(index: number, change: (body: Body) => void, group?: string): boolean {
  const before = currentScene().bodies[index];
  let consequences: string[] = [];
  const isDone = editScene((scene) => {
    change(scene.bodies[index]);
    consequences = reconcile(scene.bodies[index], before, isHardAsStone(currentScene(), index));
    keepSpeedScale(scene, currentScene());
  }, group);
  if (isDone && consequences.length > 0) offerUndo(`${bodyName(before, index)} ${list.format(consequences)}.`);
  return isDone;
}
