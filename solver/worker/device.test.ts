import { expect, onTestFinished, test, vi } from "vitest";
import { kernelsOnDevice } from "../backends/webgpu/pipelines";
import { bothBackends } from "../checks/support/backends";
import { cavity } from "../checks/support/scenes";
import { structs } from "../kernels/compiled";
import { Records } from "../model/records";
import { defaultMethod } from "../scene/method";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";
import { BackendChooser } from "./chooser";
import { Referee } from "./referee";
import { Runner } from "./runner";
import { checkAgainstCpu } from "./self-check";

// The worker with the real solver on a real device.

const { device } = await bothBackends();

test("a sound device passes the start-up check", async () => {
  await expect(checkAgainstCpu(device, createSimulation)).resolves.toBeUndefined();
});

test("so does one that rounds otherwise", async () => {
  for (let k = 1; k <= 12; k++) {
    const nudged = (scene) => ({
      ...scene,
      fluid: { ...scene.fluid, viscosity: scene.fluid.viscosity * (1 + 3e-7 * k ** 2) },
    });
    const create = (scene, options) => createSimulation(options.device ? nudged(scene) : scene);
    await expect(checkAgainstCpu(device, create)).resolves.toBeUndefined();
  }
});

// Two CPUs, of which the one that is passed off as the device leaves a kernel out.
test.each(kernelsOnDevice)("a device that skips %s fails it", async (skipped) => {
  async function create(scene, options) {
    const simulation = await createSimulation(scene);
    if (options.device)
      simulation.engine.backend.kernels = { ...simulation.engine.backend.kernels, [skipped]: () => {} };
    return simulation;
  }
  await expect(checkAgainstCpu(device, create)).rejects.toThrow(/start-up check|never ended/);
});

const passes = structs.Axis.fields.passes.word;
function setOnAll(records, field, value) {
  for (let index = 0; records.wordOf(index, field) < records.floats.length; index++) records.set(index, field, value);
}

test.each([
  ["contact", { method: { ...defaultMethod, contact: false } }],
  ["friction", { friction: 0 }],
  ["sealing", { method: { ...defaultMethod, solenoidal: false } }],
  ["the guards", { method: { ...defaultMethod, guards: false } }],
  ["a membrane's area", { method: { ...defaultMethod, heldArea: false } }],
  ["the inner solve's refinement", {}, (memory) => setOnAll(new Records("Body", memory.floats.bodies), "isStiff", 0)],
  ["damping", {}, (memory) => setOnAll(new Records("Params", memory.floats.params), "hasDamping", 0)],
  [
    "the fast transform's last pass",
    {},
    (memory, at) => memory.integers.table[at.axisX + passes] > 1 && memory.integers.table[at.axisX + passes]--,
  ],
  [
    "a kept factor",
    {},
    (memory, at) =>
      memory.integers.counters[at.areFactorised] && memory.floats.heap.fill(0, 4 * at.factor, 4 * at.teamShares),
  ],
])("a device without %s fails it", async (_name, changes, spoil = () => {}) => {
  async function create(scene, options) {
    if (!options.device) return createSimulation(scene);
    const simulation = await createSimulation({ ...scene, ...changes });
    const { backend, model } = simulation.engine;
    const run = backend.run.bind(backend);
    backend.run = (plan) => {
      spoil(backend, model.at);
      run(plan);
    };
    return simulation;
  }
  await expect(checkAgainstCpu(device, create)).rejects.toThrow(/start-up check/);
});

test("work that the device refuses fails the next readback, though no event tells of it", async () => {
  const simulation = await createSimulation(readScene({ ...cavity, box: { size: [1, 1], cells: [4, 4] } }), { device });
  vi.spyOn(GPUComputePassEncoder.prototype, "setBindGroup").mockImplementationOnce(() => {});
  await expect(simulation.advance(1)).rejects.toThrow(/bind ?group/i);
});

test("a run reads back once a frame, and goes on with the CPU when a readback fails", async () => {
  const open = async () => ({ device, name: "shared", isSoftware: true });
  onTestFinished(() => void (device.onuncapturederror = () => {}));
  const [frames, backends] = [[], []];
  const runner = new Runner(
    createSimulation,
    new BackendChooser({ open, check: async () => {} }, new Referee(createSimulation)),
    (message) => {
      if (message.type === "backend") backends.push(message.backend);
      if (message.type !== "frame") return;
      frames.push(message);
      setTimeout(() => runner.receive({ type: "recycle", buffer: message.frame.buffer }), 5);
    },
  );
  const reports = () => frames.flatMap((frame) => frame.reports);
  const until = (condition) => vi.waitUntil(condition, { timeout: 120_000 });
  async function runTo(time) {
    runner.receive({ type: "hold", time });
    runner.receive({ type: "play", playing: true });
    await until(() => reports().at(-1)?.time > time - 1e-6);
  }

  const scene = readScene({ ...cavity, box: { size: [1, 1], cells: [6, 6] }, timeStep: 0.02 });
  runner.receive({ type: "start", run: 1, scene, backend: "webgpu", playing: false });
  await until(() => frames.length > 0);
  const readbacks = vi.spyOn(GPUBuffer.prototype, "mapAsync");
  await runTo(0.2);
  expect(readbacks).toHaveBeenCalledTimes(frames.length - 1);

  readbacks.mockRejectedValue(new Error("The device is gone"));
  await runTo(0.5);
  expect(backends).toEqual(["webgpu", "cpu"]);
  expect(reports()).toHaveLength(25);

  const unbroken = await (await createSimulation(scene)).advance(25);
  expect(reports()[24].bodies[0].vx / unbroken[24].bodies[0].vx).toBeCloseTo(1, 2);
});
