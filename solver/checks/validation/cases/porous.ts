import { pressureAt } from "../../../results/field";
import type { Point, SceneInput } from "../../../scene/schema";
import { largest, smallest } from "../../support/measures";
import type { Recording } from "../../support/recording";
import { type Case, type CasePlot, forEach, presetPlot, presetScene, SOLVER_TOLERANCE, valuesOn } from "../case";
import { channelResistance } from "./porous-channel";

const acrossAt = (x: number): Point[] => [
  [x, 0],
  [x, 1],
];

const dropOver =
  (from: number, to: number) =>
  ({ frame, scene: { box } }: Recording) =>
    pressureAt(frame, box, from, 0.45) - pressureAt(frame, box, to, 0.45);

export const porousWall: Case = {
  name: "porous-wall",
  title: "Resistive surface across a channel",
  async measure(run, quick) {
    const grids = quick ? [8] : [12, 24, 48];
    const runAll = (changes: Partial<SceneInput>, until: number) =>
      forEach(grids, (cells) => run(presetScene("porous-wall", [2 * cells, cells], changes), until));
    let plot: CasePlot | undefined;
    const checks = await forEach(
      [
        [1, 10],
        [1.03, 1000],
      ],
      async ([x, resistance]) => {
        const results = await runAll(
          { surfaces: [{ path: acrossAt(x), resistance }], ...(quick && { timeStep: 0.25 }) },
          1.5,
        );
        plot ??= presetPlot("porous-wall", results[quick ? 0 : 1]);
        return valuesOn(
          `the pressure drop, surface at x = ${x}`,
          grids,
          results.map(dropOver(0.4, 1.6)),
          resistance,
          SOLVER_TOLERANCE,
        );
      },
    );
    const betweenWalls = await runAll(
      {
        sides: { left: { type: "inflow", speed: 1.5 }, right: { type: "open" } },
        fluid: { density: 1, viscosity: 0.1, convection: false },
        timeStep: quick ? 0.5 : 0.1,
        surfaces: [{ path: acrossAt(1), resistance: 200 }],
      },
      3,
    );
    const poiseuilleDrop = 12 * 0.1 * 1.6;
    const drops = betweenWalls.map((result) => dropOver(0.2, 1.8)(result) - poiseuilleDrop);
    checks.push(
      valuesOn("the drop between walls, beyond Poiseuille's", grids, drops, channelResistance(200, 0.1, 1), 0.02),
    );
    return { checks, plot };
  },
};

export const resistiveValve: Case = {
  name: "resistive-valve",
  title: "Resistive valve under a slowly oscillating pressure",
  async measure(run, quick) {
    const [pressure, resistance, period] = [12, 1000, 12];
    const [poiseuilleResistance, inertance] = [24, 2.4];
    const impedance = Math.hypot(poiseuilleResistance, (2 * Math.PI * inertance) / period);
    const grids = quick ? [8] : [12, 24, 48];
    const changes: Partial<SceneInput> = {
      sides: { left: { type: "open", pressure, period }, right: { type: "open" } },
      fluid: { density: 1, viscosity: 1 },
      timeStep: quick ? 0.25 : 0.05,
      surfaces: [{ path: acrossAt(1), resistance, valve: "right" }],
    };
    const histories = await forEach(grids, async (cells) => {
      const { reports } = await run(presetScene("resistive-valve", [2 * cells, cells], changes), 1.3 * period);
      return reports.map(({ time, outflow }): Point => [time, outflow[1]]);
    });
    const between = (from: number, to: number) =>
      histories.map((history) =>
        history.filter(([time]) => time > from * period && time < to * period).map(([, flow]) => flow),
      );
    const leak = pressure / (channelResistance(resistance, 1, 1) + poiseuilleResistance);
    return {
      checks: [
        valuesOn("the peak flow once it reopens", grids, between(1, 2).map(largest), pressure / impedance, 0.02),
        valuesOn("the peak leak", grids, between(0.65, 0.85).map(smallest), -leak, 0.02),
      ],
      plot: { axes: ["time", "flow"], series: [{ label: "Computed", points: histories[quick ? 0 : 1] }] },
    };
  },
};
