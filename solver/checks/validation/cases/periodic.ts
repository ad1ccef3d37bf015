import { disc } from "../../../presets/playground";
import type { Point, SceneInput } from "../../../scene/schema";
import { add, distance, scale, subtract } from "../../../scene/shape/geometry";
import { exponential, inverse, times } from "../../../presets/exact/complex";
import { largest, velocityError } from "../../support/measures";
import { type Case, errorsOn, forEach, shareAtMost } from "../case";

const periodic = { type: "periodic" } as const;

export const taylorGreen: Case = {
  name: "taylor-green",
  title: "Taylor-Green vortex, carried through a periodic box",
  async measure(run, quick) {
    const viscosity = 0.01;
    const grids = quick ? [20] : [16, 32, 64];
    const decay = (time: number) => Math.exp(-4 * viscosity * (2 * Math.PI) ** 2 * time);
    const histories = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [1, 1], cells: [cells, cells] },
        sides: { left: periodic, right: periodic, bottom: periodic, top: periodic },
        fluid: { density: 1, viscosity, velocity: ["1 + sin(2*pi*x)*cos(2*pi*y)", "0.5 - cos(2*pi*x)*sin(2*pi*y)"] },
      };
      const { reports } = await run(scene, quick ? 0.15 : 1);
      return reports.map(({ time, kineticEnergy }): Point => [time, (kineticEnergy - 0.625) / 0.25]);
    });
    const errors = histories.map((history) =>
      largest(history.map(([time, share]) => Math.abs(share / decay(time) - 1))),
    );
    return {
      checks: [errorsOn("largest error in the vortex's energy", grids, errors, 0.01, { reference: "exp(-4 ν k² t)" })],
      plot: {
        axes: ["time", "energy over that at the start"],
        series: histories.map((points, k) => ({ label: `N = ${grids[k]}`, points })),
        reference: { kind: "curve", points: histories[0].map(([time]) => [time, decay(time)]), label: "Exact" },
      },
    };
  },
};

export const womersley: Case = {
  name: "womersley",
  title: "Periodic channel under an oscillating force",
  async measure(run, quick) {
    const [viscosity, rate] = [0.1, 2 * Math.PI];
    const root = scale([1, 1], Math.sqrt(rate / viscosity / 2));
    const cosh = (y: number) => add(exponential(scale(root, y)), exponential(scale(root, -y)));
    const exact = (y: number, time: number) =>
      times(subtract([1, 0], times(cosh(y - 0.5), inverse(cosh(0.5)))), exponential([0, rate * time]))[1] / rate;
    const grids = quick ? [8] : [8, 16, 32];
    const errors = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [0.5, 1], cells: [cells / 2, cells] },
        sides: { left: periodic, right: periodic },
        fluid: { density: 1, viscosity, force: ["cos(2*pi*t)", 0] },
        timeStep: 0.125 / cells,
      };
      const results = await forEach([6, 6.25], (until) => run(scene, until));
      return largest(results.map((result) => velocityError(result, (_, y) => [exact(y, result.last.time), 0])));
    });
    return {
      checks: [
        errorsOn("L2 error of the velocity, at two phases", grids, errors, quick ? 0.015 : 0.01, {
          reference: "Womersley",
        }),
      ],
    };
  },
};

export const seam: Case = {
  name: "seam",
  title: "Discs that cross the seam of a periodic channel",
  async measure(run, quick) {
    const cells = quick ? 12 : 24;
    const [across, within] = await forEach([1.5, 0.5], async (x) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [2, 1], cells: [2 * cells, cells] },
        sides: { left: periodic, right: periodic },
        fluid: { density: 1, viscosity: 0.05, force: [0.6, 0] },
        timeStep: 0.02,
        // The first runs into the second, which is heavy.
        bodies: [disc([x, 0.45], 0.14, 1, 20), { ...disc([x + 0.35, 0.3], 0.14, 20, 1), rigid: true }],
      };
      const { reports } = await run(scene, quick ? 1.6 : 4);
      return reports.flatMap(({ bodies }) => bodies.map((body) => ({ ...body, place: [body.x - x, body.y] as Point })));
    });
    const gapIn = (valueOf: (body: (typeof across)[number]) => Point) =>
      largest(across.map((body, k) => distance(valueOf(body), valueOf(within[k])))) /
      largest(within.map((body, k) => distance(valueOf(body), valueOf(within[k % 2]))));
    return {
      checks: [
        shareAtMost(
          "gap to the paths from another start, of the travel",
          gapIn(({ place }) => place),
          0.005,
        ),
        shareAtMost(
          "the same for the angles",
          gapIn(({ angle }) => [angle, 0]),
          0.005,
        ),
      ],
    };
  },
};
