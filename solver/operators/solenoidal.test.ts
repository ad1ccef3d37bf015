import { expect, test } from "vitest";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";
import { heapRecords } from "../model/records";
import { memoryOf } from "./memory";

test("less its bubble, any Q2 velocity has a divergence that is linear in the cell", async () => {
  const bodies = [{ shape: "disc", center: [2.5, 1.6], radius: 1, density: 1, shearModulus: 1 }];
  const scene = { version: 1, box: { size: [5, 3.2], cells: [4, 4] }, fluid: { density: 1, viscosity: 1 }, bodies };
  const { backend, model } = (await createSimulation(readScene(scene))).engine;
  const memory = memoryOf(backend, model);
  const { cell, columns, plane } = model.grid;
  memory.params.assign(0, { cell, columns, plane, counts: [4, 4] });
  for (let word = 0; word < 8 * plane; word++) memory.array("nodal")[word] = Math.sin(word * word);
  const velocity = (axis, x, y) => {
    heapRecords("RulePoint", backend.floats.heap, model.at, 1).assign(0, { weights: [1, 0, 0, 0], place: [x, y] });
    memory.status.set(0, "pointCount", 1);
    memory.array("cornerValues").fill(0, 0, 4);
    backend.dispatch([{ kernel: "gatherPoints", count: 1 }]);
    return memory.array("cornerValues")[axis];
  };
  // Five points take a cubic's slope exactly.
  const slope = (at) => (8 * (at(0.05) - at(-0.05)) - at(0.1) + at(-0.1)) / 0.6;
  const divergence = (x, y) =>
    slope((d) => velocity(0, x + d, y)) / cell[0] + slope((d) => velocity(1, x, y + d)) / cell[1];
  const unevenness = (solenoidalShare) => {
    memory.bodies.assign(0, { solenoidalShare });
    const [middle, right, above] = [divergence(0.5, 0.5), divergence(0.75, 0.5), divergence(0.5, 0.75)];
    const linear = (x, y) => middle + (4 * x - 2) * (right - middle) + (4 * y - 2) * (above - middle);
    const points = [[0.3, 0.12], [0.8, 0.55], [0.15, 0.88], [0.85, 0.85]]; // prettier-ignore
    return Math.max(...points.map((at) => Math.abs(divergence(...at) - linear(...at))));
  };
  expect(unevenness(0)).toBeGreaterThan(0.1);
  expect(unevenness(1)).toBeLessThan(1e-4);
});
