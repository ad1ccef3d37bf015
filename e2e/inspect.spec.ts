import { observeCanvasText } from "./observer";
import { channel, disc, expect, linkTo, test } from "./playground";

const numberIn = (text) => Number(/−?[\d.]+(e-?\d+)?$/.exec(text)[0].replace("−", "-"));
const reading = async (card, label) =>
  numberIn(await card.getByRole("listitem").filter({ hasText: label }).innerText());

/** The pixels of the canvas that overlays are painted on, as their number and a hash. */
const painted = (page) =>
  page.locator("canvas.overlay").evaluate((canvas) => {
    const pixels = new Uint32Array(canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return { count: pixels.filter(Boolean).length, hash: pixels.reduce((hash, pixel) => (31 * hash + pixel) | 0) };
  });

test("each overlay and the magnifier is painted, moves with the flow and goes into the link", async ({
  playground,
  page,
}) => {
  const flowing = { ...channel, bodies: [{ ...disc([0.5, 0.4]), density: 3 }] };
  await playground.openPaused(linkTo(flowing));
  await playground.step(5);
  await playground.press("Show");
  const bare = await painted(page);
  for (const name of [
    "Dye",
    "Tracer particles",
    "Streamlines",
    "Velocity arrows",
    "Lagrange multiplier",
    "Magnifier",
  ]) {
    await page.getByRole("checkbox", { name }).check();
    await expect.poll(async () => (await painted(page)).count).toBeGreaterThan(bare.count + 1000);
    const before = await painted(page);
    await playground.step(2);
    await expect.poll(() => painted(page)).not.toEqual(before);
    await expect(page).toHaveURL(
      name === "Magnifier" ? /lens=/ : new RegExp(`show=${name.split(" ").at(-1).toLowerCase()}|show=tracers`),
    );
    await page.getByRole("checkbox", { name }).uncheck();
    await expect.poll(async () => (await painted(page)).count).toBeLessThan(bare.count + 500);
  }
});

test("the magnifier shows raw vorticity under a picture of vorticity, and keeps off the colour bar", async ({
  playground,
  page,
}) => {
  await page.addInitScript(observeCanvasText);
  const texts = () => page.locator("canvas.overlay").evaluate((canvas) => canvas.texts?.map(({ text }) => text).join());
  /** The overlay's strongly coloured pixels, which without a magnifier are the colour bar's. */
  const vivid = () =>
    page.locator("canvas.overlay").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const found = [];
      for (let at = 0; at < data.length; at += 4) {
        if (data[at + 3] === 255 && Math.abs(data[at] - data[at + 2]) > 60) found.push(`${at}: ${data[at]}`);
      }
      return found;
    });
  for (const size of [
    [2, 1],
    [1, 1],
  ]) {
    for (const [width, height] of [
      [1280, 720],
      [390, 844],
    ]) {
      await page.setViewportSize({ width, height });
      const link = linkTo({ ...channel, box: { size, cells: [12, 12] } }, "&field=vorticity&range=5");
      await page.goto("about:blank");
      await playground.openPaused(link);
      await expect.poll(texts).toContain("Vorticity");
      await page.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
      const bar = await vivid();
      expect(bar.length).toBeGreaterThan(500);
      await playground.open(`${link}&lens=0.3,0.8`);
      await expect.poll(async () => (await vivid()).length).toBeGreaterThan(bar.length);
      const withLens = new Set(await vivid());
      expect(bar.filter((pixel) => !withLens.has(pixel))).toEqual([]);
      if (width > 1000) expect(await texts()).toContain("Raw vorticity, ±");
    }
  }
});

test("probes read Poiseuille flow: its speed, and its fall in pressure", async ({ playground, page }) => {
  await playground.open(linkTo({ ...channel, fluid: { density: 1, viscosity: 1 } }, "&plots=probes"));
  await expect(page.getByText("Click on the picture with the probe tool")).toBeVisible();
  await playground.press("Probe");
  await playground.drag([[0.5, 0.5]]);
  await playground.drag([[1.5, 0.25]]);
  await playground.drag([
    [1, 0.1],
    [1, 0.9],
  ]);
  await expect(playground.plot("Line probe").locator("canvas")).toBeVisible();
  await playground.runFor(1);
  const probes = playground.plot("Probes");
  expect(await reading(probes, "P1")).toBeCloseTo(1, 1);
  expect(await reading(probes, "P2")).toBeCloseTo(0.75, 1);
  await probes.getByRole("combobox").selectOption("Pressure");
  await expect.poll(async () => (await reading(probes, "P1")) - (await reading(probes, "P2"))).toBeCloseTo(8, 0);

  await playground.press("Show", "Remove the probes");
  await expect(probes).toBeHidden();
});

test("a probe's name stays in the box", async ({ playground, page }) => {
  await page.addInitScript(observeCanvasText);
  await playground.openPaused(linkTo(channel, "&probes=1.99,0.99"));
  const name = () => page.locator("canvas.overlay").evaluate(({ texts }) => texts?.find(({ text }) => text === "P1"));
  await expect.poll(name).toBeDefined();
  const [, , right, top] = (await page.locator(".picture").getAttribute("data-corners")).split(" ").map(Number);
  expect((await name()).right).toBeLessThan(right);
  expect((await name()).top).toBeGreaterThan(top);
});

