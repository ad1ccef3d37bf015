import { channel, disc, expect, linkTo, path, tank, test } from "./playground";

const near = (...values) => values.map((value) => expect.closeTo(value, 1));
const loop = ([x, y], radius) =>
  Array.from({ length: 11 }, (_, k) => [x + radius * Math.cos(0.6 * k), y + radius * Math.sin(0.6 * k)]);

test("every tool draws its shape, and all of them run together", async ({ playground }) => {
  await playground.openPaused(linkTo({ ...channel, box: tank.box }));
  const draw = playground.draw.bind(playground);
  expect(await draw("Fixed obstacle", path([0.3, 0.75], [0.42, 0.75]))).toMatchObject({
    anchor: "all",
    center: near(0.3, 0.75),
  });
  expect(await draw("Leaflet", path([0.42, 0.75], [0.6, 0.8], [0.8, 0.75]))).toMatchObject({ anchor: "root" });
  expect(await draw("Rectangle", path([0.2, 0.2], [0.5, 0.35]))).toMatchObject({ size: near(0.3, 0.15) });
  expect(await draw("Ring", path([0.85, 0.3], [1.05, 0.3]))).toMatchObject({ outerRadius: expect.closeTo(0.2, 1) });
  expect(await draw("Blob", loop([1.2, 0.75], 0.15))).toMatchObject({ shape: "blob" });
  await playground.press("More tools");
  expect(await draw("Membrane", path([1.2, 0.15], [1.6, 0.4]))).toMatchObject({ radii: near(0.2, 0.125) });

  await playground.press("Pin");
  await playground.drag([[0.25, 0.27]]);
  await playground.expectScene((scene) => scene.bodies[2].pins).toEqual([near(0.25, 0.27)]);
  await playground.press("Tether");
  await playground.drag(path([1.2, 0.75], [1, 0.9]));
  await playground
    .expectScene((scene) => scene.bodies[4].tethers)
    .toMatchObject([{ at: near(1.2, 0.75), to: near(1, 0.9) }]);
  await playground.press("More tools", "Source");
  await playground.drag([[1.6, 0.75]]);
  await playground.type("Rate", "-0,05");
  await playground.expectScene((scene) => scene.sources).toMatchObject([{ at: near(1.6, 0.75), rate: -0.05 }]);
  await playground.press("More tools", "Porous wall or valve");
  await playground.drag(path([1.85, 0.02], [1.85, 0.98]));
  await playground.choose("Valve", "Opens to its right");
  await playground
    .expectScene((scene) => scene.surfaces)
    .toMatchObject([
      {
        valve: "right",
        path: [
          [expect.anything(), 0],
          [expect.anything(), 1],
        ],
      },
    ]);

  const { bodies } = await playground.step(6);
  expect(bodies[3].x).toBeGreaterThan(0.88);
});

test("a body is moved, resized, turned, copied and deleted, and each is undone", async ({ playground, page }) => {
  const block = { shape: "rectangle", center: [0.5, 0.5], size: [0.3, 0.2], density: 1, shearModulus: 10 };
  await playground.openPaused(linkTo({ ...tank, bodies: [block] }));
  const original = await playground.scene();
  const first = (key) => playground.expectScene((scene) => scene.bodies[0][key]);
  await playground.press("Select and move");
  await playground.drag(path([0.5, 0.5], [0.8, 0.45]));
  await first("center").toEqual(near(0.8, 0.45));

  const [centre, corner] = [await playground.pixelOf([0.8, 0.45]), await playground.pixelOf([0.95, 0.55])];
  const handle = [corner[0] + 9, corner[1] - 9];
  await playground.dragPixels([handle, handle.map((value, axis) => centre[axis] + 1.5 * (value - centre[axis]))]);
  await first("size").toEqual(near(0.45, 0.3));
  const top = await playground.pixelOf([0.8, 0.6]);
  await playground.dragPixels([
    [top[0], top[1] - 27],
    [centre[0] - 100, centre[1] - 100],
  ]);
  await first("angle").toBeCloseTo(45, -0.5);

  await playground.press("Duplicate");
  await playground.expectScene((scene) => scene.bodies.length).toBe(2);
  await page.getByRole("radio", { name: "Stone" }).check();
  await playground.expectScene((scene) => scene.bodies.map((body) => body.rigid)).toEqual([false, true]);
  await playground.choose("Selected", "Rectangle 0");
  await playground.press("Delete");
  await playground.expectScene((scene) => scene.bodies.map((body) => body.rigid)).toEqual([true]);
  const edited = await playground.scene();

  for (let k = 0; k < 6; k++) await page.keyboard.press("Control+z");
  await playground.expectScene((scene) => scene).toEqual(original);
  for (let k = 0; k < 6; k++) await page.keyboard.press("Control+Shift+z");
  await playground.expectScene((scene) => scene).toEqual(edited);
});

