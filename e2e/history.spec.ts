import { readFileSync } from "node:fs";
import { observeCanvasText } from "./observer";
import { channel, disc, expect, explicitDisc, linkTo, test } from "./playground";

const heights = [0.2, 0.5, 0.8];
const threeDiscs = { ...channel, bodies: heights.map((y) => disc([0.5, y], 0.12)) };

test("plots and the CSV follow a body through a deletion and a change of size", async ({ playground, page }) => {
  await playground.openPaused(linkTo(threeDiscs, "&plots=energy,area.1,position.1,flow"));
  await playground.step(4);
  await playground.choose("Selected", "Disc 0");
  await playground.press("Delete");
  await playground.expectScene(({ bodies }) => bodies.length).toBe(2);
  await expect(playground.plot("Position").locator("option:checked")).toHaveText("Disc 1");
  await playground.step(4);
  await playground.choose("Selected", "Disc 1");
  await page.getByText("Shape, as drawn").click();
  await playground.type("Radius", 0.08);
  await playground.expectScene(({ bodies }) => bodies[0].radius).toBe(0.08);
  await playground.step(4);

  const { path } = await playground.saved("Share", "Table of steps (CSV)");
  const [header, ...rows] = readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  const column = (name) => rows.map((row) => Number(row[header.indexOf(name)]));
  expect(column("body0.y")).toEqual(Array(12).fill(expect.closeTo(0.5, 1)));
  expect(column("body1.y")).toEqual(Array(12).fill(expect.closeTo(0.8, 1)));
  // Two thirds flow through in a unit of time.
  await expect(playground.legend("Flow rate", "forward")).toHaveText("forward Σ 0.2");

  // The worker has kept a state at each edit.
  await playground.rewind(33);
  const time = await playground.observed("time");
  const earlier = (await playground.observed("reports")).find((report) => report.time === time);
  expect(earlier.bodies).toHaveLength(3);
  await playground.expectReading("Energy", "kinetic").toBe(Number(earlier.kineticEnergy.toPrecision(3)));
  await playground.expectReading("Position", "x").toBe(Number(earlier.bodies[1].x.toPrecision(3)));
  await playground.expectReading("Area change (%)", "area").toBeCloseTo(0, 0);
});

test("a probe reads the picture, when it is placed while paused and before it was placed", async ({ playground }) => {
  const sides = { ...channel.sides, left: { type: "inflow", speed: "10*t" } };
  await playground.openPaused(linkTo({ ...channel, sides }));
  await playground.step(4);
  await playground.press("Probe");
  await playground.drag([[0, 0.5]]);
  await playground.expectReading("Probes", "P1").toBeCloseTo(1, 1);
  await playground.step(4);
  await playground.expectReading("Probes", "P1").toBeCloseTo(2, 1);
  await playground.rewind(0);
  await playground.expectReading("Probes", "P1").toBeCloseTo(0, 1);
});

test("a run that has diverged says so in a figure and through the timeline, and its figure reopens both runs", async ({
  playground,
  page,
}) => {
  await page.addInitScript(observeCanvasText);
  await playground.open(linkTo(explicitDisc, "&compare=default&field=pressure"));
  const [explanation, clock] = [page.locator(".stopped"), page.locator(".clock")];
  const time = async () => Number((await clock.textContent()).slice(4));
  await expect(explanation).toContainText("diverged");
  await expect.poll(time).toBeGreaterThan(0.5);
  await playground.press("Pause");
  await playground.expectRest();

  const end = await time();
  await playground.rewind(60);
  await expect.poll(time).toBeLessThan(end);
  expect(await time()).toBeGreaterThan(0.2);
  await expect(explanation).toBeVisible();

  const { path } = await playground.saved("Share", "Figure for slides", "Save as PNG");
  const words = await playground.textOn("Preview of the figure");
  expect(words).toMatch(/A: Explicit.* diverged at/);
  const [, inA, inB] = /t = (\S+) in A, (\S+) in B/.exec(words);
  expect([Number(inA) < 0.1, Number(inB)]).toEqual([true, expect.closeTo(await time(), 1)]);
  await playground.press("Close");

  const starts = await playground.observed("starts");
  await playground.slider("Stiffness ratio").press("Home");
  await expect.poll(() => playground.observed("starts")).toBe(starts + 2);
  await expect(explanation).toBeHidden();

  await playground.press("Menu", "New tank");
  await expect(page.locator(".picture")).toHaveCount(1);
  await playground.dropFile("figure.png", readFileSync(path));
  await expect(page.locator(".method-caption")).toHaveText([/A Explicit/, /B Default/]);
  await expect(page.getByRole("radio", { name: "Pressure" })).toBeChecked();
});
