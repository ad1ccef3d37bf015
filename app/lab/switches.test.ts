import { expect, test } from "vitest";
import { average, largest } from "../../solver/checks/support/measures";
import { StagedRun } from "../../solver/checks/support/staged-run";
import { presets } from "../../solver/presets";
import { disc, leaflet } from "../../solver/presets/playground";
import { signedArea } from "../../solver/scene/shape/geometry";

// What the switches' sentences claim. The other switches are measured by the lessons' tests and by solver/lab's.

const box = { size: [1, 1], cells: [12, 12] };
const tank = { version: 1, box, fluid: { density: 1, viscosity: 0.02 }, timeStep: 0.02 };
const cavity = (body) => ({ ...tank, sides: { top: { type: "wall", speed: 1 } }, bodies: [body] });
const annulus = (method) => ({
  ...presets["stretched-annulus"].scene,
  box: { size: [1, 1], cells: [8, 8] },
  timeStep: 0.02,
  method: { published: true, meshRatio: 0.3, ...method },
});

/** A measure of a run with an addition on, over the same with it off. */
async function factorOf(name, scene, until, ...measures) {
  const runWith = (isOn) => StagedRun.of({ ...scene, method: { ...scene.method, [name]: isOn } }, until);
  const [on, off] = [await runWith(true), await runWith(false)];
  expect([on.failure, off.failure]).toEqual([undefined, undefined]);
  return measures.map((measure) => measure(on) / measure(off));
}

const iterations = (run) => run.meanIterations();

test("a warm start takes fewer iterations and leaves more slip", async () => {
  const slip = ({ reports }) => largest(reports.map((report) => report.slip));
  const [count, left] = await factorOf("warmStart", annulus({}), 0.2, iterations, slip);
  expect(count).toBeLessThan(0.7);
  expect(left).toBeGreaterThan(3);
});

test("with an exact mass matrix, the vertex rule misses a linear flow", async () => {
  const sides = { top: { type: "wall", speed: 1 }, left: { type: "open" }, right: { type: "open" } };
  const fluid = { density: 1, viscosity: 10 };
  const scene = { ...tank, sides, fluid, bodies: [disc([0.5, 0.5], 0.25, 1, 1e-3)] };
  const method = { published: true, meshRatio: 1, stress: "traction-free" };
  const miss = ({ simulation }) => {
    const { positions, velocities } = simulation.frame().bodies[0];
    return largest(velocities.filter((_, at) => at % 2 === 0).map((u, node) => Math.abs(u - positions[2 * node + 1])));
  };
  const [factor] = await factorOf("exactMass", { ...scene, method }, 0.1, miss);
  expect(factor).toBeGreaterThan(3);
});

test("a multiplier on walls costs the paper's GMRES several times the iterations", async () => {
  const [count] = await factorOf("wallMultiplier", annulus({ integrals: "gauss" }), 0.1, iterations);
  expect(count).toBeGreaterThan(3);
});

test("a thin leaflet of one-point elements does not lock", async () => {
  const bodies = [leaflet([[0.35, 0], [0.35, 0.5]], 0.02, 1, 1e6)]; // prettier-ignore
  const sides = { left: { type: "inflow", speed: 1, ramp: 0.2 }, right: { type: "open" } };
  const [bend] = await factorOf("onePoint", { ...tank, sides, bodies }, 0.4, ({ body }) => body.tipX - 0.35);
  expect(bend).toBeGreaterThan(2);
});

test("only with the predicted position is BDF2 of second order", async () => {
  const orderWith = async (predictedPosition) => {
    const places = [];
    for (const timeStep of [0.04, 0.02, 0.01]) {
      const fluid = { density: 1, viscosity: 0.02, convection: false, vortex: { amplitude: 0.1, count: [1, 1] } };
      const scene = { ...tank, fluid, timeStep, bodies: [disc([0.5, 0.7], 0.15, 1, 0.1)] };
      places.push((await StagedRun.of({ ...scene, method: { predictedPosition } }, 0.6)).body);
    }
    const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    return Math.log2(gap(places[0], places[1]) / gap(places[1], places[2]));
  };
  expect(await orderWith(true)).toBeGreaterThan(1.7);
  expect(await orderWith(false)).toBeLessThan(1.3);
});

test("with a skin, a soft disc's outline moves with the flow, so that it keeps its area with no penalty", async () => {
  const scene = { ...cavity(disc([0.55, 0.65], 0.2, 1, 0.1)), method: { areaPenalty: false } };
  const leak = ({ reports }) =>
    largest(reports.map(({ bodies }) => Math.abs(bodies[0].area / reports[0].bodies[0].area - 1)));
  expect((await factorOf("skin", scene, 3, leak))[0]).toBeLessThan(0.5);
});

test("the traction on a skin and the density inside add up to the force on a fixed body", async () => {
  const scene = { ...cavity({ ...disc([0.5, 0.6], 0.2, 1, 1), anchor: "all" }), method: { skin: true } };
  const { simulation, body } = await StagedRun.of(scene, 1);
  const { positions, multiplier, skinDepth } = simulation.frame().bodies[0];
  const [
    {
      outlines: [outline],
      quads,
    },
  ] = simulation.discretisation.meshes;
  const onOutline = outline.reduce((sum, node, k) => {
    const next = outline[(k + 1) % outline.length];
    const length = Math.hypot(...[0, 1].map((axis) => positions[2 * next + axis] - positions[2 * node + axis]));
    return sum + (skinDepth * length * (multiplier[2 * node] + multiplier[2 * next])) / 2;
  }, 0);
  let inside = 0;
  for (let first = 0; first < quads.length; first += 4) {
    const corners = [...quads.subarray(first, first + 4)];
    const area = signedArea(corners.map((node) => [positions[2 * node], positions[2 * node + 1]]));
    inside += area * average(corners.map((node) => multiplier[2 * node]));
  }
  expect(Math.abs(onOutline)).toBeGreaterThan(Math.abs(inside));
  expect((onOutline + inside) / body.fx).toBeCloseTo(1, 1);
});

test("the stabiliser keeps the multiplier down on a fine mesh", async () => {
  const scene = { ...cavity(disc([0.55, 0.65], 0.2, 1, 10)), method: { meshRatio: 0.25 } };
  const peak = ({ simulation }) => largest(simulation.frame().bodies[0].multiplier.map(Math.abs));
  expect((await factorOf("stabiliser", scene, 2, peak))[0]).toBeLessThan(0.5);
});

test("damping takes energy from a flow that the grid cannot resolve, and none from one that it can", async () => {
  const factorAt = async (viscosity) => {
    const fluid = { density: 1, viscosity, vortex: { amplitude: 0.1, count: [3, 2] } };
    return (await factorOf("damping", { ...tank, fluid }, 2, ({ last }) => last.kineticEnergy))[0];
  };
  expect(await factorAt(1e-6)).toBeLessThan(0.7);
  expect(await factorAt(0.01)).toBeCloseTo(1, 3);
});

test("the guards keep a limp body from being drawn out", async () => {
  const strain = ({ reports }) => largest(reports.map(({ bodies }) => bodies[0].maxStrain));
  expect((await factorOf("guards", cavity(disc([0.55, 0.7], 0.2, 1, 0.001)), 4, strain))[0]).toBeLessThan(0.7);
});
