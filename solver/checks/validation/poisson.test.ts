import { expect, test } from "vitest";
import { disc } from "../../presets/playground";
import { StagedRun } from "../support/staged-run";
import { presetScene } from "./case";

test.each([0, 0.499, 0.4999])("a disc with a Poisson ratio of %d shrinks under pressure by its own law", async (nu) => {
  const scene = {
    version: 1,
    box: { size: [1, 1], cells: [12, 12] },
    fluid: { density: 1, viscosity: 0.5 },
    sides: { top: { type: "open", pressure: 20, ramp: 0.3 } },
    timeStep: 0.02,
    bodies: [{ ...disc([0.5, 0.5], 0.25, 1, 10), poissonRatio: nu }],
  };
  const { areaChange } = await StagedRun.of(scene, 1.5);
  expect(areaChange / (3 ** -(1 - 2 * nu) - 1)).toBeCloseTo(1, 1);
});

test("a stiff leaflet bends alike as its Poisson ratio nears 0.5", async () => {
  const scene = presetScene("leaflet-in-channel", [32, 16]);
  const runWith = (poissonRatio) => StagedRun.of({ ...scene, bodies: [{ ...scene.bodies[0], poissonRatio }] }, 1);
  const [near, nearer] = [await runWith(0.499), await runWith(0.49999)];
  expect(nearer.body.tipX).toBeCloseTo(near.body.tipX, 2);
  for (const { areaChange } of [near, nearer]) expect(Math.abs(areaChange)).toBeLessThan(1e-4);
});
