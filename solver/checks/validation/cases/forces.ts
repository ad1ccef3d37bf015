import { disc } from "../../../presets/playground";
import type { Point, SceneInput } from "../../../scene/schema";
import { average, largest, slope, smallest } from "../../support/measures";
import { type Case, errorsOn, forEach, valuesOn } from "../case";

export const blockUnderPressure: Case = {
  name: "block-under-pressure",
  title: "Block on a wall, under ambient pressure",
  async measure(run, quick) {
    const open = { type: "open", pressure: 25 } as const;
    const grids = quick ? [6] : [6, 12, 24];
    const forces = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [3, 1.5], cells: [2 * cells, cells] },
        fluid: { density: 1, viscosity: 1 },
        sides: { left: open, right: open },
        ...(quick && { timeStep: 0.5 }),
        bodies: [
          {
            shape: "rectangle",
            center: [1.5, 0.25],
            size: [1, 0.5],
            anchor: "walls",
            density: 1,
            shearModulus: 50,
            poissonRatio: 0.4545,
          },
        ],
      };
      return (await run(scene, 3)).last.bodies[0].fy;
    });
    return { checks: [valuesOn("the force on it", grids, forces, -25, 0.03)] };
  },
};

export const releasedBubble: Case = {
  name: "released-bubble",
  title: "Added mass of a released bubble",
  async measure(run, quick) {
    const density = 0.001;
    const grids = quick ? [64] : [32, 64, 128];
    const accelerations = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [20, 20], cells: [cells, cells] },
        fluid: { density: 1, viscosity: 1e-6 },
        gravity: [0, -1],
        timeStep: 0.02,
        bodies: [{ ...disc([10, 10], 1, density, 1), rigid: true }],
      };
      const { reports } = await run(scene, 0.4);
      return slope(reports.map(({ time, bodies }) => [time, bodies[0].vy]));
    });
    // The box's walls take 1.5 % away.
    const exact = (0.985 * (1 - density)) / (1 + density);
    return { checks: valuesOn("the first acceleration", grids, accelerations, exact, 0.05, { order: 1 }) };
  },
};

export const fallingDisc: Case = {
  name: "falling-disc",
  title: "Rigid disc that falls across the grid",
  async measure(run, quick) {
    const grids = quick ? [48] : [24, 48, 96];
    const histories = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [2, 6], cells: [cells, 3 * cells] },
        fluid: { density: 1, viscosity: 0.1 },
        gravity: [0, -980],
        timeStep: 0.002,
        bodies: [{ ...disc([1, 4], 0.125, 1.25, 1e5), rigid: true }],
      };
      const { reports } = await run(scene, quick ? 0.45 : 0.6);
      return reports.filter(({ time }) => time >= 0.4).map(({ time, bodies }): Point => [time, bodies[0].fy]);
    });
    const drags = histories.map((history) => history.map(([, drag]) => drag));
    return {
      checks: [
        errorsOn(
          "ripple of the steady drag, peak to peak",
          grids,
          drags.map((all) => (largest(all) - smallest(all)) / average(all)),
          0.02,
        ),
      ],
      plot: { axes: ["time", "drag"], series: histories.map((points, k) => ({ label: `N = ${grids[k]}`, points })) },
    };
  },
};
