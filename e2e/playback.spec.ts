import { gzipSync } from "node:zlib";
import { channel, disc, expect, linkTo, tank, test } from "./playground";

test("the page opens already running, on a first load of under 500 kB", async ({ playground, page, context }) => {
  const sizes = [];
  const count = (response) => sizes.push(response.body().then((body) => gzipSync(body).length));
  context.on("response", count);
  await playground.open();
  await playground.runFor(0.2);
  expect((await playground.report()).maxSpeed).toBeGreaterThan(0.1);
  await expect(page.locator(".rate")).toHaveText(/\d steps\/s/);
  // Where there is a GPU the solver fetches its shader too.
  const solver = await context.request.get(page.workers()[0].url());
  const shader = await context.request.get(`assets/${/compiled-shader-[\w-]+\.js/.exec(await solver.text())[0]}`);
  expect(shader.ok()).toBe(true);
  count(shader);
  const all = await Promise.all(sizes);
  const total = all.reduce((sum, size) => sum + size);
  console.log(`First load: ${total - all.at(-1)} bytes, and ${total} with a GPU`);
  expect(total).toBeGreaterThan(200_000);
  expect(total).toBeLessThan(500_000);
});

test("pause holds the run, a single step takes one, and reset returns to the start", async ({ playground, page }) => {
  await playground.open(linkTo(channel));
  await playground.runFor(0.1);
  await playground.press("Pause");
  await playground.expectRest();
  const paused = await playground.observed("time");
  await playground.step(1);
  await playground.expectRest();
  expect(await playground.observed("time")).toBeCloseTo(paused + channel.timeStep, 5);
  await playground.press("Reset");
  await expect(page.locator(".clock")).toHaveText("t = 0.00");
});

test("the run never outpaces the clock, follows the speed control, and rests while hidden", async ({
  playground,
  page,
}) => {
  await playground.open(linkTo(channel));
  await playground.choose("Playback speed", "0.1×");
  await playground.runFor(0.05);
  const startedAt = Date.now();
  await playground.runFor(0.15);
  // At this speed 0.15 takes two seconds. A busy machine can only make that longer.
  expect(Date.now() - startedAt).toBeGreaterThan(1200);

  const setHidden = (hidden) =>
    page.evaluate((value) => {
      Object.defineProperty(document, "hidden", { value, configurable: true });
      document.dispatchEvent(new Event("visibilitychange"));
    }, hidden);
  await playground.choose("Playback speed", "1×");
  await setHidden(true);
  await playground.expectRest();
  await setHidden(false);
  await playground.runFor(0.05);
});

test("frames do not render React", async ({ playground, page }) => {
  await page.addInitScript(() => {
    window.commits = 0;
    const hook = { supportsFiber: true, inject: () => 1, onCommitFiberRoot: () => window.commits++ };
    Object.assign(window, { __REACT_DEVTOOLS_GLOBAL_HOOK__: hook });
  });
  await playground.open(linkTo({ ...channel, bodies: [{ ...disc([0.5, 0.5]), anchor: "all" }] }));
  await playground.runFor(0.2);
  const counts = () => page.evaluate(() => [window.commits, window.observed.frames]);
  const [commits, frames] = await counts();
  expect(commits).toBeGreaterThan(0);
  await page.waitForFunction((least) => window.observed.frames > least, frames + 40);
  // The offer of a coarser grid may come and go meanwhile.
  expect((await counts())[0] - commits).toBeLessThanOrEqual(2);
});

test("a slider acts on the very next step, without a restart", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...tank, gravity: [0, -2], bodies: [disc([1, 0.5])] }));
  expect(Math.abs((await playground.step(3)).bodies[0].vy)).toBeLessThan(1e-4);
  await page.getByRole("slider", { name: "Density ratio" }).press("End");
  await expect(playground.field("Density ratio")).toHaveValue("1000");
  const { time, bodies } = await playground.step(1);
  expect(time).toBeCloseTo(0.08, 5);
  expect(bodies[0].vy).toBeLessThan(-0.02);

  await page.getByRole("slider", { name: "Reynolds number" }).press("Home");
  await playground.expectScene((scene) => scene.fluid.viscosity).toBeCloseTo(10);
  await expect(playground.field("Gravity")).toHaveValue("2");
});

test("a long set-up shows its progress", async ({ playground, page, context }) => {
  await playground.prepareWorkers(() => (GPU.prototype.requestAdapter = () => fetch("slow-adapter").then(() => null)));
  const asked = new Promise((resolve) => context.route("**/slow-adapter", resolve));
  await page.goto(`./${linkTo(channel, "&backend=webgpu")}`);
  const progress = page.getByRole("progressbar", { name: "Setting up" });
  await expect(progress).toBeVisible();
  await (await asked).fulfill({ body: "" });
  await playground.runFor(0.05);
  await expect(progress).toBeHidden();
});

test("a device that cannot keep up is offered a coarser grid, and the scene changes only if asked", async ({
  playground,
}) => {
  const box = { size: [2, 1], cells: [128, 64] };
  await playground.prepareWorkers(() => {
    // Makes any machine a slow one.
    const send = self.postMessage;
    self.postMessage = (message, ...rest) => {
      const until = performance.now() + (message.type === "frame" ? 300 : 0);
      while (performance.now() < until);
      send(message, ...rest);
    };
  });
  await playground.open(linkTo({ ...channel, box, timeStep: 0.002 }));
  await expect(playground.button("Slow? Use a coarser grid")).toBeVisible();
  expect((await playground.scene()).box).toEqual(box);
  await playground.press("Slow? Use a coarser grid");
  await playground.expectScene((scene) => scene.box.cells).toEqual([90, 44]);
  expect(await playground.observed("starts")).toBe(1);
});
