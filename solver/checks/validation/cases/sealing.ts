import { disc, leaflet } from "../../../presets/playground";
import type { BodyInput } from "../../../presets/types";
import type { Point, SceneInput } from "../../../scene/schema";
import { slope } from "../../support/measures";
import type { Recording } from "../../support/recording";
import { type Case, errorsOn, forEach, valuesOn } from "../case";

const slanted: Point[] = [
  [0.9, 0],
  [1.1, 1],
];
const sheet = (...drawn: Parameters<typeof leaflet>): BodyInput => ({ ...leaflet(...drawn), anchor: "ends" });

/** The speed of the last body, a marker in the fluid, over the second half of the run. */
const markerSpeed = ({ reports, last }: Recording) =>
  slope(reports.filter(({ time }) => time > last.time / 2).map(({ time, bodies }) => [time, bodies.at(-1)!.x]));

const channel = (size: Point, cells: number, pressure: number, ramp: number) =>
  ({
    version: 1,
    box: { size, cells: [2 * cells, cells] },
    sides: { left: { type: "open", pressure, ramp }, right: { type: "open" } },
  }) satisfies Partial<SceneInput>;

const leakQuantity = "leak, of the speed through an open hole";

export const sealedPlate: Case = {
  name: "sealed-plate",
  title: "Plate that shuts a channel",
  async measure(run, quick) {
    const grids = quick ? [12] : [12, 24, 48];
    const bodies = [sheet(slanted, 0.02, 1, 1e6), disc([0.3, 0.5], 0.08, 1, 10)];
    const fluid = { density: 1, viscosity: 0.001 };
    const results = await forEach(grids, (cells) =>
      run({ ...channel([2, 1], cells, 1, 0.5), fluid, timeStep: quick ? 0.2 : 0.01, bodies }, 3),
    );
    const leaks = results.map((result) => markerSpeed(result) / Math.SQRT2);
    return { checks: [errorsOn(leakQuantity, grids, leaks, quick ? 0.002 : 0.0005)] };
  },
};

export const sheetInBlood: Case = {
  name: "sheet-in-blood",
  title: "Soft sheet under a blood pressure",
  async measure(run, quick) {
    const [pressure, density] = [10666, 1060];
    const grids = quick ? [12] : [12, 24, 48];
    const bodies = [
      sheet(
        [
          [0.025, 0],
          [0.025, 0.02],
        ],
        0.0005,
        density,
        1e6,
      ),
      disc([0.003, 0.01], 0.001, density, 1e4),
    ];
    const fluid = { density, viscosity: 0.0035 };
    const results = await forEach(grids, (cells) =>
      run({ ...channel([0.04, 0.02], cells, pressure, 0.02), fluid, bodies }, 0.16),
    );
    const leaks = results.map((result) => markerSpeed(result) / Math.sqrt((2 * pressure) / density));
    return {
      checks: [errorsOn(leakQuantity, grids, leaks, 0.002)],
      plot: {
        axes: ["time", "x of the marker (mm)"],
        series: results.map(({ reports }, k) => ({
          label: `N = ${grids[k]}`,
          points: reports.map(({ time, bodies: [, marker] }) => [time, 1000 * marker.x]),
        })),
      },
    };
  },
};

export const slantedPorousWall: Case = {
  name: "slanted-porous-wall",
  title: "Resistive surface at a slant",
  async measure(run, quick) {
    const [pressure, resistance] = [10, 192];
    const grids = quick ? [8] : [12, 24, 48];
    const flows = await forEach(grids, async (cells) => {
      const open = channel([2, 1], cells, pressure, 0.2);
      const sides = { ...open.sides, top: { type: "slip" }, bottom: { type: "slip" } } as const;
      const scene = { ...open, sides, fluid: { density: 1, viscosity: 0.01 }, timeStep: quick ? 0.1 : 0.01 };
      return (await run({ ...scene, surfaces: [{ path: slanted, resistance }] }, quick ? 0.6 : 1)).last.outflow[1];
    });
    return { checks: [valuesOn("the flow", grids, flows, (pressure / resistance) * Math.hypot(0.2, 1), 0.03)] };
  },
};

export const vibratingRing: Case = {
  name: "vibrating-ring",
  title: "Ring that vibrates in a fluid without viscosity",
  async measure(run, quick) {
    const period = 3.88;
    const ring = (innerRadius: number, shearModulus: number) =>
      ({
        shape: "ring",
        center: [1.6, 1.6],
        innerRadius,
        outerRadius: innerRadius + 0.1,
        density: 1000,
        shearModulus,
      }) satisfies BodyInput;
    const loads = [1, -1].map((side) => ({
      at: [1.6 + side, 1.6] as Point,
      force: [10 * side, 0] as Point,
      period,
      until: period / 2,
    }));
    const bodies: BodyInput[] = [
      { ...ring(0.95, 274725), loads },
      { ...ring(1.5, 1e6), anchor: "all" },
    ];
    const grids = quick ? [32] : [32, 48, 72];
    const histories = await forEach(grids, async (cells) => {
      const box = { size: [3.2, 3.2] as Point, cells: [cells, cells] as Point };
      const fluid = { density: 140, viscosity: 1.4e-5 };
      const { reports } = await run({ version: 1, box, fluid, timeStep: 0.04, bodies }, quick ? 6 : 10);
      return reports.map(({ time, kineticEnergy, elasticEnergy }): Point => [time, kineticEnergy + elasticEnergy]);
    });
    const losses = histories.map((history) => {
      const free = history.filter(([time]) => time > 0.55 * period);
      return 1 - Math.exp(period * slope(free.map(([time, energy]) => [time, Math.log(energy)])));
    });
    return {
      checks: errorsOn("energy lost in a period", grids, losses, quick ? 0.15 : 0.08),
      plot: { axes: ["time", "energy"], series: histories.map((points, k) => ({ label: `N = ${grids[k]}`, points })) },
    };
  },
};
