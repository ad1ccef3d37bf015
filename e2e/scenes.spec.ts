import { blocked, channel, disc, expect, linkTo, path, tank, test } from "./playground";

const names = (page) => page.getByRole("combobox", { name: "Selected" }).getByRole("option");
const obstacle = (center, radius) => ({ ...disc(center, radius), anchor: "all" });
const leaflet = (from, to, shearModulus) => ({
  shape: "leaflet",
  path: [from, to],
  thickness: 0.05,
  anchor: "root",
  density: 1,
  shearModulus,
});

test("a slider on several bodies shows their range and scales them together", async ({ playground }) => {
  await playground.openPaused("#preset=falling-and-rising-discs");
  await expect(playground.field("Density ratio")).toHaveValue("0.4–2");
  await playground.slider("Density ratio").press("ArrowRight");
  await playground
    .expectScene(({ bodies }) => bodies.map(({ density }) => density))
    .toEqual([2, 1.5, 0.4, 0.6].map((density) => expect.closeTo(1.029 * density, 2)));

  await playground.open(linkTo({ ...tank, bodies: [disc([0.5, 0.5]), leaflet([1.2, 0], [1.2, 0.5], 2300)] }));
  const moduli = () => playground.expectScene(({ bodies }) => bodies.map(({ shearModulus }) => shearModulus));
  await playground.slider("Stiffness ratio").press("ArrowRight");
  await moduli().toEqual([expect.closeTo(11.9, 1), expect.closeTo(2730, -1)]);
  // The slider stops where the softest body reaches its end.
  await playground.slider("Stiffness ratio").press("Home");
  await moduli().toEqual([expect.closeTo(0.1, 4), expect.closeTo(23, 2)]);
});

test("while presenting, one body is picked by list, key or click, and the sliders act on it alone", async ({
  playground,
  page,
}) => {
  const bodies = [disc([0.5, 0.5]), obstacle([1, 0.5], 0.1), disc([1.5, 0.5])];
  await playground.openPaused(linkTo({ ...tank, bodies }, "&mode=present&sliders=density"));
  const densities = () => playground.expectScene((scene) => scene.bodies.map(({ density }) => density));
  const picked = page.getByRole("combobox", { name: "Sliders act on" });
  await playground.choose("Sliders act on", "Disc 2");
  await playground.type("Density ratio", 4);
  await densities().toEqual([1, 1, 4]);
  await playground.drag([[0.5, 0.5]]);
  await playground.type("Density ratio", 2);
  await densities().toEqual([2, 1, 4]);
  await playground.drag([[0.5, 0.5]]);
  await page.keyboard.press("n");
  await expect(picked).toHaveValue("2");
  await page.keyboard.press("n");
  await expect(playground.field("Density ratio")).toHaveValue("2–4");
});

test("friction can be among a presenter's sliders, and a key picks it", async ({ playground, page }) => {
  await playground.openPaused(
    linkTo(tank, "&mode=present&sliders=density,stiffness,poisson,reynolds,gravity,friction"),
  );
  await expect(playground.slider("Friction")).toBeVisible();
  for (const key of ["6", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
  await playground.expectScene(({ friction }) => friction).toBe(0.02);
});

test("there is a channel, a tank and a cavity to start from, and a disc moves in each", async ({ playground }) => {
  await playground.openPaused(linkTo(tank));
  for (const [name, isMoving] of [
    ["channel", ({ vx }) => vx > 0.01],
    ["tank", ({ vy }) => vy < -0.01],
    ["cavity", ({ vx }) => vx < -0.01],
  ]) {
    await playground.press("Menu", `New ${name}`);
    await playground.expectScene((scene) => scene).toMatchObject({ title: `My ${name}`, recycle: true, bodies: [] });
    // Each is about 1 long and 1 fast, so a unit of time should take about a second.
    expect(await playground.observed("rate")).toBeCloseTo(1, 0);
    await playground.draw("Disc", [[0.5, 0.5]]);
    await playground.press("Play");
    await expect.poll(async () => isMoving((await playground.report())?.bodies[0] ?? {})).toBe(true);
  }
});

test("a still scene that an edit sets moving plays slowly enough to be seen", async ({ playground }) => {
  const { reference: _, timeStep: __, ...still } = tank;
  await playground.openPaused(linkTo({ ...still, gravity: [0, -1], bodies: [disc([1, 0.5])] }));
  expect(await playground.observed("rate")).toBeGreaterThan(30);
  await playground.type("Density ratio", 2);
  await expect.poll(() => playground.observed("rate")).toBeLessThan(2);
  // From then on a heavier body is seen to fall faster.
  const rate = await playground.observed("rate");
  await playground.type("Density ratio", 4);
  await playground.expectScene(({ bodies }) => bodies[0].density).toBe(4);
  expect(await playground.observed("rate")).toBe(rate);
});

test("the first disc drawn in a stream comes round again; one that has left says so and is called back", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo(channel));
  await playground.draw("Disc", path([1.7, 0.5], [1.82, 0.5]));
  const [round] = (await playground.step(30)).bodies;
  expect(round.retired).toBe(false);
  expect(round.x).toBeLessThan(1);

  await page.getByText("Box and fluid").click();
  await page.getByRole("checkbox", { name: "Bodies that leave come back" }).uncheck();
  await playground.press("Reset");
  await playground.expectScene(({ recycle }) => recycle).toBe(false);
  await playground.step(30);
  await expect(playground.hint()).toContainText("Disc 0 has left the box.");
  const panel = page.getByRole("region", { name: "Selection" });
  await expect(panel).toContainText("It has left the box.");
  await expect(playground.field("Density ratio")).toBeHidden();
  await panel.getByRole("button", { name: "Call it back" }).click();
  await expect(playground.field("Density ratio")).toBeVisible();
  expect((await playground.step(1)).bodies[0]).toMatchObject({ retired: false, x: expect.closeTo(1.72, 1) });
});

