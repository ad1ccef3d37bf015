import { constants } from "../../kernels/compiled";
import { hasAddition } from "../../scene/method";
import type { Method, Scene, Solid } from "../../scene/schema";
import { Records } from "../records";
import type { Units } from "../units";
import { CURVE_THICKNESS } from "./element";
import { canPartFluid, type Immersed, immersedIn, type Part } from "./parts";
import { hasSkin, SKIN_DEPTH } from "./skin";

/** Each material's law, with the stress that is free of traction at rest and with the core paper's. */
const LAWS: Record<Solid["material"], Record<Method["stress"], number>> = {
  "neo-hookean": { "traction-free": constants.NEO_HOOKEAN, linear: constants.LINEAR },
  linear: { "traction-free": constants.LINEAR, linear: constants.LINEAR },
  exponential: { "traction-free": constants.EXPONENTIAL, linear: constants.LINEAR_EXPONENTIAL },
  "st-venant-kirchhoff": { "traction-free": constants.ST_VENANT_KIRCHHOFF, linear: constants.ST_VENANT_KIRCHHOFF },
  "hoop-fibres": { "traction-free": constants.FIBRES, linear: constants.FIBRES },
};

/** An incompressible solid's bulk modulus, over its shear modulus. It makes a thick beam 2 % too soft at most. */
const BULK_RATIO = 50;
/** A rigid body's shear modulus, over the stress of the flow. */
const RIGID_RATIO = 1e6;
/** The elastic energy per unit of area that stiffening a deformed body may give it, over the stress of the flow. */
const ENERGY_RATIO = 10;
/** Slip per unit of the multiplier's roughness, over what the grid's own resistance would give. */
const COMPLIANCE = { sealing: 0.001, compact: 0.01 };
/** A skin's slip over the flow's speed, under a shear stress of density times that speed squared, at most. */
const MOST_SLIP = 15;
/** The drop in pressure across a body that fluid is forced through, over the stress of the flow. */
const FORCED_RATIO = 50;
/** A contact's stiffness over that of the node or the body that it stops. More would slow the inner solve. */
const CONTACT_RATIO = 10;
/** Above this ratio of stiffness to inertia in a node's equation, f32 no longer factorises to four digits. */
const STIFF_RATIO = 300;

/**
 * The viscosity of R, the preconditioner's stand-in for the fluid. A quarter of the grid's own resistance takes the
 * fewest iterations, but R must outweigh what a solid less viscous than the fluid takes away.
 */
export function surrogateViscosity(scene: Scene, { viscosity, resistance }: Conditions): number {
  const shares = scene.bodies.map((body) =>
    "viscosity" in body && body.viscosity ? body.viscosity / scene.fluid.viscosity : 1,
  );
  return resistance / 4 + viscosity * (1 - Math.min(1, ...shares));
}

/** The step's and the flow's sizes that a body's numerical properties follow, in the kernels' units. */
export interface Conditions {
  tau: number;
  viscosity: number;
  resistance: number;
  speed: number;
}

/** `speed` is the one to prepare for, in the scene's units. */
export function conditionsOf(scene: Scene, units: Units, tau: number, speed: number): Conditions {
  const viscosity = scene.fluid.viscosity / units.viscosity;
  return { tau, viscosity, resistance: viscosity + 1 / (12 * tau), speed: speed / units.speed };
}

function solidMaterial(solid: Solid, part: Part, scene: Scene, units: Units, conditions: Conditions) {
  const { viscosity, resistance, speed } = conditions;
  const density = solid.density / units.density;
  if (part.isFixed) return { density, law: constants.NEO_HOOKEAN };
  const fluidStress = speed ** 2 + viscosity * speed;
  const flowStress = fluidStress + Math.max(0, density - 1) * speed ** 2;
  const given = solid.shearModulus / units.stress;
  const common = { density, flowStress, energyBound: (ENERGY_RATIO * fluidStress + flowStress / 2) * part.area };
  if (solid.rigid) {
    return { ...common, shearModulus: Math.max(given, RIGID_RATIO * flowStress), bulkRatio: 1, bendingRatio: 2 };
  }
  // However soft, a solid must hold its area against what the grid lets leak, and in a thin one the fluid is no help.
  const leastBulk = part.thickness < 2 ? 200 * flowStress : 20 * flowStress - 15 * fluidStress;
  const nu = solid.poissonRatio;
  const isCompressible = nu < 0.5;
  const hasPenalty = !isCompressible && hasAddition(scene.method, "areaPenalty");
  return {
    ...common,
    law: LAWS[solid.material][scene.method.stress],
    // The guards against crushing and folding are stiff, and would only shorten an explicit method's stable step.
    flowStress: scene.method.coupling === "explicit" ? 0 : flowStress,
    shearModulus: given,
    bulkRatio: hasPenalty ? BULK_RATIO : 0,
    leastBulk: hasPenalty ? leastBulk : 0,
    bendingRatio: 2 / (1 - nu),
    volumeExponent: isCompressible ? (2 * nu) / (1 - 2 * nu) : 0,
    pressureWeight: isCompressible ? 0.1 / resistance : 0,
    stiffening: solid.stiffening ?? 1,
    extraViscosity: ((solid.viscosity ?? scene.fluid.viscosity) - scene.fluid.viscosity) / units.viscosity,
  };
}

