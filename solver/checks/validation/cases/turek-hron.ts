import { presets } from "../../../presets";
import { turekHron } from "../../../presets/flow-benchmarks";
import type { StepReport } from "../../../results/types";
import type { SceneInput, Solid } from "../../../scene/schema";
import { oscillation } from "../../support/measures";
import { type Case, figure, presetScene, toCompare, withinShare } from "../case";

interface Variant {
  published: (typeof turekHron)[keyof typeof turekHron];
  flag: Partial<Solid>;
  inflow: number;
  /** Measured over the last `span` before `until`. */
  until: number;
  span: number;
  /** Cells across the channel and the time step: for the full version, and for the quick one. */
  grids: [number, number][];
}

function flagCase(name: string, title: string, { published, flag, inflow, until, span, grids }: Variant): Case {
  return {
    name,
    title,
    async measure(run, quick) {
      const [across, timeStep] = grids[Number(quick)];
      const [cylinder, drawn] = presets["turek-hron-flag"].scene.bodies!;
      const changes = {
        box: quick
          ? { size: [1.23, 0.41], cells: [3 * across, across] }
          : { size: [2.5, 0.41], cells: [6 * across, across] },
        sides: { left: { type: "inflow", speed: inflow, ramp: 1 }, right: { type: "open" } },
        timeStep,
        bodies: [cylinder, { ...drawn, ...flag }],
      } as Partial<SceneInput>;
      const { reports } = await run(presetScene("turek-hron-flag", undefined, changes), until);
      const late = reports.filter(({ time }) => time > until - span);
      const rise = ({ bodies }: StepReport) => 1000 * (bodies[1].tipY! - 0.2);
      const tip = oscillation(late.map((report) => [report.time, rise(report)]));
      const [drag, lift] = (["fx", "fy"] as const).map((key) =>
        oscillation(late.map(({ time, bodies }) => [time, bodies[0][key] + bodies[1][key]])),
      );
      const share = quick ? 0.2 : 0.03;
      const swing = (quantity: string, result: number, reference: number) =>
        quick ? toCompare(quantity, [result], figure(reference)) : withinShare(quantity, result, reference, 0.1);
      return {
        checks: [
          withinShare(`amplitude of the tip (mm), N = ${across}`, tip.amplitude, published.tip[1], share),
          withinShare("frequency (Hz)", tip.frequency, published.frequency, share),
          withinShare("mean drag (N/m)", drag.middle, published.drag[0], share),
          swing("amplitude of the drag (N/m)", drag.amplitude, published.drag[1]),
          swing("amplitude of the lift (N/m)", lift.amplitude, published.lift[1]),
          toCompare(
            "mean of the tip (mm) and of the lift (N/m)",
            [tip.middle, lift.middle],
            `${published.tip[0]}, ${published.lift[0]}`,
          ),
        ],
        plot: {
          axes: ["time", "rise of the tip (mm)"],
          series: [{ label: "Computed", points: reports.map((report) => [report.time, rise(report)]) }],
          reference: {
            kind: "levels",
            values: [-1, 1].map((sign) => published.tip[0] + sign * published.tip[1]),
            label: "Published extremes",
          },
        },
      };
    },
  };
}

export const compressibleFlag = flagCase("compressible-flag", "Turek and Hron's FSI2", {
  published: turekHron.fsi2,
  flag: {},
  inflow: 1.5,
  until: 12,
  span: 2,
  grids: [
    [32, 0.005],
    [20, 0.01],
  ],
});

export const lightFlag = flagCase("light-flag", "Turek and Hron's FSI3", {
  published: turekHron.fsi3,
  flag: { density: 1000, shearModulus: 2e6 },
  inflow: 3,
  until: 4.6,
  span: 0.6,
  grids: [
    [64, 0.001],
    [24, 0.004],
  ],
});