const quickToEnd = {
  "a preset that has come to rest": "#preset=rubber-band&box.cells=[12,12]&fluid.viscosity=0.1&timeStep=0.05",
  "a preset whose bodies have left":
    "#preset=leaflet-in-channel&box.cells=[20,10]&timeStep=0.05&bodies.0.anchor=none&bodies.0.path=[[1.5,0.3],[1.5,0.7]]",
  "a lesson's step": linkTo(
    { ...tank, box: channel.box, fluid: { density: 1, viscosity: 0.2, vortex: { amplitude: 0.1 } } },
    "&lesson=two-meshes",
  ),
};

for (const [what, link] of Object.entries(quickToEnd)) {
  test(`${what} plays again, until the user takes over`, async ({ playground, page }) => {
    await playground.open(`${link}&speed=10`);
    await page.waitForFunction(() => window.observed.starts > 1);
    await playground.dragPixels(path([400, 400], [440, 400]));
    const starts = await playground.observed("starts");
    await page.waitForFunction(() => window.observed.time > 20);
    expect(await playground.observed("starts")).toBe(starts);
  });
}

test("a refused edit is explained in the page's words", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...channel, bodies: [disc([0.5, 0.5])] }));
  await playground.choose("Selected", "Right side");
  await page.getByRole("radio", { name: "Wall" }).click();
  await expect(playground.hint()).toContainText(/^Left side: fluid enters .* a Poisson ratio below/);
  await playground.choose("Selected", "Disc 0");
  await playground.type("Poisson ratio", 0.7);
  await expect(playground.hint()).toContainText("Disc 0, Poisson ratio: must be at most 0.5");
});

test("a blocked inflow is warned of beside the picture, until a little after the way is clear", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo(blocked));
  await playground.step(8);
  const warning = page.getByRole("complementary").getByRole("alert");
  await expect(warning).toContainText(/Gate blocks a given inflow.*leave a gap/);
  await expect(playground.button("Start again")).toBeHidden();

  await playground.choose("Selected", "Gate");
  await playground.press("Delete");
  expect((await playground.step(2)).bodies).toEqual([]);
  await expect(warning).toBeVisible();
  await playground.press("Play");
  await expect(warning).toBeHidden();
});

test("a run that fails says why beside the picture, in the page's words, and goes on after an edit", async ({
  playground,
  page,
}) => {
  const balloon = { ...disc([1, 0.5], 0.2), name: "Balloon", poissonRatio: 0, shearModulus: 1 };
  await playground.open(linkTo({ ...tank, box: channel.box, sides: { left: channel.sides.left }, bodies: [balloon] }));
  const message = page.getByRole("complementary").getByRole("alert");
  await expect(message).toContainText(/Balloon was squeezed to almost nothing.*Open a side, or let less in\.$/);
  const { time } = await playground.report();
  await playground.choose("Selected", "Right side");
  await page.getByRole("radio", { name: "Open" }).click();
  await expect(message).toBeHidden();
  await page.waitForFunction((until) => window.observed.time > until, time + 0.1);
});

