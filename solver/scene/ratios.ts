import { imposedSpeed, pressureDifference, sceneScales, type Scales } from "./scales";
import type { Body, Scene } from "./schema";

// The dimensionless numbers on the sliders. Each setter returns a new scene in which the other three read the same.
// `index` picks one body; without it a getter reads the first body that can move, and a setter sets all of them.

/** The length L and the speed U in the ratios: the scene's `reference`, or else the box's and the flow's own. */
export function referenceScales(scene: Scene): Scales {
  const length = scene.reference?.length ?? Math.min(...scene.box.size);
  const speed =
    scene.reference?.speed ??
    (drivingSpeed(scene) || Math.sqrt(Math.hypot(...scene.gravity) * length) || sceneScales(scene).speed);
  return { length, speed };
}

/** The speed of what drives the flow, as far as no slider changes it. */
function drivingSpeed(scene: Scene): number {
  return Math.max(imposedSpeed(scene), Math.sqrt((2 * pressureDifference(scene)) / scene.fluid.density));
}

/** Writes U into a scene where it would otherwise follow the slider that is being dragged. */
function withSteadySpeed(scene: Scene): Scene {
  if (scene.reference?.speed !== undefined || drivingSpeed(scene) > 0) return scene;
  return { ...scene, reference: { ...scene.reference, speed: rounded(referenceScales(scene).speed) } };
}

/** Keeps files and links short. */
const rounded = (value: number) => Number(value.toPrecision(6));

const isChosen = (index?: number) => (body: Body, at: number) =>
  index === undefined ? body.shape === "membrane" || body.anchor !== "all" : at === index;

function withBodies(scene: Scene, index: number | undefined, change: (body: Body) => Body): Scene {
  const bodies = scene.bodies.map((body, at) => (isChosen(index)(body, at) ? change(body) : body));
  return { ...withSteadySpeed(scene), bodies };
}

/** The solid's density over the fluid's. Undefined if there is no such solid. */
export function densityRatio(scene: Scene, index?: number): number | undefined {
  const solid = scene.bodies.filter(isChosen(index)).find((body) => body.shape !== "membrane");
  return solid && solid.density / scene.fluid.density;
}

export function withDensityRatio(scene: Scene, ratio: number, index?: number): Scene {
  const density = rounded(ratio * scene.fluid.density);
  return withBodies(scene, index, (body) => (body.shape === "membrane" ? body : { ...body, density }));
}

function stiffnessUnit(scene: Scene, body: Body): number {
  const { length, speed } = referenceScales(scene);
  return scene.fluid.density * speed ** 2 * (body.shape === "membrane" ? length : 1);
}

/** G / (rho U^2), or a membrane's tension / (rho U^2 L). Undefined if there is no such body. */
export function stiffnessRatio(scene: Scene, index?: number): number | undefined {
  const body = scene.bodies.find(isChosen(index));
  return body && (body.shape === "membrane" ? body.tension : body.shearModulus) / stiffnessUnit(scene, body);
}

export function withStiffnessRatio(scene: Scene, ratio: number, index?: number): Scene {
  const steady = withSteadySpeed(scene);
  return withBodies(steady, index, (body) => {
    const stiffness = rounded(ratio * stiffnessUnit(steady, body));
    return body.shape === "membrane" ? { ...body, tension: stiffness } : { ...body, shearModulus: stiffness };
  });
}

/** rho U L / mu. */
export function reynoldsNumber(scene: Scene): number {
  const { length, speed } = referenceScales(scene);
  return (scene.fluid.density * speed * length) / scene.fluid.viscosity;
}

/** Sets the fluid's viscosity. A solid's own viscosity keeps its ratio to it, and so stays in its safe range. */
export function withReynoldsNumber(scene: Scene, reynolds: number): Scene {
  const steady = withSteadySpeed(scene);
  const viscosity = rounded((scene.fluid.viscosity * reynoldsNumber(steady)) / reynolds);
  const bodies = scene.bodies.map((body) =>
    body.shape === "membrane" || body.viscosity === undefined
      ? body
      : { ...body, viscosity: (body.viscosity / scene.fluid.viscosity) * viscosity },
  );
  return { ...steady, fluid: { ...scene.fluid, viscosity }, bodies };
}

/** g L / U^2, the inverse square of the Froude number. */
export function gravityNumber(scene: Scene): number {
  const { length, speed } = referenceScales(scene);
  return (Math.hypot(...scene.gravity) * length) / speed ** 2;
}

/** Gravity keeps its direction, or points down if there was none. */
export function withGravityNumber(scene: Scene, number: number): Scene {
  const steady = withSteadySpeed(scene);
  const { length, speed } = referenceScales(steady);
  const [x, y] = scene.gravity.some(Boolean) ? scene.gravity : [0, -1];
  const factor = (number * speed ** 2) / (length * Math.hypot(x, y));
  return { ...steady, gravity: [rounded(factor * x), rounded(factor * y)] };
}
