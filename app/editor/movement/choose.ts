import { isFree } from "../../../solver/doors/shapes";
import { showHint } from "../../state/notices";
import { currentScene } from "../../state/scene";
import { cellSize, posedBody } from "../as-shown";
import { editBody } from "../edit-body";
import { findRoom } from "../room";
import { transformBody } from "../similarity";
import { type Movement, type MovementName, movesWhole, setMovement } from "./forms";
import { shiftOffSides, swimmingStiffness, usualMovement } from "./usual";

/** Gives a body a movement, or none, and makes the body what that takes. */
export function chooseMovement(index: number, name?: MovementName) {
  if (!name) return void editBody(index, (body) => setMovement(body));
  const scene = currentScene();
  const drawn = scene.bodies[index];
  const posed = posedBody(index);
  const movement = usualMovement(scene, posed, name);
  // A motion is measured from the body as drawn, so one that has drifted is drawn anew where it is.
  const placed =
    isFree(drawn) && movesWhole(movement.form)
      ? findRoom(transformBody(posed, { shift: shiftOffSides(scene, posed, movement) }, cellSize()), index)
      : { body: drawn };
  if ("hint" in placed) return showHint("There is no room for it to move there. Put it in open fluid first.");
  editBody(index, (body) => {
    Object.assign(body, structuredClone(placed.body));
    setMovement(body, movement, "anchor" in body && body.anchor === "none");
    if (body.shape !== "leaflet" || movesWhole(movement.form)) return;
    if (name === "undulate") body.anchor = "none";
    body.shearModulus = Math.max(body.shearModulus, swimmingStiffness(scene, body, movement.amounts.frequency));
  });
}

/** A run of changes under one `group`, as from a slider, is undone as one. */
export const adjustMovement = (
  index: number,
  movement: Movement,
  { holds, group }: { holds?: boolean; group?: string } = {},
) => editBody(index, (body) => setMovement(body, movement, holds), group);