test("bodies keep their names when one is deleted, and a flag comes free of a deleted pole", async ({
  playground,
  page,
}) => {
  const bodies = [obstacle([0.4, 0.6], 0.1), leaflet([0.4, 0.5], [0.4, 0.15], 50), leaflet([1.6, 0], [1.6, 0.2], 50)];
  await playground.openPaused(linkTo({ ...channel, bodies }));
  const { tipX, tipY } = (await playground.step(8)).bodies[1];
  expect(tipX).toBeGreaterThan(0.5);
  await playground.choose("Selected", "Obstacle 0");
  await playground.press("Delete");
  await playground.expectScene((scene) => scene.bodies.map(({ anchor }) => anchor)).toEqual(["none", "root"]);
  const loose = (await playground.step(1)).bodies[0];
  expect(Math.hypot(loose.tipX - tipX, loose.tipY - tipY)).toBeLessThan(0.04);
  await playground.draw("Leaflet", path([1.3, 0], [1.3, 0.25]));
  await expect(names(page)).toContainText(["Leaflet 1", "Leaflet 2", "Leaflet 3"]);
  expect((await playground.step(8)).bodies[0].x).toBeGreaterThan(loose.x + 0.08);

  for (let k = 0; k < 2; k++) await page.keyboard.press("Control+z");
  await playground.expectScene((scene) => scene.bodies.map(({ anchor }) => anchor)).toEqual(["all", "root", "root"]);
});

test("so do porous walls and sources", async ({ playground, page }) => {
  const places = [0.5, 1, 1.5];
  const surfaces = places.map((x) => ({ path: [0.1, 0.3].map((y) => [x, y]), resistance: 1 }));
  const sources = places.map((x) => ({ at: [x, 0.7], rate: 0.01 }));
  await playground.openPaused(linkTo({ ...channel, bodies: [], surfaces, sources }));
  for (const kind of ["Porous wall", "Source"]) {
    await playground.choose("Selected", `${kind} 0`);
    await playground.press("Delete");
    await playground.choose("Selected", `${kind} 1`);
    await playground.press("Duplicate");
    await expect(names(page).filter({ hasText: kind })).toHaveText([1, 2, 3].map((number) => `${kind} ${number}`));
  }
});

test("on a phone the density's track is long, steady and fine near 1, weight shows, and a tool says what it is", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 844 });
  const bodies = [0.5, 1, 2].map((density, k) => ({ ...disc([0.4 + 0.6 * k, 0.5]), density }));
  await playground.openPaused(linkTo({ ...tank, bodies }, "&meshes=off"));
  const centres = await Promise.all(bodies.map(({ center }) => playground.pixelOf(center)));
  const steps = async () => {
    const [light, neutral, heavy] = (await playground.coloursAt(centres)).map(
      ([red, green, blue]) => red + green + blue,
    );
    return Math.min(light - neutral, neutral - heavy);
  };
  await expect.poll(steps).toBeGreaterThan(60);

  const track = await playground.slider("Density ratio").boundingBox();
  expect(track.width).toBeGreaterThan(330);
  const mark = await page.locator(".slider .mark").boundingBox();
  const at = (shift) => [mark.x + mark.width / 2 + shift, track.y + track.height / 2];
  const middleDensity = () => playground.expectScene((scene) => scene.bodies[1].density);
  await playground.dragPixels([at(0), at(15)], async () => {
    await middleDensity().toBeCloseTo(1.06);
    await page.mouse.move(...at(-110));
    await middleDensity().toBeLessThan(0.2);
    expect(await playground.slider("Density ratio").boundingBox()).toEqual(track);
  });

  await playground.press("Tether");
  await expect(playground.hint()).toContainText("Tether. Drag from a body");
});

test("a typed place must be free, and a second aerofoil keeps its digits", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...tank, bodies: [disc([0.2, 0.2], 0.1), disc([1.8, 0.2], 0.1)] }));
  await playground.choose("Selected", "Disc 0");
  await page.getByText("Shape, as drawn").click();
  await playground.type("Centre x", 1.7);
  await expect(playground.hint()).toContainText("Disc 0 would overlap");
  await expect(playground.field("Centre x")).toHaveValue("0.2");
  await playground.type("Centre x", 1.59);
  await playground.expectScene(({ bodies }) => bodies[0].center).toEqual([1.59, 0.2]);

  for (let count = 0; count < 2; count++) await playground.press("More tools", "NACA aerofoil", "Add the aerofoil");
  await expect(names(page).filter({ hasText: "NACA" })).toHaveText(["NACA 2412", "NACA 2412 #3"]);
});
