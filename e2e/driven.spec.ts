import { readFileSync } from "node:fs";
import { csvHeader } from "../solver/results/csv";
import { observeCanvasText } from "./observer";
import { channel, disc, expect, linkTo, test } from "./playground";

const periodic = { type: "periodic" };
const torus = {
  ...channel,
  sides: { left: periodic, right: periodic, bottom: periodic, top: periodic },
  fluid: { ...channel.fluid, velocity: [1, 0.5] },
};

const coloursAt = async (playground, points) =>
  playground.coloursAt(await Promise.all(points.map((point) => playground.pixelOf(point))));
const solidAt = (playground, points) =>
  expect.poll(async () => (await coloursAt(playground, points)).map(([red, , blue]) => red - blue > 60));
const texts = (page) =>
  expect.poll(() => page.locator("canvas.overlay").evaluate((canvas) => canvas.texts?.map(({ text }) => text)));
const readings = (page, name) => page.getByRole("region", { name }).getByRole("listitem");

test("a body that crosses two seams is drawn in all four corners, and can be picked in each", async ({
  playground,
  page,
}) => {
  await playground.openPaused(
    linkTo(
      { ...torus, bodies: [{ ...disc([1.7, 0.85], 0.2), name: "Drifter" }] },
      "&meshes=off&field=none&plots=position",
    ),
  );
  // prettier-ignore
  const corners = [[0.06, 0.06], [1.94, 0.06], [0.06, 0.94], [1.94, 0.94]];
  await solidAt(playground, [...corners, [1.7, 0.85], [1.7, 0.02]]).toEqual([false, false, false, false, true, true]);
  await playground.step(13);
  const outside = [
    [-0.015, 0.06],
    [0.06, -0.015],
  ];
  await solidAt(playground, [...corners, ...outside, [1.7, 0.85]]).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  await expect(readings(page, "Position")).toHaveText([/^x 2\.0[23]$/, "y 1.01"]);

  for (const corner of corners) {
    await page.mouse.move(...(await playground.pixelOf([1, 0.5])));
    await expect(page.locator(".pointer-sheet")).not.toHaveCSS("cursor", "grab");
    await page.mouse.move(...(await playground.pixelOf(corner)));
    await expect(page.locator(".pointer-sheet")).toHaveCSS("cursor", "grab");
  }
  // It is pulled by the image that is farthest from its centre, and not the long way round.
  await playground.drag(
    [
      [1.92, 0.94],
      [1.92, 0.7],
    ],
    async () => {
      const [{ vx, vy }] = (await playground.step(3)).bodies;
      expect(vy).toBeLessThan(0.3);
      expect(Math.abs(vx - 1)).toBeLessThan(0.5 - vy);
    },
  );
});

test("a driven body is drawn with its pivot after many laps, and its plots show its motion", async ({
  playground,
  page,
}) => {
  const rotor = { ...disc([1, 0.5], 0.2), rigid: true, motion: { x: "6.8 + t", y: 0, angle: "100*t" } };
  await playground.openPaused(linkTo({ ...torus, bodies: [rotor] }, "&meshes=off&field=none&plots=angle,torque,drive"));
  const [{ torque, driveTorque }] = (await playground.step(4)).bodies;
  await solidAt(playground, [
    [1.8, 0.5],
    [0.05, 0.5],
    [0.15, 0.5],
    [1, 0.5],
  ]).toEqual([true, true, false, false]);
  const [x, y] = await playground.pixelOf([1.9, 0.5]);
  const [quarter] = await playground.coloursAt([[x + 2, y + 2]]);
  expect(Math.max(...quarter)).toBeLessThan(100);

  const numberIn = async (entry) => Number((await entry.innerText()).split(" ").at(-1).replace("−", "-"));
  await expect(readings(page, "Angle")).toHaveText("angle 10");
  await expect.poll(async () => (await numberIn(readings(page, "Torque"))) / torque).toBeCloseTo(1, 1);
  // A narrow legend has no room for three values.
  await playground.press("Close: Angle (°)", "Close: Torque");
  await expect
    .poll(async () => (await numberIn(readings(page, "What a motion takes").last())) / driveTorque)
    .toBeCloseTo(1, 1);
});

test("the sides show their formulas' present values, and the CSV has probes and errors", async ({
  playground,
  page,
}) => {
  await page.addInitScript(observeCanvasText);
  const scene = {
    ...channel,
    sides: {
      left: { type: "inflow", speed: 1, along: "sin(pi*s)" },
      right: { type: "open", windkessel: { distal: 30 } },
      top: { type: "wall", speed: "20*t*s" },
    },
    exact: { velocity: ["4*y*(1 - y)", 0] },
  };
  await playground.openPaused(linkTo(scene, "&probes=0,0.5&plots=pressure"));
  await playground.step(4);
  // A flow of 2/3 meets a resistance of 30.
  await texts(page).toEqual(expect.arrayContaining(["U = 2", expect.stringMatching(/^p = (19\.\d|20|20\.\d)$/)]));
  await expect(readings(page, "Pressure")).toHaveText([/^left \d/, /^right \(Windkessel\) (19\.\d|20|20\.\d)$/]);

  const { path } = await playground.saved("Share", "Table of steps (CSV)");
  const [header, ...rows] = readFileSync(path, "utf8").trim().split("\n");
  expect(`${header}\n`).toBe(csvHeader(await playground.scene(), [[0, 0.5]]));
  const last = (name) => Number(rows.at(-1).split(",")[header.split(",").indexOf(name)]);
  expect([last("probe0.u"), last("probe0.v")]).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
  expect(last("error.velocity")).toBeGreaterThan(0.05);
});

test("a formula that turns non-finite pauses the run, and an edit gives it another go", async ({
  playground,
  page,
}) => {
  const scene = { ...channel, sides: { ...channel.sides, top: { type: "wall", speed: "sqrt(0.11 - t)" } } };
  await playground.open(linkTo(scene));
  await expect(page.locator(".stopped")).toContainText("is not a finite number");
  await expect(playground.button("Play")).toBeVisible();
  await page.mouse.click(...(await playground.pixelOf([1, 1.01])));
  await page.getByRole("radio", { name: "Slip" }).check();
  await expect(page.locator(".stopped")).toHaveCount(0);
  await expect.poll(() => playground.observed("time")).toBeGreaterThan(0.2);
  expect(await playground.observed("starts")).toBe(1);
});
