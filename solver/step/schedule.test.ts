import { expect, test } from "vitest";
import { largest } from "../checks/support/measures";
import { recorderOn } from "../checks/support/recording";
import { disc } from "../checks/support/scenes";

const run = recorderOn();
const tank = { version: 1, box: { size: [2, 1], cells: [12, 6] }, fluid: { density: 1, viscosity: 0.01 } };
const channel = (speed, changes) => ({
  ...tank,
  sides: { left: { type: "inflow", speed, profile: "uniform" }, right: { type: "open" } },
  ...changes,
});
const warningsOf = ({ reports }) => reports.flatMap(({ warnings }) => warnings);

test.each([
  ["(t>1)*(t<1.05)", 0.05, 0.001],
  ["abs(t-1) < 1e-6", 2e-6, 0.01],
  ["t < 1e-5", 1e-5, 0.01],
  ["mod(t, 0.4) < 0.001", 0.004, 0.001],
  ["(t>1) - (t>1.001)", 0.001, 0.001],
  ["exp(-(t-1)*(t-1)/1e-6)", 1e-3 * Math.sqrt(Math.PI), 0.1],
  ["max(0, 1 - abs(t-1)/0.001)", 0.001, 0.1],
])("the automatic step meets the pulse %s, and is short only there", async (speed, volume, tolerance) => {
  const recording = await run(channel(speed), 1.5);
  const { reports } = recording;
  const passed = reports.reduce((sum, { outflow, timeStep }) => sum + outflow[1] * timeStep, 0);
  expect(Math.abs(passed / volume - 1)).toBeLessThan(tolerance);
  expect(largest(reports.map(({ outflow }) => outflow[1]))).toBeGreaterThan(0.95);
  expect(reports.length).toBeLessThan(250);
  expect(warningsOf(recording)).toEqual([]);
});

test("a pulse or a pole on a small part of a side counts as it does on the whole", async () => {
  const onPart = (course, changes) => channel(`${course}*(0.31<s<0.48)`, changes);
  const volumeOf = ({ reports }) => reports.reduce((sum, { outflow, timeStep }) => sum + outflow[1] * timeStep, 0);
  const rate = (await run(onPart("1", { timeStep: 0.1 }), 0.2)).last.outflow[1];
  expect(volumeOf(await run(onPart("(1.01<t<1.05)"), 1.5)) / rate).toBeCloseTo(0.04, 4);
  expect(volumeOf(await run(onPart("exp(-((t-1)/0.01)^2)"), 1.5)) / rate).toBeCloseTo(0.01 * Math.sqrt(Math.PI), 2);
  expect(warningsOf(await run(onPart("(1.01<t<1.05)", { timeStep: 0.1 }), 1.2))).not.toEqual([]);
  await expect(run(onPart("0.01/(t-0.3)^2"), 0.6)).rejects.toThrow(/pole/);
});

test.each([1e-2, 1e-6])("a load that lasts for %d gives its impulse", async (duration) => {
  const loads = [{ at: disc.center, force: [1, 0], from: 0.5, until: 0.5 + duration }];
  const { reports } = await run({ ...tank, bodies: [{ ...disc, density: 100, rigid: true, loads }] }, 0.6);
  const momentum = largest(reports.map(({ bodies: [{ vx, area }] }) => 100 * area * vx));
  // The fluid takes the rest.
  expect(momentum / duration).toBeGreaterThan(0.95);
  expect(momentum / duration).toBeLessThan(1);
});

const shaken = { ...disc, anchor: "all", motion: { x: "0.05*sin(2*pi*10*t)" } };
const kicked = { ...disc, loads: [{ at: disc.center, force: [1, 0], from: 0.21, until: 0.22 }] };

test.each([
  ["the motion along x of Obstacle 0", { ...tank, bodies: [shaken], timeStep: 0.1 }],
  ["load 0 on Disc 0", { ...tank, bodies: [kicked], timeStep: 0.1 }],
  ["the left side's speed", channel("(t>0.29)*(t<0.31)", { timeStep: 0.1 })],
  ["the left side's speed", channel("(t>0.3)*(t<0.3 + 1e-14)")],
  ["the top side's period", { ...tank, sides: { top: { type: "wall", speed: 1, period: 0.2 } }, timeStep: 0.1 }],
])("a step that cannot follow %s says so", async (name, scene) => {
  expect(warningsOf(await run(scene, 0.5))[0]).toMatchObject({ what: `The time step cannot follow ${name}` });
});

test.each(["t > 0.01", "sin(2*pi*t)", "sin(t)/t", "exp(-1/t)", "min(1/t, 1)", "0.1/(t - 2)"])(
  "%s has no pole in the run, and a step of 0.1 follows it",
  async (speed) => expect(warningsOf(await run(channel(speed, { timeStep: 0.1 }), 1))).toEqual([]),
);

test.each([
  ["1/(t-0.3)", 0.1, "t = 0.3"],
  ["1/(t-0.35)^2", 0.1, "t = 0.35"],
  ["1/(t-0.3)", undefined, "t = 0.3"],
  ["1/t", undefined, "t = 0"],
  ["log(t)", undefined, "t = 0"],
  ["1e-4*tan(2*t)", undefined, "t = 0.7854"],
  ["1/(s-0.47)", 0.1, "s = 0.47"],
])("the pole of %s stops a run with a step of %s", async (speed, timeStep, place) => {
  await expect(run(channel(speed, timeStep && { timeStep }), 1)).rejects.toMatchObject({
    key: "sides.left.speed",
    message: expect.stringContaining(`The formula for the left side's speed has a pole at ${place},`),
  });
});
