import { type Formula, valueOf } from "./formula";
import { type Measure, peakOf } from "./formula/survey";
import { activityOf, motionOf } from "./formulas";
import type { Body, Point, Scene, Solid } from "./schema";
import { drawnArea } from "./shape/area";
import { distance, mean, pathLength, radians, sequence } from "./shape/geometry";
import { bodyOutlines } from "./shape/outline";

export interface Scales {
  length: number;
  speed: number;
}

/** An estimate of the fastest speed that the scene's causes of motion will bring about, or 0 if it has none. */
function causedSpeed(scene: Scene): number {
  return Math.max(
    imposedSpeed(scene),
    speedUnderStress(scene, pressureDifference(scene), Math.min(...scene.box.size) / 8),
    ...scene.bodies.map((body) => bodySpeed(scene, body)),
  );
}

const viscousSpeed = ({ box, fluid }: Scene) => fluid.viscosity / (fluid.density * Math.min(...box.size));

/** What the penalties and guards are sized for. It is never zero, and follows the physics alone. */
export const ownSpeed = (scene: Scene) => causedSpeed(scene) || viscousSpeed(scene);

/** The box's shorter side, and a speed. Both follow the units, and neither changes when the scene is mirrored or turned. */
export const sceneScales = (scene: Scene): Scales => ({
  length: Math.min(...scene.box.size),
  speed: causedSpeed(scene) || (scene.reference?.speed ?? viscousSpeed(scene)),
});

/** With that of a hand, which moves things at about the scene's reference speed. */
export const expectedSpeed = (scene: Scene) => Math.max(sceneScales(scene).speed, scene.reference?.speed ?? 0);

/** The fastest speed that the sides, the sources, the start and the bodies' formulas set outright. */
export function imposedSpeed({ box, sides, fluid, sources, bodies }: Scene): number {
  const { vortex, velocity = [] } = fluid;
  const ofSides = Object.values(sides).flatMap((side) => [
    "speed" in side ? side.speed : 0,
    ("along" in side && side.along) || 0,
  ]);
  const speeds = [
    ...[...ofSides, ...velocity].map((speed) => peakOf(speed, "value", box.size)),
    ...bodies.map((body) => givenSpeed(body, box.size)),
    ...sources.map(({ rate }) => rate / Math.min(...box.size)),
    ...(vortex?.count.map((count, axis) => (vortex.amplitude * Math.PI * count) / box.size[axis]) ?? []),
  ];
  return Math.max(...speeds.map(Math.abs));
}

/** Of the point of a body that its start, its motion or its activation moves fastest. */
function givenSpeed(body: Body, box: Point): number {
  const { x = 0, y = 0, angle = 0, about } = motionOf(body) ?? {};
  const { curvature = 0, stretch = 0 } = activityOf(body);
  const { velocity = [0, 0], spin = 0 } = body;
  if (![x, y, angle, curvature, stretch, spin].some(Boolean)) return Math.hypot(...velocity);
  const [outline] = bodyOutlines(body);
  const pivot = about ?? (body.shape === "leaflet" && body.anchor !== "none" ? body.path[0] : mean(outline));
  const reach = Math.max(...outline.map((point) => distance(point, pivot)));
  const speedOf = (formula: Formula, lever: number, of: Measure = "rate") =>
    lever * peakOf(formula, of, box, (peak) => lever * peak);
  const isLeaflet = body.shape === "leaflet";
  const sway = isLeaflet
    ? speedOf(curvature, pathLength(body.path) ** 2, body.anchor === "root" ? "clamped sway" : "free sway")
    : 0;
  return Math.max(
    Math.hypot(...velocity) + Math.abs(spin) * reach,
    Math.hypot(speedOf(x, 1), speedOf(y, 1)) + speedOf(angle, radians(reach)),
    sway + speedOf(stretch, isLeaflet && body.anchor === "ends" ? reach / 2 : reach),
  );
}

/** Of a pressure, or of a force per unit of volume that acts over a length. */
const peakStress = ({ box, fluid }: Scene, formula: Formula, length = 1) =>
  length * peakOf(formula, "value", box.size, (peak) => Math.sqrt((2 * length * peak) / fluid.density));

/** The largest difference in pressure between two open sides, or that the body force makes up across the box. */
export function pressureDifference(scene: Scene): number {
  const { sides, fluid, box } = scene;
  const open = Object.values(sides).filter((side) => side.type === "open");
  const differences = open.flatMap((a) =>
    open.map((b) => {
      const isInStep = a.ramp === b.ramp && a.period === b.period;
      if (isInStep && a.pressure === b.pressure) return 0;
      const areNumbers = typeof a.pressure === "number" && typeof b.pressure === "number";
      return isInStep && areNumbers ? Math.abs(Number(a.pressure) - Number(b.pressure)) : peakStress(scene, a.pressure);
    }),
  );
  return Math.max(
    0,
    ...differences,
    ...(fluid.force ?? []).map((force) => peakStress(scene, force, Math.min(...box.size))),
  );
}

/** Inertia or viscosity limits the motion under a stress that acts over this size, whichever is the stronger. */
function speedUnderStress({ fluid }: Scene, stress: number, size: number, density = fluid.density): number {
  return Math.min(Math.sqrt((2 * stress) / density), (stress * size) / fluid.viscosity);
}

/** What an activation asks for at once, thinned out over the fluid that the body must move. */
function firstActiveStrain(body: Solid): number {
  const { curvature = 0, stretch = 1 } = activityOf(body);
  const [thickness, length] = body.shape === "leaflet" ? [body.thickness, pathLength(body.path)] : [1, 1];
  const strains = sequence(7, (k) =>
    Math.hypot(0.3 * thickness * valueOf(curvature, { s: k / 6 }), valueOf(stretch, { s: k / 6 }) - 1),
  );
  return Math.max(0, ...strains.filter(Number.isFinite)) * Math.sqrt(thickness / length);
}

function bodySpeed(scene: Scene, body: Body): number {
  if (body.shape !== "membrane" && body.anchor === "all") return 0;
  const radius = Math.sqrt(drawnArea(body) / Math.PI);
  const forces = [
    ...body.loads.map(({ force }) => Math.hypot(...force)),
    ...body.tethers.map(({ at, to = at, stiffness, length }) => stiffness * Math.max(0, distance(at, to) - length)),
  ];
  const pull = Math.max(0, ...forces) / (2 * Math.PI * radius);
  if (body.shape === "membrane") return speedUnderStress(scene, pull + body.tension / (2 * radius), radius / 2);

  const strain = Math.max(...(body.stretch ?? [1]).map((factor) => Math.abs(Math.log(factor))));
  const prestress =
    body.shearModulus * (body.material === "hoop-fibres" ? 0.5 : strain ** 2 + firstActiveStrain(body) ** 2);
  const pressures = Object.values(scene.sides).map((side) =>
    side.type === "open" ? peakStress(scene, side.pressure) : 0,
  );
  const ambient = body.poissonRatio < 0.5 ? Math.max(...pressures) : 0;
  const squeeze = ambient * Math.min(1, ambient / body.shearModulus);
  const inertia = Math.max(body.density, scene.fluid.density);

  const netWeight = Math.abs(body.density - scene.fluid.density) * Math.hypot(...scene.gravity);
  const freeFall = Math.sqrt((2 * netWeight * Math.max(...scene.box.size)) / inertia);
  return Math.max(
    speedUnderStress(scene, pull + prestress + squeeze, radius, inertia),
    Math.min(freeFall, speedUnderStress(scene, netWeight * radius, radius / 2)),
  );
}