test("a body that has drifted is picked up where it is now", async ({ playground }) => {
  await playground.openPaused(linkTo({ ...channel, bodies: [disc([0.3, 0.5])] }));
  const [{ x }] = (await playground.step(20)).bodies;
  expect(x).toBeGreaterThan(0.6);
  await playground.press("Select and move");
  await playground.drag(path([x, 0.5], [x, 0.7]));
  await playground.expectScene((scene) => scene.bodies[0].center).toEqual(near(x, 0.7));
});

test("drawing where another body started leaves no overlap for the next reset", async ({ playground }) => {
  await playground.openPaused(linkTo({ ...channel, bodies: [disc([0.3, 0.5])] }));
  const [{ x }] = (await playground.step(20)).bodies;
  await playground.draw("Disc", path([0.3, 0.5], [0.42, 0.5]));
  expect((await playground.scene()).bodies.map(({ center }) => center)).toEqual([near(x, 0.5), near(0.3, 0.5)]);
});

test("odd strokes are repaired where the intent is clear, or else refused with a hint", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo({ ...tank, bodies: [disc([0.5, 0.5], 0.25)] }));
  const refusals = [
    ["Leaflet", path([1.5, 0.5], [1.51, 0.52]), /too short/],
    ["Leaflet", path([0.3, 0.5], [0.7, 0.5]), /another body/],
    ["Disc", path([0.5, 0.5], [0.6, 0.5]), /overlaps/],
    ["Blob", path([1, 0.3], [1.6, 0.7], [1.6, 0.3], [1, 0.7], [1, 0.3]), /crosses itself/],
  ];
  for (const [tool, stroke, hint] of refusals) {
    await playground.press(tool);
    await playground.drag(stroke);
    await expect(playground.hint()).toContainText(hint);
  }
  await playground.drag(loop([1.2, 0.5], 0.2), () => page.keyboard.press("Escape"));
  await expect(playground.button("Undo")).toBeDisabled();

  const nudged = await playground.draw("Disc", path([1.9, 0.3], [1.75, 0.3]));
  expect(nudged.center[0] + nudged.radius).toBeLessThanOrEqual(2);
  const trimmed = await playground.draw("Leaflet", path([1.2, -0.06], [1.2, 0.4]));
  expect(trimmed).toMatchObject({ anchor: "root", path: [[expect.anything(), 0], expect.anything()] });
  expect((await playground.draw("Disc", [[1.5, 0.75]])).radius).toBeGreaterThan(0.06);
});

test("snapping puts a shape on the grid's nodes", async ({ playground, page }) => {
  await playground.openPaused(linkTo(tank));
  await page.keyboard.press("g");
  expect(await playground.draw("Disc", path([1.01, 0.49], [1.26, 0.51]))).toMatchObject({
    center: [1, 0.5],
    radius: 0.25,
  });
});

test("the sides, the box and the grid are edited on the picture, and the flow carries over", async ({ playground }) => {
  await playground.openPaused(linkTo(tank));
  await playground.press("Box and sides");
  await playground.choose("Left side", "Inflow");
  await playground.expectScene(({ sides }) => [sides.left.type, sides.right.type]).toEqual(["inflow", "open"]);
  await playground.choose("Right side", "Wall");
  await expect(playground.hint()).toContainText("closed box");

  await playground.choose("Selected", "Left side");
  await playground.type("Ramp-up time", "");
  await playground.choose("Top side", "Slip");
  await playground.expectScene(({ sides }) => [sides.top.type, sides.left.ramp]).toEqual(["slip", undefined]);
  const before = await playground.step(10);
  await playground.press("Finer grid");
  await playground.expectScene(({ box }) => box.cells).toEqual([42, 22]);
  const after = await playground.step(1);
  expect(after.time).toBeCloseTo(0.22, 5);
  expect(after.kineticEnergy / before.kineticEnergy).toBeCloseTo(1, 1);

  await playground.drag(path([2, 0.8], [1.5, 0.8]));
  await playground.expectScene(({ box }) => box.size).toEqual(near(1.5, 1));
});

