import { expect, test } from "vitest";
import { presets } from "../../solver/presets";
import { reynoldsNumber, withReynoldsNumber } from "../../solver/scene/ratios";
import { readScene } from "../../solver/scene/read";
import { reference } from "./reference";

const benchmarks = Object.entries(presets).filter(([, preset]) => preset.benchmark);

test.each(benchmarks)("%s opens on its reference, which holds on another grid and with another method", (_, preset) => {
  expect(preset.view.plots.split(",")).toContain("reference");
  const scene = readScene(preset.scene);
  const variant = {
    ...scene,
    box: { ...scene.box, cells: [10, 10] },
    method: { ...scene.method, integrals: "vertex" },
  };
  expect(reference({ scene: variant }).note).toBe(preset.benchmark.source);
});

test("a reference is withdrawn when the physics changes, and is back when the slider is", () => {
  const scene = readScene(presets["fixed-cylinder"].scene);
  const faster = withReynoldsNumber(scene, 37);
  expect(reference({ scene: faster })).toMatch(/No reference holds/);
  expect(reference({ scene: withReynoldsNumber(faster, reynoldsNumber(scene)) }).note).toMatch(/Turek/);
});
