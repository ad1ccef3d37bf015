import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { fakePage, scene } from "../checks/support/fake-page";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const explicit = { ...scene, method: { ...scene.method, coupling: "explicit" } };
const backwardEuler = { ...scene, method: { ...scene.method, timeScheme: "backward-euler" } };
const gpu = "hardware";
const badShader = ({ device }) => device && Promise.reject(new Error("A shader did not compile"));
/** Where the run has been, in turn. */
const backends = (page) =>
  page
    .all("backend")
    .map(({ backend }) => backend)
    .filter((backend, k, all) => backend !== all[k - 1]);
const running = (page) => page.simulations.find(({ isDisposed }) => !isDisposed);
const finer = { ...scene, box: { ...scene.box, cells: [128, 128] } };

async function started(setting, time, start = {}) {
  const page = fakePage({ gpu, ...setting });
  page.start(start);
  await page.wait(time);
  return page;
}

/** No step was lost or shown twice. */
function expectUnbrokenRun(page, until) {
  const times = page.all("frame").flatMap(({ reports }) => reports.map(({ time }) => Math.round(100 * time)));
  expect(times).toEqual(times.map((_, i) => i + 1));
  expect(page.time()).toBeCloseTo(until, 0);
  expect(page.simulations.filter(({ isDisposed }) => !isDisposed)).toHaveLength(1);
}

test.each([
  ["a hardware adapter", { gpu }, {}, "webgpu", /CPU takes 1000 steps.*Acme\) 2000/],
  ["no WebGPU", {}, {}, "cpu", /No WebGPU/],
  ["a software adapter", { gpu: "software" }, {}, "cpu", /Only software/],
  [
    "a software adapter that the link asks for",
    { gpu: "software" },
    { backend: "webgpu" },
    "webgpu",
    /software adapter/,
  ],
  ["a link that asks for the CPU", { gpu }, { backend: "cpu" }, "cpu", /link/],
  ["a link that asks for WebGPU where there is none", {}, { backend: "webgpu" }, "cpu", /No WebGPU/],
  ["another method", { gpu }, { scene: explicit, backend: "webgpu" }, "cpu", /CPU only/],
  ["backward Euler", { gpu }, { scene: backwardEuler, backend: "webgpu" }, "webgpu", /link asks/],
  ["a failed check", { gpu, check: () => Promise.reject(new Error("it is wrong")) }, {}, "cpu", /it is wrong/],
  ["a shader that does not compile", { gpu, beforeCreate: badShader }, { backend: "webgpu" }, "cpu", /did not compile/],
])("with %s the run goes on, and says where and why", async (_name, setting, start, backend, reason) => {
  const page = fakePage(setting);
  page.start(start);
  await page.wait(2000);
  expect(page.all("backend").at(-1)).toMatchObject({ backend, reason: expect.stringMatching(reason) });
  expect(running(page).device !== undefined).toBe(backend === "webgpu");
  expectUnbrokenRun(page, 2);
});

test("the device is checked once, however many runs start", async () => {
  const check = vi.fn();
  const page = fakePage({ gpu, check });
  for (const run of [1, 2, 3]) {
    page.start({ run });
    await page.wait(2000);
  }
  expect(backends(page)).toEqual(["cpu", "webgpu"]);
  expect(check).toHaveBeenCalledOnce();
});

test("the CPU starts while slow shaders compile, and then hands over", async () => {
  const page = fakePage({ gpu, check: () => new Promise((resolve) => setTimeout(resolve, 3000)) });
  page.start();
  await page.wait(1000);
  expect(page.time()).toBeGreaterThan(0.9);
  await page.wait(3000);
  expect(backends(page)).toEqual(["cpu", "webgpu"]);
  expectUnbrokenRun(page, 4);
});

test("a slow adapter that passes for hardware is timed, and never takes over", async () => {
  const page = await started({ step: 14, onDevice: { step: 100, poll: 100 } }, 60_000);
  expect(backends(page)).toEqual(["cpu"]);
  expect(page.all("backend").at(-1).reason).toMatch(/CPU takes \d\d steps a second, and .*Acme\) (10|9\.\d|8\.\d)\.$/);
  expect(page.all("rates")).toHaveLength(1);
  expect(Math.max(...page.shownAt.slice(1).map((time, k) => time - page.shownAt[k]))).toBeLessThan(70);
});

