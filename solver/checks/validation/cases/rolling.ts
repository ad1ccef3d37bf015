import { disc } from "../../../presets/playground";
import type { SceneInput } from "../../../scene/schema";
import { average, largest, slope, smallest } from "../../support/measures";
import { type Case, type CasePlot, errorsOn, forEach, valuesOn } from "../case";

export const grainOnBed: Case = {
  name: "grain-on-bed",
  title: "Heavy disc on the floor of a shear flow",
  async measure(run, quick) {
    const [radius, shearRate] = [0.125, 5];
    const grids = quick ? [16] : [8, 16, 32];
    const histories = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [3, 1], cells: [3 * cells, cells] },
        fluid: { density: 1, viscosity: 1 },
        gravity: [0, -981],
        sides: { left: { type: "open" }, right: { type: "open" }, top: { type: "wall", speed: shearRate } },
        bodies: [{ ...disc([0.6, 0.2], radius, 2.65, 1), rigid: true }],
      };
      const { reports } = await run(scene, quick ? 0.9 : 1.5);
      return reports.filter(({ time }) => time > 0.6).map(({ time, bodies: [grain] }) => ({ time, ...grain }));
    });
    // Over the spin of a free cylinder at the same height in an endless shear flow.
    const spins = histories.map((history) =>
      history.map(({ spin, y }) => spin / (-(shearRate / 2) * Math.sqrt(1 - (radius / y) ** 2))),
    );
    return {
      checks: [
        errorsOn(
          "error in the mean spin",
          grids,
          spins.map((all) => average(all) - 1),
          0.2,
          { reference: "-(rate / 2) sqrt(1 - a² / d²)" },
        ),
        errorsOn(
          "range of the spin",
          grids,
          spins.map((all) => (largest(all) - smallest(all)) / average(all)),
          0.2,
        ),
      ],
      plot: {
        axes: ["time", "spin over the exact one"],
        series: histories.map((history, k) => ({
          label: `N = ${grids[k]}`,
          points: history.map(({ time }, step) => [time, spins[k][step]]),
        })),
        reference: { kind: "levels", values: [1], label: "Exact" },
      },
    };
  },
};

export const discOnSlope: Case = {
  name: "disc-on-slope",
  title: "Disc on a slope of 30°",
  async measure(run, quick) {
    const [along, across] = [4.905, 8.496];
    const grids = quick ? [8] : [8, 16, 32];
    const series: CasePlot["series"] = [];
    const checks = await forEach(quick ? [0.1, 0.5] : [0, 0.1, 0.25, 1], async (friction) => {
      const rolls = friction > along / across / 3;
      const speeds = await forEach(grids, async (cells) => {
        const scene: SceneInput = {
          version: 1,
          box: { size: [1, 0.25], cells: [4 * cells, cells] },
          fluid: { density: 1.2, viscosity: 1.8e-5 },
          gravity: [along, -across],
          friction,
          bodies: [{ ...disc([0.1, 0.056], 0.05, 7800, 1), rigid: true }],
        };
        const { reports } = await run(scene, quick ? 0.2 : 0.5);
        return reports.map(({ time, bodies }): [number, number] => [time, bodies[0].vx]);
      });
      series.push({ label: `Friction ${friction}`, points: speeds[quick ? 0 : 1] });
      const found = speeds.map((points) => slope(points.filter(([time]) => time > 0.1)));
      const quantity = `the acceleration, ${rolls ? "rolling" : "sliding"} with friction ${friction}`;
      return valuesOn(quantity, grids, found, rolls ? (2 / 3) * along : along - friction * across, 0.03);
    });
    return { checks, plot: { axes: ["time", "speed"], series } };
  },
};
