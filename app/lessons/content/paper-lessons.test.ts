import { describe, expect, test } from "vitest";
import { largest } from "../../../solver/checks/support/measures";
import { widestGap } from "../../../solver/checks/support/staged-run";
import { pressureAt } from "../../../solver/results/field";
import { polar, sequence } from "../../../solver/scene/shape/geometry";
import { runA, runBoth, withBody } from "./runs";

// The lessons on the papers' own choices. Each claim is checked as its lesson opens, and at another setting.

const grid = (cells) => ({ box: { size: [1, 1], cells: [cells, cells] } });
const settings = (other) => [["as it opens", {}], ["at another setting", other]]; // prettier-ignore

describe.each(settings({ ...grid(8), ...withBody("published", 1, { shearModulus: 6 }) }))(
  "from the paper to the default, %s",
  (_, changes) => {
    const change = ({ body }) => Math.abs(body.area / (0.04 * Math.PI) - 1);
    const elementsIn = ({ simulation }) => simulation.discretisation.meshes[0].quads.length / 4;

    test("the paper's ring loses a tenth or more in about ten iterations, and with a stress that rests far less", async () => {
      const [paper, relaxed] = await runBoth("published", 2, 1, changes);
      expect(change(paper)).toBeGreaterThan(0.1);
      expect(change(paper)).toBeLessThan(changes.box ? 0.2 : 0.12);
      expect(Math.abs(paper.meanIterations() - 10)).toBeLessThan(3);
      expect(change(relaxed)).toBeLessThan(change(paper) / 4);
    });

    test("a coarse mesh takes nearly the same path", async () => {
      const [fine, coarse] = await runBoth("published", 3, 0.4, changes);
      expect(elementsIn(coarse)).toBeLessThan(elementsIn(fine) / 20);
      expect(widestGap(fine, coarse)).toBeLessThan(0.1 / fine.simulation.scene.box.cells[0]);
    });

    test("the penalty holds the area and costs iterations, which Robin's preconditioner saves", async () => {
      const [without, penalised] = await runBoth("published", 4, 1, changes);
      const [triangular, robin] = await runBoth("published", 5, 1, changes);
      expect(change(penalised)).toBeLessThan(change(without) / 10);
      expect(penalised.meanIterations()).toBeGreaterThan(2 * without.meanIterations());
      expect(robin.meanIterations()).toBeLessThan(0.6 * triangular.meanIterations());
      expect(widestGap(robin, triangular)).toBeLessThan(0.001);
    });
  },
);

describe("the pressure's space", () => {
  const divergenceIn = ({ last }) => last.divergence;

  test.each(settings({ ...grid(24), ...withBody("pressure", 1, { meshSize: 1.5, shearModulus: 0.3 }) }))(
    "a continuous one loses several times the area, unless it has a constant in each cell too, %s",
    async (_, changes) => {
      const [continuous, discontinuous] = await runBoth("pressure", 1, 2, changes);
      const enriched = await runA("pressure", 3, 2, changes);
      expect(continuous.areaChange / discontinuous.areaChange).toBeGreaterThan(2.5);
      expect(divergenceIn(continuous)).toBeGreaterThan(1.5 * divergenceIn(discontinuous));
      expect(Math.abs(enriched.areaChange / discontinuous.areaChange - 1)).toBeLessThan(0.2);
    },
  );

  test.each([0.25, 0.29])("round a string of radius %d, a continuous one rings further", async (radius) => {
    const both = await runBoth("pressure", 2, 0.05, withBody("pressure", 2, { radii: [radius, radius] }));
    const [continuous, discontinuous] = both.map(({ simulation }) => {
      const frame = simulation.frame();
      const at = (reach, angle) => pressureAt(frame, simulation.scene.box, ...polar(reach, angle).map((x) => x + 0.5));
      expect((at(0, 0) - at(0.7, Math.PI / 4)) * radius).toBeCloseTo(1, 1.5);
      return largest(sequence(60, (k) => Math.abs(at(radius - 1.5 / 16, k) - at(0, 0))));
    });
    expect(continuous).toBeGreaterThan(3 * discontinuous);
  });
});

// The constants that the lesson quotes are checked in solver/lab/inf-sup.test.ts.
describe.each(settings({ ...grid(9), ...withBody("inf-sup", 2, { shearModulus: 1 }) }))("inf-sup, %s", (_, changes) => {
  test("P0 needs its bubbles on a fine mesh, and not on a coarse one", async () => {
    const countsIn = async (step) => (await runBoth("inf-sup", step, 0.2, changes)).map((run) => run.meanIterations());
    const [without, bubbles] = await countsIn(2);
    expect(without).toBeGreaterThan(2 * bubbles);
    for (const count of await countsIn(3)) expect(count).toBeLessThan(5);
  });
});

describe("one sweep a step", () => {
  const slipOf = ({ reports }) => largest(reports.slice(3).map(({ slip, maxSpeed }) => slip * maxSpeed));

  test.each([4, 8])(
    "loose coupling follows the converged sweeps at a density ratio of %d, with more slip",
    async (density) => {
      const [loose, converged] = await runBoth("one-sweep", 1, 1, withBody("one-sweep", 1, { density }));
      expect(widestGap(loose, converged)).toBeLessThan(0.03 * (converged.body.x - 0.65));
      expect(slipOf(loose)).toBeGreaterThan(5 * slipOf(converged));
    },
  );

  test.each([0.5, 0.1])(
    "at a density ratio of %d it diverges at any step, and Robin-Neumann holds at first order",
    async (density) => {
      const [long, short] = [0.02, 0.01].map((timeStep) => ({ ...withBody("one-sweep", 2, { density }), timeStep }));
      const loose = [await runA("one-sweep", 2, 1, long), await runA("one-sweep", 2, 1, { ...short, timeStep: 0.005 })];
      for (const { failure } of loose) expect(failure).toMatch(/added mass/);
      expect(loose[1].last.time).toBeLessThan(loose[0].last.time);
      const [coarse, fine] = [await runBoth("one-sweep", 3, 1, long), await runBoth("one-sweep", 3, 1, short)];
      expect([coarse[0].failure, fine[0].failure]).toEqual([undefined, undefined]);
      expect(Math.abs(Math.log2(widestGap(...coarse) / widestGap(...fine)) - 1)).toBeLessThan(0.3);
      expect(slipOf(fine[0])).toBeLessThan(0.6 * slipOf(coarse[0]));
    },
  );
});
