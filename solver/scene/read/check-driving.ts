import { type KeyPath, SceneError } from "../error";
import { isActive, isDriven } from "../formulas";
import type { Body, Scene } from "../schema";
import { isFixed } from "../shape/placement";
import { sideNames } from "../sides";

/** Refuses a motion, a spring or an activation that cannot act on this body. */
export function checkDriving(body: Body, key: KeyPath): void {
  const refuse = (name: string, problem: string) => {
    throw new SceneError([...key, name], problem);
  };
  if (isActive(body) && isFixed(body)) refuse("active", "an obstacle keeps its shape. Give it another anchor.");
  if (body.shape === "membrane") return;
  if (isDriven(body) && !body.rigid && body.anchor === "none") {
    refuse("motion", "moves a rigid body, an obstacle or a clamp. Make this body rigid, or give it an anchor.");
  }
  if (isDriven(body) && body.pins.length > 0)
    refuse("pins", "hold the body still, against its motion. To turn it about a point, use motion.about.");
  if (body.torsion && body.anchor !== "none")
    refuse("torsion", "needs a body that is free to turn. Use a pin in place of its anchor.");
  for (const name of ["velocity", "spin"] as const) {
    if (body[name] !== undefined && isFixed(body)) refuse(name, "an obstacle has none of its own. Give it a motion.");
  }
}

export function checkPeriodicPairs({ sides }: Scene): void {
  sideNames.forEach((name, index) => {
    const opposite = sideNames[index ^ 1];
    if (sides[name].type !== "periodic" || sides[opposite].type === "periodic") return;
    throw new SceneError(
      ["sides", name, "type"],
      `a periodic side joins the opposite one, so sides.${opposite} must be periodic too.`,
    );
  });
}