test("the hand pulls a body and stirs the fluid, and leaves the scene as it is", async ({ playground }) => {
  await playground.open(linkTo({ ...tank, bodies: [disc([0.5, 0.5])] }));
  await playground.drag(path([1.2, 0.8], [1.4, 0.8], [1.6, 0.8]), () => playground.runFor(0.1));
  expect((await playground.runFor(0.02)).kineticEnergy).toBeGreaterThan(1e-6);
  await playground.drag(path([0.5, 0.5], [1, 0.4]), () =>
    expect.poll(async () => (await playground.report()).bodies[0].x).toBeGreaterThan(0.85),
  );
  await expect(playground.button("Undo")).toBeDisabled();
});

test("a body is added and edited by keyboard alone", async ({ playground, page }) => {
  await playground.openPaused(linkTo(tank));
  const pressThen = async (keys, read, wanted) => {
    for (const key of keys) await page.keyboard.press(key);
    await playground.expectScene(({ bodies }) => bodies[0] && read(bodies[0])).toEqual(wanted);
  };
  await pressThen(["r", "Enter"], (body) => body.center, [1, 0.5]);
  const [width] = (await playground.scene()).bodies[0].size;
  await pressThen(["Shift+ArrowLeft", "Shift+ArrowUp"], (body) => body.center, near(0.75, 0.75));
  await pressThen(["+", "["], (body) => [body.size[0] / width, body.angle], near(1.1, 15));
  while (!(await playground.field("Density ratio").evaluate((field) => field === document.activeElement))) {
    await page.keyboard.press("Tab");
  }
  await pressThen(["7", "Enter"], (body) => body.density, 7);
  await pressThen(["Tab", "Delete"], (body) => body, undefined);
});

test("the settings of a body reach the solver", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...tank, bodies: [disc([1, 0.5])] }));
  await playground.drag([[1, 0.5]]);
  await page.getByRole("slider", { name: "Poisson ratio" }).fill("0.3");
  await page.getByText("Solid model").click();
  await playground.choose("Stress law", "St Venant–Kirchhoff");
  await playground.type("Solid viscosity", "1e-9");
  await expect(playground.hint()).toContainText("unstable");
  await playground.type("Solid viscosity", "2e-1");
  await page.getByText("Pins, tethers and loads").click();
  await playground.press("Add a load");
  await playground
    .expectScene(({ bodies }) => bodies[0])
    .toMatchObject({ poissonRatio: 0.3, material: "st-venant-kirchhoff", viscosity: 0.2, loads: [{ at: [1, 0.5] }] });
  expect((await playground.step(3)).bodies[0].vx).toBeGreaterThan(0);

  for (const [typed, hint] of [
    ["1,500", /ambiguous/],
    ["soft", /must be a number/],
    ["-1", /above zero/],
  ]) {
    await playground.type("Stiffness ratio", typed);
    await expect(playground.hint()).toContainText(hint);
    await expect(playground.field("Stiffness ratio")).toHaveValue("10");
  }
  // A click elsewhere takes what was typed, although it ends the selection.
  await playground.field("Stiffness ratio").fill("25");
  await playground.drag([[0.3, 0.5]]);
  await playground.expectScene(({ bodies }) => bodies[0].shearModulus).toBe(25);
});

test.describe("with a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a finger and a pen draw, and two fingers zoom without drawing", async ({ playground, page }) => {
    await playground.openPaused(linkTo(tank));
    await playground.button("Disc").tap();
    const input = await page.context().newCDPSession(page);
    const touch = async (type, ...pixels) =>
      input.send("Input.dispatchTouchEvent", { type, touchPoints: pixels.map(([x, y], id) => ({ x, y, id })) });
    const [a, b, c, d] = await Promise.all([0.4, 0.6, 1.4, 1.6].map((x) => playground.pixelOf([x, 0.5])));
    await touch("touchStart", a);
    await touch("touchMove", b);
    await touch("touchEnd");
    for (const [type, [x, y]] of [
      ["mousePressed", d],
      ["mouseMoved", c],
      ["mouseReleased", c],
    ]) {
      await input.send("Input.dispatchMouseEvent", { type, x, y, pointerType: "pen", button: "left", clickCount: 1 });
    }
    await playground.expectScene(({ bodies }) => bodies.map(({ radius }) => radius)).toEqual(near(0.2, 0.2));

    await touch("touchStart", b);
    await touch("touchStart", b, c);
    await touch("touchMove", a, d);
    await touch("touchEnd");
    await expect(page).toHaveURL(/camera=1\.[45]/);
    expect((await playground.scene()).bodies).toHaveLength(2);
  });
});
