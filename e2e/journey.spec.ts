import { channel, expect, linkTo, path, Playground, test } from "./playground";

async function drawRunAndShare(playground, link) {
  const { page } = playground;
  await playground.openPaused(link);
  await playground.step(2);

  const leaflet = await playground.draw("Leaflet", path([1.3, 0], [1.3, 0.25], [1.3, 0.5]));
  expect(leaflet).toMatchObject({ shape: "leaflet", anchor: "root" });
  const disc = await playground.draw("Disc", path([0.3, 0.6], [0.45, 0.6]));
  expect(disc.radius).toBeCloseTo(0.15, 1);

  // The flow carries the disc along, and bends the leaflet.
  const carried = await playground.step(14);
  expect(carried.time).toBeCloseTo(0.4, 3);
  expect(carried.bodies[1].x).toBeGreaterThan(0.5);
  const deflection = carried.bodies[0].tipX - 1.3;
  expect(deflection).toBeGreaterThan(0.05);

  // A leaflet that is made far stiffer springs back.
  await playground.choose("Selected", "Leaflet 0");
  await playground.type("Stiffness ratio", "2e4");
  await playground.expectScene((scene) => scene.bodies[0].shearModulus).toBe(2e4);
  const stiffened = await playground.step(14);
  expect(Math.abs(stiffened.bodies[0].tipX - 1.3)).toBeLessThan(deflection / 3);

  // Under gravity a heavy disc sinks, and a light one rises.
  await playground.choose("Selected", "Disc 1");
  await playground.type("Gravity", 10);
  await playground.type("Density ratio", 5);
  await playground.expectScene((scene) => scene.bodies[1].density).toBe(5);
  const heavy = await playground.step(3);
  expect(heavy.bodies[1].vy).toBeLessThan(stiffened.bodies[1].vy - 0.15);
  await playground.type("Density ratio", "0,1");
  await playground.expectScene((scene) => scene.bodies[1].density).toBe(0.1);
  const light = await playground.step(3);
  expect(light.bodies[1].vy).toBeGreaterThan(heavy.bodies[1].vy + 0.15);

  await playground.press("Play");
  await playground.runFor(0.05);
  await playground.press("Pause");
  expect(await playground.observed("starts")).toBe(1);

  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await playground.press("Share");
  await expect(playground.field("Link")).toBeVisible();
  const shared = await page.evaluate(() => navigator.clipboard.readText());
  const visitor = await Playground.on(await page.context().newPage());
  // A software adapter would spend a long time compiling the shaders again.
  await visitor.openPaused(shared.replace("&backend=webgpu", ""));
  expect(await visitor.scene()).toEqual(await playground.scene());
}

test("on WebGPU, drawn bodies move as physics says, a link reopens them, and a lost device is replaced", async ({
  playground,
  page,
}) => {
  test.setTimeout(600_000);
  await playground.prepareWorkers(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (wishes) {
      return (self.device = await requestDevice.call(this, wishes));
    };
    const { dispatchWorkgroups } = GPUComputePassEncoder.prototype;
    self.dispatches = 0;
    GPUComputePassEncoder.prototype.dispatchWorkgroups = function (...size) {
      self.dispatches++;
      return dispatchWorkgroups.apply(this, size);
    };
  });
  await drawRunAndShare(playground, linkTo(channel, "&backend=webgpu"));
  await expect(playground.button("WebGPU")).toBeVisible();
  const before = await page.workers()[0].evaluate(() => self.dispatches);
  const last = await playground.step(1);
  expect(await page.workers()[0].evaluate(() => self.dispatches)).toBeGreaterThan(before);

  await page.workers()[0].evaluate(() => self.device.destroy());
  await expect(playground.button("WebGPU")).toHaveAttribute("title", /was lost; the run resumed/, { timeout: 300_000 });
  const resumed = await playground.step(1);
  expect(resumed.time).toBeGreaterThan(last.time);
  expect(resumed.dissipatedEnergy).toBeGreaterThan(last.dissipatedEnergy);
  expect(await playground.observed("starts")).toBe(1);
});

test("with no WebGPU at all, the same works on the CPU, and the page says why", async ({ playground, page }) => {
  await page.addInitScript(() => delete Navigator.prototype.gpu);
  await playground.prepareWorkers(() => delete WorkerNavigator.prototype.gpu);
  await drawRunAndShare(playground, linkTo(channel));
  await page.keyboard.press("Escape");
  await playground.press("CPU");
  await expect(page.getByText("This browser does not offer WebGPU.")).toBeVisible();
});