function materialOf(thing: Immersed, part: Part, scene: Scene, units: Units, conditions: Conditions) {
  const curve = { density: 1, law: constants.FIBRES };
  if (thing.shape === "membrane") {
    return { ...curve, kind: constants.MEMBRANE, shearModulus: thing.tension / units.force / CURVE_THICKNESS };
  }
  if (thing.shape === "surface") {
    const drag = thing.resistance / (units.density * units.speed) / CURVE_THICKNESS;
    return { ...curve, kind: constants.SURFACE, drag, valveDirection: { none: 0, left: 1, right: -1 }[thing.valve] };
  }
  return { kind: constants.SOLID, ...solidMaterial(thing, part, scene, units, conditions) };
}

function couplingOf(thing: Immersed, part: Part, scene: Scene, { resistance, speed }: Conditions) {
  const { method } = scene;
  const skinDepth = hasSkin(thing, part, scene) ? SKIN_DEPTH : 0;
  const seals = hasAddition(method, "solenoidal") && canPartFluid(part);
  const holdsArea = thing.shape === "membrane" && hasAddition(method, "heldArea");
  const compliance = hasAddition(method, "stabiliser") ? COMPLIANCE[canPartFluid(part) ? "sealing" : "compact"] : 0;
  const couplingLines = seals || holdsArea ? (part.mesh.isCurve ? 1 : 3) : 0;
  return {
    couplingLines,
    solenoidalShare: seals,
    holdsArea,
    compliance: compliance / resistance,
    skinDepth,
    mostSlip: MOST_SLIP / speed,
  };
}

/** The kernels' Body records. They change with the sliders and with the step. */
export function bodyRecords(scene: Scene, parts: Part[], units: Units, conditions: Conditions) {
  const { tau, viscosity, resistance, speed } = conditions;
  const records = new Records("Body", parts.length);
  immersedIn(scene).forEach((thing, index) => {
    const { firstNode, nodeCount, firstElement, elementCount, firstTip, tipCount, area, enclosedArea, thickness } =
      parts[index];
    records.assign(index, { firstNode, nodeCount, firstElement, elementCount, firstTip, tipCount, area, enclosedArea });
    const { centroid, isHeld, isFixed, hasMotion } = parts[index];
    records.assign(index, materialOf(thing, parts[index], scene, units, conditions));

    // Its own and its added mass of fluid, and the drag of a disc of its area in creeping flow.
    const surrogateDrag = 2 / tau + (10 * viscosity) / area;
    const inertia = surrogateDrag + (records.get(index, "density") - 1) / tau;
    const shear = records.get(index, "shearModulus");
    const bulkRatio = records.get(index, "bulkRatio") + records.get(index, "volumeExponent");
    const volumetric = Math.max(shear * bulkRatio, records.get(index, "leastBulk"));
    // A body that plugs a channel meets far more than its drag in the open.
    const bodyStiffness = 2 * area * inertia + 1000 * viscosity;
    const nodeStiffness = inertia + 8 * resistance + 10 * tau * shear;
    const isStiff = (tau * (shear + volumetric) + resistance) / Math.min(1, thickness) ** 2 > STIFF_RATIO * inertia;
    records.assign(index, {
      ...couplingOf(thing, parts[index], scene, conditions),
      // The factor has no place for the springs that drive a body.
      isStiff: isStiff || (hasMotion && !isHeld),
      thickness,
      permeability: hasAddition(scene.method, "guards") ? thickness / (FORCED_RATIO * (speed + viscosity)) : 0,
      isLoose: !isHeld || (hasMotion && isFixed),
      drive: hasMotion ? constants[isHeld ? "BY_CLAMP" : "BY_SPRINGS"] : constants.UNDRIVEN,
      wraps: !isHeld && !hasMotion && thing.shape !== "surface" && thing.pins.length + thing.tethers.length === 0,
      centroid,
      surrogateDrag,
      contactRate: isFixed ? constants.HUGE : CONTACT_RATIO * Math.min(nodeStiffness, bodyStiffness),
      grabRate: inertia,
      grabRadius: Math.max(1.5, 0.4 * Math.sqrt(enclosedArea)),
    });
  });
  const hasCompressible = parts.some((_, index) => records.get(index, "pressureWeight") > 0);
  return { records, hasCompressible };
}
