import { describe, expect, test } from "vitest";
import { disc, leaflet, obstacle } from "../../presets/playground";
import { warningsText } from "../../results/warnings";
import { allOnWebGpu, bothBackends } from "../support/backends";
import { largest, smallest } from "../support/measures";

const backends = await bothBackends();

const channel = (bodies, left, changes) => ({
  version: 1,
  box: { size: [2, 1], cells: [20, 10] },
  fluid: { density: 1, viscosity: 0.05 },
  sides: { left, right: { type: "open" } },
  timeStep: 0.05,
  bodies,
  ...changes,
});
const inflow = { type: "inflow", speed: 1 };
const gate = (height, anchor) => ({
  ...leaflet(
    [
      [0.9, 0],
      [1.02, height],
    ],
    0.05,
    1,
    1e6,
  ),
  anchor,
});

describe.each(["cpu", "webgpu"])("on %s", (backend) => {
  const run = backends[backend];
  const longTest = test.runIf(backend === "cpu" || allOnWebGpu);

  test("fluid that is forced through a gate is reported", async () => {
    const { last } = await run(channel([{ ...gate(1, "ends"), name: "Gate" }], inflow), 0.3);
    expect(warningsText(last.warnings)).toMatch(/: Gate blocks a given inflow.*leave a gap/);
    expect(last.outflow[1]).toBeCloseTo(2 / 3, 3);
  });

  longTest.each([
    ["a gate with a gap", [gate(0.7, "root")], inflow],
    ["a shut gate under a given pressure", [gate(1, "ends")], { type: "open", pressure: 5 }],
    [
      "a piston",
      [{ shape: "rectangle", center: [0.5, 0.5], size: [0.1, 0.92], density: 1, shearModulus: 1e3 }],
      inflow,
    ],
  ])("none is reported for %s", async (_, bodies, left) => {
    const { reports } = await run(channel(bodies, left), 1);
    expect(reports.flatMap(({ warnings }) => warnings).filter(({ cause }) => cause === "forced")).toEqual([]);
  });

  longTest.each([
    [
      "a clamped leaflet",
      [
        leaflet(
          [
            [1, 0],
            [1, 0.5],
          ],
          0.2,
          1,
          1e6,
        ),
      ],
      [0, -0.2],
    ],
    ["an obstacle sunk into the floor", [obstacle([1, 0.15], 0.25)], [0, -0.4]],
    ["a free disc", [disc([1, 0.5], 0.2, 1, 100)], [0, 0]],
  ])("an even pressure pushes only on the wetted outline of %s", async (_, bodies, expected) => {
    const open = { type: "open", pressure: 1 };
    const { last } = await run(channel(bodies, open, { sides: { left: open, right: open } }), 0.2);
    expect(Math.hypot(last.bodies[0].fx - expected[0], last.bodies[0].fy - expected[1])).toBeLessThan(0.015);
  });

  longTest("a membrane gains exactly what a source puts into it", async () => {
    const bodies = [{ shape: "membrane", center: [1, 0.5], radii: [0.3, 0.3], tension: 1 }];
    const { reports, last } = await run(
      channel(bodies, { type: "open" }, { sources: [{ at: [1, 0.5], rate: 0.1 }] }),
      1,
    );
    const [first] = reports;
    expect((last.bodies[0].area - first.bodies[0].area) / (last.time - first.time)).toBeCloseTo(0.1, 3);
  });

  longTest.each([0.01, 0.3])("a leaflet of density ratio %d is stable at a short step", async (density) => {
    const bodies = [
      leaflet(
        [
          [0.7, 0],
          [0.7, 0.5],
        ],
        0.09,
        density,
        10,
      ),
    ];
    const changes = { fluid: { density: 1, viscosity: 1e-4 }, timeStep: 0.002 };
    const { reports } = await run(channel(bodies, { ...inflow, ramp: 0.05 }, changes), 0.3);
    expect(largest(reports.map(({ maxSpeed }) => maxSpeed))).toBeLessThan(3);
  });
});

test.each([
  ["neo-hookean", 0.5],
  ["neo-hookean", 0.3],
  ["linear", 0.5],
  ["exponential", 0.5],
  ["st-venant-kirchhoff", 0.4],
])("the elastic energy of a %s solid with a Poisson ratio of %d is never negative", async (material, poissonRatio) => {
  const bodies = [5, material === "linear" ? 20 : 1e6].map((modulus, k) => ({
    ...disc([0.5 + 0.6 * k, 0.4], 0.2, 1, modulus),
    material,
    poissonRatio,
  }));
  for (const body of bodies) {
    const { reports } = await backends.cpu(channel([body], inflow), 0.5);
    expect(smallest(reports.map(({ elasticEnergy }) => elasticEnergy))).toBeGreaterThanOrEqual(0);
    expect(largest(reports.map(({ elasticEnergy }) => elasticEnergy))).toBeGreaterThan(0);
  }
});

test("a taut membrane comes to rest at a step a thousand times longer than it takes to snap round", async () => {
  const band = { shape: "membrane", center: [0.5, 0.5], radii: [0.25, 0.245], tension: 1e6 };
  const scene = { version: 1, box: { size: [1, 1], cells: [16, 16] }, fluid: { density: 1, viscosity: 10 } };
  const { reports } = await backends.cpu({ ...scene, timeStep: 0.005, bodies: [band] }, 0.5);
  expect(reports.map(({ timeStep }) => timeStep)).toEqual(reports.map(() => expect.closeTo(0.005, 6)));
  expect(largest(reports.slice(20).map(({ maxSpeed }) => maxSpeed))).toBeLessThan(0.05);
});
