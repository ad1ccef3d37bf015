import { expect, test } from "vitest";
import { largest, oscillation, overlapDepth, smallest } from "../checks/support/measures";
import { recorderOn } from "../checks/support/recording";
import { pressureAt } from "../results/field";
import { readScene } from "../scene/read";
import { presets } from ".";

/** Runs a preset on a coarser grid. */
async function play(name, { until = presets[name].duration, coarsening = 0.6, watch = undefined, ...changes } = {}) {
  const drawn = { ...presets[name].scene, ...changes };
  const cells = drawn.box.cells.map((count) => Math.round(coarsening * count));
  const scene = readScene({ ...drawn, box: { ...drawn.box, cells } });
  const run = await recorderOn()(scene, until, { watch: watch && ((frame, meshes) => watch(scene, frame, meshes)) });
  const between = (from, to = Infinity) => run.reports.filter(({ time }) => time > from && time <= to);
  function mean(value, from, to = Infinity) {
    const total = (of) => between(from, to).reduce((sum, report) => sum + of(report) * report.timeStep, 0);
    return total(value) / total(() => 1);
  }
  const travel = (body, axis, from = 0) => run.last.bodies[body][axis] - between(from)[0].bodies[body][axis];
  return { ...run, between, mean, travel };
}

const flow = ({ outflow }) => outflow[1];
const ofFirstBody =
  (key) =>
  ({ bodies }) =>
    bodies[0][key];

test("the jellyfish rises", async () => {
  const { travel } = await play("jellyfish");
  expect(travel(0, "y")).toBeGreaterThan(0.3);
  expect(Math.abs(travel(0, "x"))).toBeLessThan(0.05);
});

test("the eel swims head first, and on across the seam", async () => {
  const { last, scene } = await play("eel", { until: 7, timeStep: 0.025 });
  expect(last.bodies[0].x).toBeGreaterThan(scene.box.size[0]);
});

test("the scallop rocks where it is, while the wave swims", async () => {
  const { travel, between } = await play("scallop-and-wave", { timeStep: 0.025 });
  const places = between(1).map(ofFirstBody("x"));
  expect(largest(places) - smallest(places)).toBeGreaterThan(0.01);
  expect(travel(1, "x", 0.99)).toBeGreaterThan(0.1);
  expect(Math.abs(travel(0, "x", 0.99))).toBeLessThan(0.05 * travel(1, "x", 0.99));
});

test("the foil's mean force is thrust, and drag once it is held still", async () => {
  const [foil] = presets["flapping-foil"].scene.bodies;
  const flapping = await play("flapping-foil", { until: 2 });
  const still = await play("flapping-foil", { until: 1, bodies: [{ ...foil, motion: undefined }] });
  expect(flapping.mean(ofFirstBody("fx"), 1)).toBeLessThan(-0.05);
  expect(still.mean(ofFirstBody("fx"), 0.5)).toBeGreaterThan(0);
});

test.each(["peristaltic-pump", "cilia-carpet"])("%s drives a current toward +x", async (name) => {
  const { between } = await play(name, { timeStep: 0.025 });
  expect(smallest(between(1).map(flow))).toBeGreaterThan(0.1);
});

test("the heart valve opens with each beat, and then holds the Windkessel's pressure back", async () => {
  const seen = [];
  const watch = (scene, frame, meshes) => {
    const [before, behind] = [0.02, 2.48].map((x) => pressureAt(frame, scene.box, x, 0.5));
    seen.push({ time: frame.time, gap: -overlapDepth(scene, frame, meshes, 0, 1), before, behind });
  };
  const { reports } = await play("heart-valve", { timeStep: 0.01, watch });
  for (const beat of [0, 2]) {
    const [open, shut] = [0.5, 1.8].map((phase) => seen.find(({ time }) => time > beat + phase));
    expect(open.gap).toBeGreaterThan(6);
    expect(shut.gap).toBeLessThan(0.35);
    expect(shut.behind).toBeGreaterThan(1.5);
    expect(shut.behind - shut.before).toBeGreaterThan(1.5);
  }
  expect(reports.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test("the sprung cylinder swings far wider than its nudge took it", async () => {
  const { between } = await play("vortex-induced-vibration");
  const swing = oscillation(between(2).map(({ time, bodies }) => [time, bodies[0].y]));
  expect(swing.amplitude).toBeGreaterThan(2.5 * (largest(between(0, 0.75).map(ofFirstBody("y"))) - 0.75));
});

test("the rotor is lifted while it turns clockwise, and pressed down while it turns back", async () => {
  const { mean } = await play("magnus-rotor", { coarsening: 0.5 });
  expect(mean(ofFirstBody("spin"), 1, 2.5)).toBeLessThan(0);
  expect(mean(ofFirstBody("y"), 1, 2.5)).toBeGreaterThan(0.9);
  expect(mean(ofFirstBody("y"), 4, 5.5)).toBeLessThan(0.6);
});

test("the capsules lap their channel, and leave its walls", async () => {
  const { reports, last, scene, travel } = await play("capsules-in-channel");
  const offCentre = ({ bodies }) => largest(bodies.map(({ y }) => Math.abs(y - 0.5)));
  expect(smallest(scene.bodies.map((_, body) => travel(body, "x")))).toBeGreaterThan(scene.box.size[0]);
  expect(offCentre(last)).toBeLessThan(offCentre(reports[0]) - 0.03);
});
