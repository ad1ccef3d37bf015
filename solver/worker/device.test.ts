import { afterAll, expect, test, vi } from "vitest";
import { openNodeGpu } from "../gpu/node";
import { readScene } from "../scene/read";
import { cavity } from "../scene/testing";
import { createSimulation } from "../simulation";
import { BackendChooser } from "./chooser";
import { Runner } from "./runner";
import { checkAgainstCpu } from "./self-check";

// The worker with the real solver on a real device.

const gpu = await openNodeGpu();
const { device } = gpu;
afterAll(() => device.destroy());

test("a sound device passes the start-up check", async () => {
  await expect(checkAgainstCpu(device, createSimulation)).resolves.toBeUndefined();
});

test("a device that computes another flow fails it", async () => {
  const faulty = (scene, options) => createSimulation(options.device ? { ...scene, gravity: [0, 20] } : scene, options);
  await expect(checkAgainstCpu(device, faulty)).rejects.toThrow(/differ by \d+ %/);
});

test("a run creates nothing on the device, reads back once a frame, and goes on when the device is lost", async () => {
  const open = vi.fn().mockResolvedValueOnce(gpu).mockRejectedValue(new Error("It is gone"));
  const [frames, backends] = [[], []];
  const runner = new Runner(createSimulation, new BackendChooser({ open, check: async () => {} }), (message) => {
    if (message.type === "backend") backends.push(message.backend);
    if (message.type !== "frame") return;
    frames.push(message);
    setTimeout(() => runner.receive({ type: "recycle", buffer: message.frame.buffer }), 5);
  });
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
  const creators = ["createBuffer", "createBindGroup", "createComputePipeline", "createComputePipelineAsync"];
  const creations = creators.map((name) => vi.spyOn(GPUDevice.prototype, name));
  const readbacks = vi.spyOn(GPUBuffer.prototype, "mapAsync");
  await runTo(0.2);
  for (const creation of creations) expect(creation).not.toHaveBeenCalled();
  expect(readbacks).toHaveBeenCalledTimes(frames.length - 1);

  runner.receive({ type: "hold", time: 0.4 });
  await until(() => readbacks.mock.calls.length >= frames.length || reports().length > 10);
  device.destroy();
  await runTo(0.5);
  expect([backends[0], backends.at(-1)]).toEqual(["webgpu", "cpu"]);
  expect(reports()).toHaveLength(25);

  const unbroken = await (await createSimulation(scene)).advance(25);
  expect(reports()[24].bodies[0].vx / unbroken[24].bodies[0].vx).toBeCloseTo(1, 2);
});
