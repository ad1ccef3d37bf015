import { expect, test } from "vitest";
import { bothBackends } from "../../checks/support/backends";
import { largest } from "../../checks/support/measures";
import { disc } from "../../checks/support/scenes";
import { structs } from "../../kernels/compiled";
import { readScene } from "../../scene/read";
import { createSimulation } from "../../simulation";

// The matrices are checked against a direct solve in stokes.test.ts, and the fast transform against them here.

const { device } = await bothBackends();
const { widest, passes } = structs.Axis.fields;
const ends = [
  ["wall", "wall"],
  ["wall", "open"],
  ["open", "slip"],
  ["open", "open"],
  ["periodic", "periodic"],
];

async function fieldsOf(scene, isFast, options) {
  const simulation = await createSimulation(scene, options);
  const { backend, model } = simulation.engine;
  for (const axis of ["axisX", "axisY"]) {
    expect(model.tables[axis][passes.word]).toBeGreaterThan(0);
    backend.write("table", model.at[axis] + widest.word, Int32Array.of(isFast ? 0 : 1000));
  }
  await simulation.advance(1);
  const { velocity, pressure } = simulation.frame();
  return [velocity, pressure];
}

async function expectAlike(cells, alongX, alongY, options = {}) {
  const [left, right, bottom, top] = [...alongX, ...alongY].map((type) => ({ type }));
  const scene = readScene({
    version: 1,
    box: { size: [1, 1], cells },
    fluid: { density: 1, viscosity: 0.01, force: ["sin(9*x+50*y*y)", "cos(40*x*y+2*x)"] },
    timeStep: 0.05,
    sides: { left, right, bottom, top },
    bodies: [{ ...disc, density: 3 }],
  });
  const [expected, found] = [await fieldsOf(scene, false, {}), await fieldsOf(scene, true, options)];
  expected.forEach((field, k) => {
    const miss = largest(field.map((value, at) => Math.abs(value - found[k][at]))) / largest(field.map(Math.abs));
    expect(miss, `${alongX} by ${alongY}`).toBeLessThan(2e-4);
    expect(miss).toBeGreaterThan(0);
  });
}

test.each([[[24, 32]], [[40, 24]], [[128, 56]]])(
  "on %j cells the fast transform gives what the matrices give",
  async (cells) => {
    for (const [k, alongX] of ends.entries()) await expectAlike(cells, alongX, ends[(k + 1) % ends.length]);
  },
);

test("and so it does on WebGPU", () => expectAlike([24, 24], ends[1], ends[4], { device }));
