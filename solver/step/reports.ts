import type { Situation } from "../model/state";
import type { BodyReport, StepReport } from "../results/types";

/** A step's report, with what the solver needs to judge the step. */
export interface Outcome {
  report: StepReport;
  /** Energy per unit of time that viscosity takes. */
  dissipation: number;
  /** The fastest node's speed. */
  solidSpeed: number;
  /** For each body, how many cells it reaches through a closed side, and into a body. */
  trespass: number[];
  intrusion: number[];
  /** For each body, its area over its area as drawn. */
  swelling: number[];
  /** For each body, whether a given inflow has no other way, and goes through it. */
  isForced: boolean[];
  /** Whether the step was given too few solves, and whether the driver ended a loop early. */
  isUnfinished: boolean;
  wasCapped: boolean;
  hasUnknownLaw: boolean;
  /** Whether an iteration stopped short of its tolerance, which the slip need not show. */
  hasGivenUp?: boolean;
}

/** Reads a slot that kernels/report.wgsl has filled. What takes more than one step to know is left for the caller. */
export function readOutcome({ scene, units, state }: Situation, slot: number, time: number, timeStep: number): Outcome {
  const { fluidReports: fluid, bodyReports: records } = state;
  const { parts } = state.model.solids;
  const { length, speed, energy, force } = units;
  let kinetic = fluid.get(slot, "kineticEnergy");
  let elastic = fluid.get(slot, "springEnergy");
  let dissipation = fluid.get(slot, "dissipation");
  let solidSpeed = 0;
  const bodies: BodyReport[] = [];
  const trespass: number[] = [];
  const intrusion: number[] = [];
  const swelling: number[] = [];
  const isForced: boolean[] = [];
  for (let index = 0; index < parts.length; index++) {
    const record = slot * parts.length + index;
    const retired = records.get(record, "hasLeft") > 0;
    if (!retired) {
      kinetic += records.get(record, "kineticEnergy");
      elastic += records.get(record, "elasticEnergy");
      dissipation += records.get(record, "dissipation");
    }
    if (index >= scene.bodies.length) continue;
    const body: BodyReport = {
      x: records.get(record, "centroid", 0) * length,
      y: records.get(record, "centroid", 1) * length,
      vx: records.get(record, "velocity", 0) * speed,
      vy: records.get(record, "velocity", 1) * speed,
      fx: records.get(record, "force", 0) * force,
      fy: records.get(record, "force", 1) * force,
      spin: records.get(record, "spin") / units.time,
      angle: (records.get(record, "angle") * 180) / Math.PI,
      torque: records.get(record, "torque") * energy,
      area: records.get(record, "area") * length ** 2,
      minJacobian: records.get(record, "minJacobian"),
      maxStrain: records.get(record, "maxStrain"),
      retired,
    };
    if (parts[index].tipCount > 0) {
      body.tipX = records.get(record, "tip", 0) * length;
      body.tipY = records.get(record, "tip", 1) * length;
    }
    if (parts[index].hasMotion) {
      body.driveFx = records.get(record, "driveForce", 0) * force;
      body.driveFy = records.get(record, "driveForce", 1) * force;
      body.driveTorque = records.get(record, "driveTorque") * energy;
    }
    bodies.push(body);
    trespass.push(records.get(record, "trespass"));
    intrusion.push(records.get(record, "intrusion"));
    swelling.push(records.get(record, "swelling"));
    isForced.push(records.get(record, "isForced") > 0);
    solidSpeed = Math.max(solidSpeed, records.get(record, "fastest") * speed);
  }
  const outflow = (side: number) => fluid.get(slot, "outflow", side) * (length * speed);
  const report: StepReport = {
    time,
    timeStep,
    substeps: scene.timeStep ? Math.round(scene.timeStep / timeStep) : 1,
    iterations: fluid.get(slot, "iterations"),
    slip: fluid.get(slot, "slip"),
    kineticEnergy: kinetic * energy,
    elasticEnergy: elastic * energy,
    dissipatedEnergy: 0,
    divergence: fluid.get(slot, "divergence") * speed,
    maxSpeed: fluid.get(slot, "fastest") * speed,
    outflow: [outflow(0), outflow(1), outflow(2), outflow(3)],
    bodies,
    dampedShare: 0,
    warnings: [],
  };
  return {
    report,
    dissipation: (dissipation * energy) / units.time,
    solidSpeed,
    trespass,
    intrusion,
    swelling,
    isForced,
    isUnfinished: fluid.get(slot, "isUnfinished") > 0,
    wasCapped: fluid.get(slot, "wasCapped") > 0,
    hasUnknownLaw: fluid.get(slot, "hasUnknownLaw") > 0,
  };
}
