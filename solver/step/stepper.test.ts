import { describe, expect, test, vi } from "vitest";
import { profileSimulation } from "../checks/bench/profile";
import { bothBackends } from "../checks/support/backends";
import { cavity, disc } from "../checks/support/scenes";
import { presetScene } from "../checks/validation/case";
import { flowAt } from "../results/field";
import { readScene } from "../scene/read";
import { backendOn, createSimulation } from "../simulation";
import { Stepper } from "./stepper";
import { SimulationFailure } from "./types";

const { device: gpu } = await bothBackends();

const sceneWith = (changes = {}) =>
  readScene({ ...cavity, box: { size: [1, 1], cells: [8, 8] }, timeStep: 0.05, ...changes });
const withDisc = (changes) => sceneWith({ bodies: [{ ...disc, ...changes }] });
const atRest = sceneWith({ sides: {}, bodies: [{ ...disc, shearModulus: 10 }], reference: { speed: 1 } });

const stepped = async (simulation, steps) => (await simulation.advance(steps)).at(-1);
const flowOf = (simulation, x, y) => flowAt(simulation.frame(), simulation.scene.box, x, y);
const stateOf = (simulation) => new Uint8Array(simulation.frame().buffer);

describe.each([
  ["the CPU", undefined],
  ["WebGPU", gpu],
])("on %s", (_name, device) => {
  async function underWay(scene = sceneWith(), steps = 6) {
    const simulation = await createSimulation(scene, { device });
    await simulation.advance(steps);
    return simulation;
  }

  test("a restored snapshot goes on exactly as the run did", async () => {
    const simulation = await underWay();
    const snapshot = structuredClone(simulation.snapshot());
    const { bodies } = await stepped(simulation, 3);
    const state = stateOf(simulation);
    simulation.update(sceneWith({ box: { size: [1, 1], cells: [5, 5] }, bodies: [] }));
    simulation.restore(snapshot);
    expect(simulation.time).toBeCloseTo(0.3);
    expect((await stepped(simulation, 3)).bodies).toEqual(bodies);
    expect(stateOf(simulation)).toEqual(state);
  });

  test("overlapped advances give what serial ones do", async () => {
    const [serial, overlapped] = [await underWay(sceneWith(), 1), await underWay(sceneWith(), 1)];
    const expected = [await serial.advance(2), await serial.advance(3)];
    expect(await Promise.all([overlapped.advance(2), overlapped.advance(3)])).toEqual(expected);
    expect(stateOf(overlapped)).toEqual(stateOf(serial));
  });

  test("a copy goes on as the run does, and leaves it alone", async () => {
    const simulation = await underWay(sceneWith(), 2);
    const copy = await createSimulation(simulation.scene, { device, copyOf: simulation });
    expect((await stepped(copy, 2)).bodies).toEqual((await stepped(simulation, 2)).bodies);
    expect(stateOf(copy)).toEqual(stateOf(simulation));
  });

  test("a new body joins at the flow's speed, and the flow and the other body stay as they were", async () => {
    const simulation = await underWay();
    const before = simulation.frame();
    const { u } = flowOf(simulation, 0.2, 0.6);
    simulation.update(sceneWith({ bodies: [{ ...disc, center: [0.2, 0.6], radius: 0.08 }, disc] }));
    const after = simulation.frame();
    expect(after.time).toBe(before.time);
    expect(after.velocity).toEqual(before.velocity);
    expect(after.bodies[1].positions).toEqual(before.bodies[0].positions);
    const [joined] = (await stepped(simulation, 1)).bodies;
    expect(joined.vx / u).toBeGreaterThan(0.8);
    expect(joined.vx / u).toBeLessThan(1.3);
  });

  test("a new density acts on the next step", async () => {
    const simulation = await underWay({ ...atRest, gravity: [0, -10] }, 2);
    simulation.update({ ...simulation.scene, bodies: [{ ...atRest.bodies[0], density: 3 }] });
    expect((await stepped(simulation, 1)).bodies[0].vy).toBeLessThan(-0.05);
  });

  test("the hand pulls a body and stirs the fluid", async () => {
    const pulled = await underWay(atRest, 1);
    pulled.setHand({ kind: "grab", body: 0, at: [0.6, 0.5], to: [0.4, 0.5] });
    expect((await stepped(pulled, 8)).bodies[0].x).toBeLessThan(0.55);

    const stirred = await underWay(atRest, 1);
    stirred.setHand({ kind: "stir", at: [0.2, 0.5], velocity: [0, 1], radius: 0.15 });
    const { kineticEnergy } = await stepped(stirred, 4);
    expect(flowOf(stirred, 0.2, 0.5).v).toBeGreaterThan(0.2);
    stirred.setHand(null);
    expect((await stepped(stirred, 4)).kineticEnergy).toBeLessThan(kineticEnergy);
  });
});

