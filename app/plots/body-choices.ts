import type { Body, Scene } from "../../solver/doors/scene";
import { canMove } from "../run/ending";
import { selectionName } from "../state/names";

export const anyBody = { suits: (_body: Body) => true, otherwise: "Draw a body to plot this." };

/** A plot's choice among the bodies that suit it, by default the first that moves. */
export const bodyChoices = (scene: Scene, suited: number[], selected?: number) => ({
  choices: Object.fromEntries(suited.map((index) => [index, selectionName(scene, { list: "bodies", index })])),
  firstChoice: `${suited.find((index) => canMove(scene.bodies[index])) ?? suited[0]}`,
  selected: suited.find((index) => index === selected)?.toString(),
});
