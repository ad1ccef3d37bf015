import { densityRatio, referenceScales, type Scene, type Solid, stiffnessRatio } from "../../solver/doors/scene";
import { isFixed } from "../../solver/doors/shapes";
import { roundTo } from "../controls/numbers";

/** As ratios to the fluid's density and to its dynamic pressure, so that they act alike in any scene. */
const materials = {
  bubble: { density: 0.05, stiffness: 3, rigid: false },
  jelly: { density: 1, stiffness: 2, rigid: false },
  rubber: { density: 1.5, stiffness: 100, rigid: false },
  stone: { density: 3, stiffness: 1e5, rigid: true },
};

export type MaterialName = keyof typeof materials;

export const materialNames = Object.keys(materials) as MaterialName[];

/** rho U^2. */
export const stressUnit = (scene: Scene) => scene.fluid.density * referenceScales(scene).speed ** 2;

/** One solid, or all that can move. */
export const solidsOf = ({ bodies }: Scene, index?: number) =>
  bodies.filter(
    (body, k): body is Solid => body.shape !== "membrane" && (index === undefined ? !isFixed(body) : k === index),
  );

/** A clamped leaflet that is softer than this folds up like wet paper. */
export const leastClampedStiffness = 10;

export function madeOf(
  scene: Scene,
  name: MaterialName,
  clamped = false,
): Pick<Solid, "density" | "shearModulus" | "rigid"> {
  const { density, stiffness, rigid } = materials[name];
  return {
    density: roundTo(density * scene.fluid.density, 4),
    shearModulus: roundTo(Math.max(stiffness, clamped ? leastClampedStiffness : 0) * stressUnit(scene), 4),
    rigid,
  };
}

/** Such a body is rigid for its own sake. */
export const isHardAsStone = (scene: Scene, index: number) =>
  (stiffnessRatio(scene, index) ?? 0) > 0.99 * materials.stone.stiffness;

export function materialOf(scene: Scene, index: number): MaterialName | undefined {
  const matches = (value: number | undefined, wanted: number) => Math.abs((value ?? 0) / wanted - 1) < 0.01;
  return materialNames.find(
    (name) =>
      matches(densityRatio(scene, index), materials[name].density) &&
      matches(stiffnessRatio(scene, index), materials[name].stiffness),
  );
}