test("a fast adapter wins though it answers only every 100 ms, and is remembered", async () => {
  const setting = { step: 30, onDevice: { step: 8, poll: 100 } };
  const first = await started(setting, 60_000);
  expect(backends(first)).toEqual(["cpu", "webgpu"]);
  const [{ known }] = first.all("rates");
  const second = await started(setting, 200, { knownRates: known });
  expect(backends(second).at(-1)).toBe("webgpu");
  await second.wait(30_000);
  expect(second.all("rates")).toEqual([]);
});

test("a finer grid is timed again, and a change back is looked up", async () => {
  const page = await started({ step: 2, onDevice: { step: 5 } }, 3000);
  [page.costs.cpu.step, page.costs.webgpu.step] = [32, 8];
  page.send({ type: "update", scene: finer });
  await page.wait(4000);
  expect(backends(page)).toEqual(["cpu", "webgpu"]);
  [page.costs.cpu.step, page.costs.webgpu.step] = [2, 5];
  page.send({ type: "update", scene });
  await page.wait(2000);
  expect(backends(page)).toEqual(["cpu", "webgpu", "cpu"]);
  expect(page.all("rates")).toHaveLength(2);
});

test("when contacts slow the device down, the CPU takes over", async () => {
  const page = await started({ step: 12, onDevice: { step: 5 } }, 15_000);
  page.costs.webgpu.step = 60;
  await page.wait(10_000);
  expect(backends(page)).toEqual(["cpu", "webgpu", "cpu"]);
});

test("costs that swing for five minutes cause only a few moves", async () => {
  const page = await started({ step: 30 }, 0);
  for (let swing = 0; swing < 100; swing++) {
    [page.costs.cpu.step, page.costs.webgpu.step] = swing % 2 ? [12, 60] : [60, 12];
    await page.wait(3000);
  }
  expect(page.all("rates").length).toBeGreaterThan(1);
  expect(backends(page).length).toBeLessThanOrEqual(6);
});

test("a link that asks for WebGPU waits for slow shaders, and is not silent meanwhile", async () => {
  const page = fakePage({ gpu, check: () => new Promise((resolve) => setTimeout(resolve, 30_000)) });
  page.start({ backend: "webgpu" });
  await page.wait(31_000);
  expect(page.all("progress").length).toBeGreaterThan(10);
  expect(backends(page)).toEqual(["webgpu"]);
});

test("a lost device is replaced twice, and then left for the CPU", async () => {
  const page = fakePage({ gpu });
  page.start({ backend: "webgpu" });
  for (let loss = 0; loss < 3; loss++) {
    await page.wait(1000);
    page.simulations.at(-1).device.destroy();
  }
  await page.wait(1000);
  expect(page.all("backend").map(({ backend }) => backend)).toEqual(["webgpu", "webgpu", "webgpu", "cpu"]);
  for (const { reason } of page.all("backend").slice(1)) expect(reason).toMatch(/lost/);
  expectUnbrokenRun(page, 4);
});

test.each([
  ["a readback that fails", (simulation) => (simulation.failure = new Error("out of memory"))],
  ["an error on the device", ({ device }) => device.onuncapturederror({ error: { message: "out of memory" } })],
])("after %s the CPU goes on from the last good state", async (_name, cause) => {
  const page = fakePage({ gpu });
  page.start();
  await page.wait(2000);
  cause(running(page));
  await page.wait(3000);
  expect(backends(page)).toEqual(["cpu", "webgpu", "cpu"]);
  expect(page.all("backend").at(-1)).toMatchObject({
    backend: "cpu",
    reason: expect.stringContaining("out of memory"),
  });
  expectUnbrokenRun(page, 5);
});

test("a change of method starts again, on the CPU", async () => {
  const page = fakePage({ gpu });
  page.start();
  await page.wait(2000);
  page.send({ type: "update", scene: explicit });
  await page.wait(500);
  expect(backends(page)).toEqual(["cpu", "webgpu", "cpu"]);
  expect(page.time()).toBeCloseTo(0.5, 1);
});