test("a change of resolution carries the flow and the body over", async () => {
  const simulation = await createSimulation(sceneWith({ box: { size: [1, 1], cells: [12, 12] } }));
  const before = await stepped(simulation, 30);
  const { u } = flowOf(simulation, 0.3, 0.8);
  simulation.update(sceneWith({ box: { size: [1, 1], cells: [20, 17] } }));
  expect(simulation.discretisation.cells).toEqual([20, 17]);
  expect(flowOf(simulation, 0.3, 0.8).u).toBeCloseTo(u, 2);
  const after = await stepped(simulation, 1);
  expect(after.kineticEnergy / before.kineticEnergy).toBeCloseTo(1, 1);
  expect(before.bodies[0].x).toBeLessThan(0.53);
  expect(after.bodies[0].x).toBeCloseTo(before.bodies[0].x + 0.05 * before.bodies[0].vx, 2);
});

test.each([
  ["stiffness", withDisc({ shearModulus: 10 }), "elasticEnergy"],
  ["viscosity", sceneWith({ fluid: { density: 1, viscosity: 1 } }), "kineticEnergy"],
])("a new %s acts on the next step", async (_name, scene, quantity) => {
  const simulation = await createSimulation(sceneWith());
  await simulation.advance(6);
  const snapshot = simulation.snapshot();
  const unchanged = await stepped(simulation, 1);
  simulation.restore(snapshot);
  simulation.update(scene);
  expect((await stepped(simulation, 1))[quantity] / unchanged[quantity]).toBeGreaterThan(1.5);
});

test("an automatic step lands on the end time", async () => {
  const simulation = await createSimulation(sceneWith({ timeStep: undefined }), { endTime: 0.437 });
  const reports = await simulation.advance(32, 0.437);
  expect(reports.length).toBeGreaterThan(3);
  expect(reports.at(-1).time).toBeCloseTo(0.437, 12);
});

test("a step that fails is taken again in halves, and reported once", async () => {
  const createBackend = await backendOn();
  let backend;
  const run = new Stepper(sceneWith(), (sizes) => (backend = createBackend(sizes)), {});
  await run.advance(2);
  vi.spyOn(backend, "read").mockImplementationOnce(async (into) => void into.fill(NaN));
  const steps = vi.spyOn(backend, "run");
  const [report, ...others] = await run.advance(1);
  expect(steps).toHaveBeenCalledTimes(3);
  expect(others).toEqual([]);
  const unbroken = await stepped(await createSimulation(sceneWith()), 3);
  expect(report.time).toBeCloseTo(unbroken.time);
  expect(report.bodies[0].vx / unbroken.bodies[0].vx).toBeCloseTo(1, 1);
});

test("a hopeless run stops on its last good state, says why, and can go on once the scene is changed", async () => {
  const scene = sceneWith({
    sides: {},
    sources: [{ at: [0.2, 0.2], rate: 0.3 }],
    bodies: [{ ...disc, poissonRatio: 0.2, name: "Sponge" }],
  });
  const simulation = await createSimulation(scene);
  let last;
  const failure = await (async () => {
    while (simulation.time < 2) last = await stepped(simulation, 1);
  })().catch((error) => error);
  expect(failure).toBeInstanceOf(SimulationFailure);
  expect(failure.message).toMatch(/Sponge was squeezed/);
  expect(simulation.time).toBe(last.time);
  expect(simulation.frame().velocity.every(Number.isFinite)).toBe(true);
  simulation.update({ ...scene, sources: [], bodies: [] });
  expect((await stepped(simulation, 1)).time).toBeGreaterThan(last.time);
});

test("on WebGPU a step creates nothing, and an advance reads back once", async () => {
  const simulation = await createSimulation(sceneWith(), { device: gpu });
  const creators = ["createBuffer", "createBindGroup", "createComputePipeline", "createComputePipelineAsync"];
  const creations = creators.map((name) => vi.spyOn(GPUDevice.prototype, name));
  const readbacks = vi.spyOn(GPUBuffer.prototype, "mapAsync");
  await Promise.all([simulation.advance(3), simulation.advance(3)]);
  simulation.update(withDisc({ density: 2 }));
  await simulation.advance(3);
  expect(readbacks).toHaveBeenCalledTimes(3);
  for (const creation of creations) expect(creation).not.toHaveBeenCalled();
  simulation.update(sceneWith({ bodies: [] }));
  expect(creations[0]).toHaveBeenCalled();
});

test.each([
  ["disc-in-cavity", [32, 32], 60],
  ["leaflet-in-channel", [48, 24], 200],
])("a step of %s stays within its budget of working dispatches", async (name, cells, budget) => {
  // From the start, when the leaflet needs the most iterations, and once the flow is under way.
  for (const warmUp of [0, 2]) {
    const { dispatches } = await profileSimulation(readScene(presetScene(name, cells)), 5, warmUp);
    expect(dispatches).toBeGreaterThan(20);
    expect(dispatches).toBeLessThanOrEqual(budget);
  }
});

test("steps stay in order when many advances are under way and one is taken again", async () => {
  class Stumbling extends Stepper {
    verdicts = 0;
    faultIn = () => (++this.verdicts === 2 ? { isFatal: true, what: "It stumbled" } : undefined);
  }
  const simulation = new Stumbling(sceneWith(), await backendOn(), {});
  const pending = Array.from({ length: 5 }, () => simulation.advance(1));
  const times = [];
  while (times.length < 12) {
    times.push((await pending.shift())[0].time);
    pending.push(simulation.advance(1));
  }
  expect(times).toEqual(times.map((_, k) => expect.closeTo(0.05 * (k + 1), 6)));
});
