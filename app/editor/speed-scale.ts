import { referenceScales, type Scene } from "../../solver/doors/scene";
import { roundTo } from "../controls/numbers";

/** Writes U into a scene where an edit would change it, and with it the reading and the track of every slider. */
export function keepSpeedScale(scene: Scene, before: Scene) {
  const { speed } = referenceScales(before);
  if (referenceScales(scene).speed !== speed) scene.reference = { ...scene.reference, speed: roundTo(speed, 6) };
}
