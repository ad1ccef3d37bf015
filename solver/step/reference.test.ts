import { expect, test } from "vitest";
import { StagedRun } from "../checks/support/staged-run";
import { disc, leaflet } from "../presets/playground";

const scene = {
  version: 1,
  box: { size: [1, 1], cells: [12, 12] },
  fluid: { density: 1, viscosity: 0.01 },
  timeStep: 0.02,
  sides: { left: { type: "inflow", speed: 1, ramp: 0.1 }, right: { type: "open" } },
  bodies: [
    leaflet([[0.3, 0], [0.3, 0.5]], 0.08, 1, 2), // prettier-ignore
    { ...disc([0.65, 0.7], 0.12, 2, 1), rigid: true, velocity: [0, 0.3] },
  ],
};

test("the sliders' reference speed changes no result", async () => {
  const [plain, fast] = [
    await StagedRun.of(scene, 0.4),
    await StagedRun.of({ ...scene, reference: { speed: 50 } }, 0.4),
  ];
  expect(plain.body.tipX).toBeGreaterThan(0.35);
  expect(fast.reports).toEqual(plain.reports);
});

test("a rigid body in still water is rigid under a hand", async () => {
  const body = { ...disc([0.5, 0.5], 0.15, 1, 1e-3), rigid: true };
  const still = {
    ...scene,
    fluid: { density: 1, viscosity: 1e-4 },
    sides: {},
    bodies: [body],
    reference: { speed: 1 },
  };
  const run = await StagedRun.of(still, 0.04);
  run.simulation.setHand({ kind: "stir", at: [0.25, 0.45], velocity: [1, 0], radius: 0.15 });
  await run.runTo(0.5);
  expect(run.body.vx).toBeGreaterThan(0.02);
  expect(run.body.maxStrain).toBeLessThan(1e-5);
});
