import { expect, test, vi } from "vitest";
import { bothBackends } from "../checks/support/backends";
import { cavity, disc } from "../checks/support/scenes";
import { presetScene } from "../checks/validation/case";
import { constants, structs } from "../kernels/compiled";
import { limits } from "../scene/limits";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";

// How the solids' work is shared out and spared, which must not show in any result.

const { device } = await bothBackends();

test("the kernels have room for the most bodies and surfaces that a scene may hold", () => {
  expect(constants.MAX_BODIES).toBeGreaterThanOrEqual(limits.bodies + limits.listLength);
});

const counters = ({ engine: { backend, model } }, name) => [
  ...backend.integers.counters.subarray(model.at[name]).subarray(0, model.solids.parts.length),
];
const softDisc = () => createSimulation(readScene(presetScene("disc-in-cavity", [24, 24], { timeStep: 0.02 })));

test("bodies that may touch, directly or through others, are one island, on both back ends", async () => {
  const places = [0.2, 0.5, 0.9, 0.35];
  const bodies = places.map((x, k) => ({ ...disc, center: [x, 0.7], radius: k === 2 ? 0.05 : 0.06, density: 1 + k }));
  const scene = readScene({ ...cavity, box: { size: [1, 1], cells: [16, 16] }, gravity: [-1, -1], bodies });
  const speeds = [];
  for (const options of [{}, { device }]) {
    const simulation = await createSimulation(scene, options);
    speeds.push((await simulation.advance(1))[0].bodies.map(({ vy }) => vy));
    if (!options.device) expect(counters(simulation, "islands")).toEqual([0, 0, 2, 0]);
  }
  expect(speeds[1].map((speed, k) => speed / speeds[0][k])).toEqual(places.map(() => expect.closeTo(1, 2)));
});

test("a soft body keeps its factor for most steps, and moves as it does with a new one in each", async () => {
  const [keeping, renewing] = [await softDisc(), await softDisc()];
  const { backend, model } = renewing.engine;
  const run = backend.run.bind(backend);
  // No kept stiffness is near the present one.
  backend.run = (plan) => run(plan, backend.floats.heap.fill(0, 4 * model.at.stiffness, 4 * model.at.bodyStates));
  const counts = [0, 0];
  let last;
  for (let step = 0; step < 100; step++) {
    last = [(await keeping.advance(1))[0], (await renewing.advance(1))[0]];
    [keeping, renewing].forEach((one, k) => (counts[k] += counters(one, "areDue")[0]));
  }
  expect(counts[1]).toBe(100);
  expect(counts[0]).toBeGreaterThan(3);
  expect(counts[0]).toBeLessThan(35);
  for (const key of ["x", "y", "area"]) expect(last[0].bodies[0][key] / last[1].bodies[0][key]).toBeCloseTo(1, 4);
  expect(last[0].elasticEnergy / last[1].elasticEnergy).toBeCloseTo(1, 3);
});

test("a run that is taken up again between two factorisations repeats exactly", async () => {
  const simulation = await softDisc();
  await simulation.advance(20);
  const snapshot = simulation.snapshot();
  const unbroken = await simulation.advance(1);
  expect(counters(simulation, "areDue")).toEqual([0]);
  const again = await softDisc();
  again.restore(snapshot);
  expect((await again.advance(1))[0].bodies).toEqual(unbroken[0].bodies);
});

test("a device is given few solves, and a step that needs more is taken again with the same result", async () => {
  const [plain, sparing] = [await softDisc(), await softDisc()];
  sparing.engine.backend.encodesAhead = true;
  const run = vi.spyOn(sparing.engine.backend, "run");
  const given = () => run.mock.calls.map(([{ maxRepeats }]) => maxRepeats);
  for (let step = 0; step < 45; step++) expect(await sparing.advance(1)).toEqual(await plain.advance(1));
  expect(given().at(-1)).toBeLessThan(5);

  run.mockClear();
  for (const one of [plain, sparing]) one.setHand({ kind: "grab", body: 0, at: [0.6, 0.5], to: [0.1, 0.1] });
  expect(await sparing.advance(1)).toEqual(await plain.advance(1));
  expect(given().slice(0, 2)).toEqual([expect.toSatisfy((solves) => solves < 5), 11]);
});

test("a driver that cuts a loop short fails the run, and is named", async () => {
  const simulation = await softDisc();
  simulation.engine.backend.integers.status[structs.Status.fields.wasCapped.word] = 1;
  await expect(simulation.advance(1)).rejects.toThrow(/driver cut a long loop short/);
});
