import {
  functionOf,
  given,
  type Point,
  referenceScales,
  type Scene,
  timeScalesOf,
  treeOf,
  uses,
  type Variable,
} from "../../solver/doors/scene";
import { sequence } from "../../solver/doors/shapes";
import { roundTo } from "./numbers";

const samples = 160;
/** Where the other variables stand, for each curve. Few waves have a node at any of these. */
const shares = [0.37, 0.62, 0.87];

/** A formula against time, or else along a place, from 0 to `end`: at a few places, if it depends on more than that. */
export function curvesOf(formula: string, scene: Scene) {
  const tree = treeOf(formula);
  const [variable, ...others] = (["t", "s", "x", "y"] satisfies Variable[]).filter((name) => uses(tree, name));
  if (!variable) return undefined;
  const [width, height] = scene.box.size;
  const { length, speed } = referenceScales(scene);
  const swing = timeScalesOf(formula, scene.box.size).at(-1);
  const ends = { t: roundTo(swing ? 1.5 * swing : (4 * length) / speed, 2), s: 1, x: width, y: height };
  const curves = shares.slice(0, others.length > 0 ? undefined : 1).map((share) => {
    const at = functionOf(given(tree, Object.fromEntries(others.map((name) => [name, share * ends[name]]))));
    return sequence(samples + 1, (k): Point => [k / samples, at((ends[variable] * k) / samples)]);
  });
  return { variable, others, end: ends[variable], curves };
}
