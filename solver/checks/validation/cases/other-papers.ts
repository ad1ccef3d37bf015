import { sloshing, stretchedRing } from "../../../presets/experiments";
import { disc } from "../../../presets/playground";
import { pressureAt } from "../../../results/field";
import type { Box, Method, Point, SceneInput } from "../../../scene/schema";
import { polar, sequence } from "../../../scene/shape/geometry";
import { largest } from "../../support/measures";
import { energyOf, StagedRun, widestGap } from "../../support/staged-run";
import { type Case, type Check, listed, near } from "../case";

// What the other papers claim for their choices, each by the method lab's version of that choice.

async function each<Item, Result>(items: readonly Item[], measure: (item: Item) => Promise<Result>): Promise<Result[]> {
  const results = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

const unitBox = (cells: number): Box => ({ size: [1, 1], cells: [cells, cells] });

const PRESSURES = ["p1", "q1-p0", "q1"] as const;
const AS_PUBLISHED = { published: true, integrals: "exact" } as const;
const falls = (values: number[], factor = 1) => values.every((value, k) => k === 0 || factor * value < values[k - 1]);

export const pressureSpaces: Case = {
  name: "pressure-spaces",
  title: "Credali's stretched ring, with pressures P1, Q1 + P0 and Q1",
  async measure(run, quick) {
    const checks: Check[] = [];
    for (const cells of quick ? [32] : [32, 64]) {
      const results = await each(PRESSURES, async (pressure) => {
        const scene = { ...stretchedRing, box: unitBox(cells), timeStep: 0.1, method: { ...AS_PUBLISHED, pressure } };
        const { reports, last } = await run(scene, quick ? 2 : 7);
        const divergences = reports.map(({ divergence }) => divergence);
        return [100 * (1 - last.bodies[0].area / (Math.PI * (0.25 ** 2 - 0.125 ** 2))), largest(divergences)];
      });
      ["area lost (%)", "largest L2 norm of div u"].forEach((quantity, part) => {
        const [p1, enriched, q1] = results.map((result) => result[part]);
        const isLess = 1.5 * Math.max(Math.abs(p1), Math.abs(enriched)) < q1;
        checks.push(
          listed(
            `${quantity}, N = ${cells}`,
            [p1, enriched, q1],
            "least if discontinuous",
            "Q1's is 1.5 times the others'",
            isLess,
          ),
        );
      });
    }
    return { checks };
  },
};

const string = (radii: Point, method: Partial<Method>, tension = 1, viscosity = 1, timeStep = 0.01): SceneInput => ({
  version: 1,
  box: unitBox(16),
  fluid: { density: 1, viscosity },
  timeStep,
  bodies: [{ shape: "membrane", center: [0.5, 0.5], radii, tension }],
  method: { published: true, ...method },
});

/** The tension, to 3 %, from which a string gains energy. */
async function limitingTension(method: Partial<Method>, viscosity: number, timeStep: number): Promise<number> {
  let [low, high] = [4, 128];
  while (high > 1.03 * low) {
    const tension = Math.sqrt(low * high);
    const { failure, reports, last } = await StagedRun.of(
      string([0.3, 0.2], method, tension, viscosity, timeStep),
      40 * timeStep,
    );
    [low, high] = failure || energyOf(last) > energyOf(reports[0]) ? [low, tension] : [tension, high];
  }
  return low;
}

export const closedString: Case = {
  name: "closed-string",
  title: "Boffi and Cavallini's closed string",
  async measure(run) {
    const ringing = await each(PRESSURES, async (pressure) => {
      const { frame, scene } = await run(string([0.25, 0.25], { ...AS_PUBLISHED, pressure }), 0.03);
      const level = pressureAt(frame, scene.box, 0.01, 0.01);
      const errors = [-2, 2].flatMap((cells) =>
        sequence(90, (degrees) => {
          const [x, y] = polar(0.25 + cells / 16, (degrees * Math.PI) / 180);
          return Math.abs(pressureAt(frame, scene.box, 0.5 + x, 0.5 + y) - level - (cells < 0 ? 4 : 0));
        }),
      );
      return largest(errors) / 0.04;
    });
    const lossesOf = (method: Partial<Method>) =>
      each([0.25, 2], async (meshRatio) => {
        const { reports, last } = await run(string([0.35, 0.2], { ...method, meshRatio }), 2);
        return 100 * (1 - last.bodies[0].area / reports[0].bodies[0].area);
      });
    const [pointwise, multiplier] = await each([{ coupling: "explicit" }, AS_PUBLISHED] as const, lossesOf);
    const explicit = { coupling: "explicit", meshRatio: 0.5 } as const;
    const limits = await each([[1, 0.01], [2, 0.01], [1, 0.005]], ([viscosity, step]) => limitingTension(explicit, viscosity, step)); // prettier-ignore
    const taut = await run(string([0.3, 0.2], { ...AS_PUBLISHED, meshRatio: 0.5 }, 10 * limits[0]), 0.4);
    const energies = taut.reports.map(energyOf);
    return {
      checks: [
        listed(
          "pressure's error two cells off (% of the jump): P1, Q1 + P0, Q1",
          ringing,
          "rings most if continuous",
          "each is larger",
          falls(ringing.toReversed()),
        ),
        listed(
          "area lost (%), pointwise: 4 nodes a cell, 1 in 2 cells",
          pointwise,
          "leaks if coarse",
          "the second over 20",
          pointwise[0] < 2 && pointwise[1] > 20,
        ),
        listed("the same with the multiplier", multiplier, "does not", "both under 2", largest(multiplier) < 2),
        near("explicit limit on tension: factor for twice the viscosity", limits[1] / limits[0], 2, 0.25),
        near("the same for half the step", limits[2] / limits[0], 2, 0.25),
        listed(
          "the multiplier at 10 times that limit: last energy over first",
          [energies.at(-1)! / energies[0]],
          "stable",
          "falls in every step",
          falls(energies),
        ),
      ],
    };
  },
};

export const kernelTransfers: Case = {
  name: "kernel-transfers",
  title: "A disc in a cavity, read by kernels and by finite elements",
  async measure(_, quick) {
    const grids = quick ? [8, 16] : [8, 16, 32];
    const runOn = (cells: number, method: Partial<Method>) => {
      const sides = { top: { type: "wall", speed: 1 } } as const;
      const scene = {
        version: 1 as const,
        box: unitBox(cells),
        fluid: { density: 1, viscosity: 0.01 },
        timeStep: 0.02,
        sides,
        bodies: [disc([0.6, 0.5], 0.2, 1, 0.1)],
      };
      return StagedRun.of({ ...scene, method }, quick ? 1 : 3);
    };
    const usual = await each(grids, (cells) => runOn(cells, {}));
    const checks = await each(["elements", "delta", "wendland"] as const, async (transfer) => {
      const gaps = await each([...grids.keys()], async (grid) => {
        const own = await runOn(grids[grid], { coupling: "one-field", transfer });
        return own.failure ? NaN : widestGap(own, usual[grid]);
      });
      return listed(
        `${transfer}: widest gap to the default's path, N = ${grids.join(", ")}`,
        gaps,
        "0",
        "falls by a third each time",
        falls(gaps, 1.5),
      );
    });
    return { checks };
  },
};

export const oneSweep: Case = {
  name: "one-sweep",
  title: "One sweep a step, for a disc half as dense as the water",
  async measure(_, quick) {
    const steps = quick ? [0.04, 0.02] : [0.04, 0.02, 0.01, 0.005];
    const runWith = (coupling: Method["coupling"], timeStep: number) =>
      StagedRun.of({ ...sloshing(0.5), timeStep, method: { coupling, timeScheme: "backward-euler" } }, 1);
    const loose = await each(steps, (step) => runWith("loose", step));
    const gaps = await each(steps, async (step) => {
      const own = await runWith("robin-neumann", step);
      return own.failure ? NaN : widestGap(own, await runWith("multiplier", step));
    });
    const order = Math.log2(gaps[0] / gaps.at(-1)!) / (steps.length - 1);
    const at = `step ${steps.join(", ")}`;
    return {
      checks: [
        listed(
          `Dirichlet-Neumann: steps that it lasts, ${at}`,
          loose.map(({ reports }) => reports.length),
          "diverges at any step",
          "all diverge",
          loose.every(({ failure }) => failure?.includes("added mass")),
        ),
        listed(`Robin-Neumann: widest gap to the implicit path, ${at}`, gaps, "0", "falls", falls(gaps)),
        near("its order", order, 1, 0.3),
      ],
    };
  },
};
