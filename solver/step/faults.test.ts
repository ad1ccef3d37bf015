import { expect, test } from "vitest";
import { cavity, disc } from "../checks/support/scenes";
import { readScene } from "../scene/read";
import { faultOf } from "./faults";

const outcome = ({
  minJacobian = 1,
  trespass = 0,
  intrusion = 0,
  swelling = 1,
  kineticEnergy = 1,
  timeStep = 0.01,
}) => ({
  solidSpeed: 1,
  report: { timeStep, kineticEnergy, elasticEnergy: 0, slip: 0, bodies: [{ minJacobian, retired: false }] },
  trespass: [trespass],
  intrusion: [intrusion],
  swelling: [swelling],
});

const sponge = { ...disc, poissonRatio: 0.2 };
const band = { shape: "membrane", center: [0.5, 0.5], radii: [0.2, 0.2], tension: 1 };
const pressed = { top: { type: "open", pressure: 100 } };

test.each([
  [{ sides: {}, sources: [{ at: [0.2, 0.2], rate: 1 }], bodies: [sponge] }, { swelling: 0 }, /Open a side/, /stiffer/],
  [{ sides: pressed, bodies: [sponge] }, { swelling: 0 }, /Poisson ratio.*lower pressure/, /Open a side/],
  [{ sides: pressed, sources: [{ at: [0.5, 0.5], rate: -1 }], bodies: [band] }, { swelling: 0 }, /sink/, /Poisson/],
  [{ sides: {}, gravity: [0, -9], bodies: [{ ...disc, density: 9 }] }, { trespass: 2 }, /less gravity/, /inflow/],
  [{ bodies: [{ ...disc, rigid: true }] }, { intrusion: 0.5 }, /slower inflow or wall/, /stiffer|gravity/],
  [{ bodies: [{ ...disc, material: "linear" }] }, { swelling: 0 }, /softer body/, /stiffer/],
  [{ timeStep: 1 }, { kineticEnergy: Number.NaN }, /automatic time step/, /stiffer/],
  [{}, { kineticEnergy: Number.NaN }, /higher viscosity/, /time step/],
])("advice names only what the scene has: %j, %j", (changes, found, fitting, unfitting) => {
  const { advice } = faultOf(readScene({ ...cavity, ...changes }), outcome(found));
  expect(advice).toMatch(fitting);
  expect(advice).not.toMatch(unfitting);
});

test("a depth that does not grow is no new fault", () => {
  const deep = outcome({ trespass: 0.3, intrusion: 0.3 });
  expect(faultOf(readScene(cavity), deep, deep)).toBeUndefined();
});

test("nor is an overlap that turns up in a step too short to have made it", () => {
  expect(faultOf(readScene(cavity), outcome({ intrusion: 0.5 }))).toBeDefined();
  expect(faultOf(readScene(cavity), outcome({ intrusion: 0.5, timeStep: 1e-5 }))).toBeUndefined();
});