test("the plots show what the solver reports, and the block system its sizes", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...channel, bodies: [{ ...disc([0.5, 0.4]), density: 3 }] }));
  const report = await playground.step(8);
  await playground.press("Plots");
  for (const name of [
    "Energy",
    "Area change",
    "Position",
    "Drag and lift",
    "Iterations",
    "Slip",
    "Residual",
    "Block system",
  ]) {
    await page.getByRole("checkbox", { name }).check();
  }
  const [body] = report.bodies;
  for (const [title, label, value] of [
    ["Energy", "kinetic", report.kineticEnergy],
    ["Energy", "dissipated", report.dissipatedEnergy],
    ["Position", "y", body.y],
    ["Drag and lift", "drag", body.fx],
    ["Iterations", "per step", report.iterations],
    ["Slip", "relative", report.slip],
  ]) {
    const text = await playground.plot(title).getByRole("listitem").filter({ hasText: label }).textContent();
    expect(numberIn(text)).toBe(Number(value.toPrecision(3)));
  }
  expect(await reading(playground.plot("Area change (%)"), "area")).toBeCloseTo(
    100 * (body.area / (Math.PI * 0.15 ** 2) - 1),
    2,
  );
  await expect(playground.plot("Block system").getByRole("row", { name: "pressure" })).toContainText(`${3 * 24 * 12}`);
});

test("the timeline goes back, and the run goes on from there", async ({ playground }) => {
  await playground.open(linkTo({ ...channel, bodies: [disc([0.3, 0.5])] }, "&plots=position"));
  await playground.runFor(1);
  await playground.press("Pause");
  const latest = await playground.report();
  await playground.rewind(30);
  await expect.poll(() => playground.observed("time")).toBeLessThan(0.6 * latest.time);
  await expect.poll(() => reading(playground.plot("Position"), "x")).toBeLessThan(latest.bodies[0].x - 0.2);
  const earlier = await playground.observed("time");
  expect((await playground.step(1)).time).toBeCloseTo(earlier + channel.timeStep);
});

test("a benchmark is plotted against its named source, until its physics is changed", async ({ playground, page }) => {
  await playground.openPaused("#preset=driven-cavity-100&box.cells.0=12&box.cells.1=12");
  const card = playground.plot("u on x = 0.5");
  await expect(card).toContainText("Ghia, Ghia and Shin");
  await expect(card.getByRole("listitem")).toHaveText([/Published/, /This run/]);
  await playground.type("Reynolds number", 200);
  await expect(page.getByText("No reference holds for this scene")).toBeVisible();
  await playground.press("Undo");
  await expect(card).toBeVisible();

  // An undo does not take back what the steps in between have done.
  await playground.type("Reynolds number", 200);
  await playground.press("Single step");
  await expect.poll(() => playground.observed("time")).toBeGreaterThan(0);
  await playground.press("Undo");
  await expect(page.getByText("The physics was changed during this run")).toBeVisible();
  await playground.press("Reset");
  await expect(card).toBeVisible();
});

test("a valve's plot tells its forward flow from its leak", async ({ playground }) => {
  await playground.open("#preset=resistive-valve&box.cells.0=24&box.cells.1=12&speed=4");
  await playground.runFor(2.2);
  const [forward, leak] = [
    await reading(playground.plot("Flow rate"), "forward"),
    await reading(playground.plot("Flow rate"), "leak"),
  ];
  expect(leak).toBeGreaterThan(0);
  expect(forward).toBeGreaterThan(10 * leak);
});

test("what the plots show goes into the link, the embed and a lesson's step, with its numbers in sight", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 800 });
  const bodies = [0.4, 1, 1.6].map((x) => disc([x, 0.5]));
  await playground.openPaused(linkTo({ ...channel, bodies }, "&plots=energy,position,angle,probes&probes=0.7,0.8"));
  await playground.step(2);
  await expect(playground.legend("Energy", "dissipated").locator("b")).toBeVisible();
  await playground.choose("Selected", "Disc 1");
  await playground.choose("Position: what to plot", "Disc 2");
  await playground.choose("Probes: what to plot", "v");
  const expectChoices = () => expect(page.locator(".plot option:checked")).toHaveText(["Disc 2", "Disc 1", "v"]);

  await playground.press("Share");
  const link = await playground.field("Link").inputValue();
  await playground.press("Embed in a page");
  expect(await playground.field("Snippet").inputValue()).toContain("plots=energy,position.2,angle.1,probes.v");
  await playground.press("Close", "Lessons", "Write a lesson", "Try it");
  await expect(page.getByText("Step 1 of 1")).toBeVisible();
  await expectChoices();
  await playground.press("Menu", "New tank");
  await expect(page.locator(".plot")).toHaveCount(0);
  await playground.open(link);
  await expectChoices();
});

test("the stress on an outline is plotted with its zeros, and colours the outline", async ({ playground, page }) => {
  const obstacle = { ...channel, bodies: [{ ...disc([0.7, 0.5]), anchor: "all" }] };
  await playground.openPaused(linkTo(obstacle, "&plots=surface&outlines=pressure"));
  await expect(page.locator(".legend-text")).toContainText("Wall pressure from −");
  await playground.step(5);
  // The flow is symmetric, so the shear changes sign half way round.
  await expect(playground.legend("Surface stress", "zero shear")).toContainText("0.47");

  await playground.press("Show");
  await playground.choose("Outline colour", "Shear");
  await expect(page).toHaveURL(/outlines=shear/);
  await expect(page.locator(".legend-text")).toContainText("Wall shear from −");
  await page.keyboard.press("Escape");
  // The fluid drags both sides downstream, which is with s below and against it above.
  const [[x, below], [, above]] = await Promise.all([0.35, 0.65].map((y) => playground.pixelOf([0.7, y])));
  const redness = async () =>
    (
      await playground.coloursAt([
        [x, below + 4],
        [x, above - 4],
      ])
    ).map(([red, , blue]) => Math.sign(red - blue));
  await expect.poll(redness).toEqual([1, -1]);
});
