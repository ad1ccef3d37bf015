import { expect, test } from "vitest";
import { recorderOn } from "../checks/support/recording";
import { cavity, disc } from "../checks/support/scenes";
import { noteWarnings, warningsText } from "../results/warnings";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";

const run = recorderOn();
const stream = (bodies, changes) => ({
  version: 1,
  box: { size: [2, 1], cells: [16, 8] },
  fluid: { density: 1, viscosity: 0.05 },
  sides: { left: { type: "inflow", speed: 1 }, right: { type: "open" } },
  bodies,
  ...changes,
});
const warningsIn = async (scene, until) => noteWarnings([], (await run(scene, until)).reports);
const stiff = { ...disc, center: [1.5, 0.5], shearModulus: 50 };

test("a body that leaves says so once, with its time, unless it comes round again", async () => {
  expect(warningsText(await warningsIn(stream([stiff]), 1.5))).toMatch(
    /^Warning at t = [01][.\d]*: Disc 0 has left the box\. [^:]*Try[^:]*$/,
  );
  expect(await warningsIn(stream([stiff], { recycle: true }), 1.5)).toEqual([]);
});

test("a body is far smaller than a cell only on the coarse grid", async () => {
  const grain = [{ ...stiff, radius: 0.025 }];
  expect(await warningsIn(stream(grain), 0.01)).toMatchObject([{ cause: "tiny", body: 0 }]);
  expect(await warningsIn(stream(grain, { box: { size: [2, 1], cells: [32, 16] } }), 0.01)).toEqual([]);
});

test("a body that has lost its area has collapsed", async () => {
  const membrane = { shape: "membrane", center: [0.5, 0.5], radii: [0.2, 0.2], tension: 5 };
  const scene = { ...cavity, box: { size: [1, 1], cells: [8, 8] }, bodies: [membrane], timeStep: 0.005 };
  const leaky = { ...scene, method: { heldArea: false, solenoidal: false, pressure: "q1" } };
  expect(await warningsIn(leaky, 0.5)).toContainEqual(expect.objectContaining({ cause: "collapsed", body: 0 }));
  expect(await warningsIn(scene, 0.5)).toEqual([]);
});

test("a fixed step that is split says so, and gives what its parts would", async () => {
  const scene = (timeStep) => ({ ...cavity, box: { size: [1, 1], cells: [20, 20] }, timeStep });
  const { last } = await run(scene(1), 4);
  expect(last.substeps).toBeGreaterThan(1);
  expect(last.warnings).toMatchObject([{ cause: "split", advice: expect.stringContaining(`${last.substeps} steps`) }]);
  expect((await run(scene(1 / last.substeps), 4)).last).toMatchObject({ substeps: 1, bodies: last.bodies });
});

test("an iteration that keeps ending early is told of, but not in its first steps", async () => {
  const bodies = [{ ...disc, shearModulus: 100, density: 3 }];
  const scene = stream(bodies, {
    timeStep: 0.01,
    method: { coupling: "dirichlet-neumann", tolerance: 0.1 },
    gravity: [0, -20],
  });
  const [warning] = await warningsIn(scene, 0.3);
  expect(warning.cause).toBe("unconverged");
  expect(warning.time).toBeGreaterThan(0.05);
});

test("so is one of the lab's that keeps reaching its limit", async () => {
  const method = { preconditioner: "diagonal", tolerance: 1e-10, meshRatio: 0.4 };
  const scene = {
    ...cavity,
    box: { size: [1, 1], cells: [10, 10] },
    bodies: [{ ...disc, shearModulus: 1e4 }],
    timeStep: 0.01,
  };
  const { last } = await run({ ...scene, method }, 0.07);
  expect(last.slip).toBeLessThan(0.02);
  expect(last.warnings).toMatchObject([{ cause: "unconverged" }]);
});

test("the grid sets the flow past a post at a Reynolds number of 1e7, and not at 100", async () => {
  const post = [{ ...disc, anchor: "all" }];
  const scene = (viscosity) => stream(post, { fluid: { density: 1, viscosity } });
  const { last } = await run(scene(1e-2), 2);
  expect(last).toMatchObject({ warnings: [], dampedShare: expect.closeTo(0, 1) });

  const simulation = await createSimulation(readScene(scene(1e-7)));
  const start = simulation.snapshot();
  await simulation.advance(32);
  expect((await simulation.advance(1))[0].warnings).toMatchObject([{ cause: "unresolved" }]);
  simulation.restore(start);
  expect((await simulation.advance(1))[0].warnings).toEqual([]);
});
