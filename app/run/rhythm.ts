import { formulasOf, type Scene, timeScalesOf, treeOf, uses } from "../../solver/doors/scene";

// How what drives a scene goes on in time.

/** For each formula that swings or switches, the shortest time in which it does. */
export const beatsOf = (scene: Scene) =>
  formulasOf(scene).flatMap(([, formula]) => timeScalesOf(formula, scene.box.size).slice(0, 1));

/** Of the sides, sources and formulas that drive the flow to and fro. Zero if none does. */
export function longestPeriod(scene: Scene): number {
  const parts = [...Object.values(scene.sides), ...scene.sources];
  return Math.max(...parts.map((part) => ("period" in part && part.period) || 0), ...beatsOf(scene));
}

/** A time in such periods, if the scene has any. */
export function beatsAt(scene: Scene, time: number): number | undefined {
  const period = longestPeriod(scene);
  return period > 0 ? time / period : undefined;
}

/** Whether a formula in time or a body force keeps the flow going, however gently. */
export const isKeptGoing = (scene: Scene) =>
  Boolean(scene.fluid.force?.some(Boolean)) || formulasOf(scene).some(([, formula]) => uses(treeOf(formula), "t"));
