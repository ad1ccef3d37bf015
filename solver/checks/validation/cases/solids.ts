import { leaflet } from "../../../presets/playground";
import { beamSag, fibreRingPressure } from "../../../presets/solid-benchmarks";
import type { Point, SceneInput } from "../../../scene/schema";
import { add, dot, polar, radians, rotate, subtract } from "../../../scene/shape/geometry";
import {
  areaError,
  best,
  currentOutlines,
  largest,
  largestEnergyRise,
  pressureError,
  smallest,
} from "../../support/measures";
import type { Recording } from "../../support/recording";
import {
  atMost,
  type Case,
  type Check,
  converges,
  errorsOn,
  figure,
  forEach,
  near,
  type CasePlot,
  penaltyOff,
  presetPlot,
  presetScene,
  shareAtMost,
  valuesOn,
  withoutPenalty,
} from "../case";

export const fibreRing: Case = {
  name: "fibre-ring",
  title: "Fibre ring at rest",
  async measure(run, quick) {
    const checks: Check[] = [];
    let plot: CasePlot | undefined;
    const grids = quick ? [16, 32] : [16, 32, 64];
    const errors = await forEach(grids, async (cells) => {
      const published = { 16: 6.72e-3, 32: 2.47e-3, 64: 8.75e-4 }[cells]!;
      const result = await run(presetScene("fibre-ring", [cells, cells]), 1e-3);
      const error = pressureError(result, (x, y) => fibreRingPressure(Math.hypot(x - 0.5, y - 0.5)));
      checks.push(
        atMost(`L2 error of the pressure, ${cells}x${cells}`, error, published, `${figure(published)} in Roy et al.`),
      );
      plot = presetPlot("fibre-ring", result);
      return error;
    });
    return { checks: [...checks, ...converges("L2 error of the pressure", grids, errors, { order: 1.5 })], plot };
  },
};

export const stretchedAnnulus: Case = {
  name: "stretched-annulus",
  title: "Stretched annulus",
  async measure(run, quick) {
    const grids = quick ? [16] : [16, 32, 64];
    const runOn = (cells: number, changes = {}) =>
      run(presetScene("stretched-annulus", [cells, cells], changes), quick ? 1 : 2);
    const results = await forEach(grids, runOn);
    const errors = (all: Recording[]) => all.map(({ last }) => areaError(last, (Math.PI / 4) * (0.5 ** 2 - 0.3 ** 2)));
    const plain = errors(await forEach(quick ? [] : grids, (cells) => runOn(cells, withoutPenalty)));
    return {
      checks: [
        errorsOn("change of area at the end", grids, errors(results), quick ? 0.004 : 0.0007),
        ...penaltyOff(plain, "1.17 and 0.07 at N = 32 in Boffi et al."),
      ],
      plot: presetPlot("stretched-annulus", results[quick ? 0 : 1]),
    };
  },
};

export const oscillatingDisc: Case = {
  name: "oscillating-disc",
  title: "Oscillating disc",
  async measure(run, quick) {
    const heights: Point[] = [];
    const scene = quick
      ? presetScene("oscillating-disc", [20, 20], { timeStep: 0.01 })
      : presetScene("oscillating-disc");
    const { reports } = await run(scene, 1, {
      watch(frame, meshes) {
        const ys = currentOutlines(frame, meshes, 0)[0].map(([, y]) => y);
        heights.push([frame.time, largest(ys) - smallest(ys)]);
      },
    });
    return {
      checks: [
        near("time of the tallest shape", best(heights, ([, height]) => height)[0], 0.74, quick ? 0.03 : 0.02),
        shareAtMost("largest rise in energy in a step", largestEnergyRise(reports), 0),
      ],
      plot: {
        axes: ["time", "height of the disc"],
        series: [{ label: "Computed", points: heights }],
        reference: { kind: "marks", values: [0.74], label: "Tallest in Wang's thesis" },
      },
    };
  },
};

export const saggingLeaflet: Case = {
  name: "sagging-leaflet",
  title: "Sagging leaflet",
  async measure(run, quick) {
    const [length, sag] = [0.6, 0.03];
    const variants: { slenderness: number; degrees: number; root: Point }[] = [
      { slenderness: 15, degrees: 0, root: [0, 0.5] },
      { slenderness: 60, degrees: 35, root: [0.21, 0.33] },
      { slenderness: 30, degrees: 0, root: [0, 0.51] },
      { slenderness: 60, degrees: 0, root: [0, 0.5] },
      { slenderness: 15, degrees: 45, root: [0.25, 0.25] },
    ];
    const checks: Check[] = [];
    const series: CasePlot["series"] = [];
    for (const { slenderness, degrees, root } of variants.slice(0, quick ? 2 : undefined)) {
      const thickness = length / slenderness;
      // The same weight and bending stiffness for every slenderness.
      const gravity = 0.05 / thickness;
      const end = add(root, polar(length, radians(degrees)));
      const down = rotate([0, -1], radians(degrees));
      const changes: Partial<SceneInput> = {
        gravity: [gravity * down[0], gravity * down[1]],
        bodies: [leaflet([root, end], thickness, 2, beamSag(gravity, length, thickness, 1) / sag)],
        ...(quick && { timeStep: 0.5 }),
      };
      const grids = quick ? [16] : [16, 32, 64];
      const histories = await forEach(grids, async (cells) => {
        const { reports } = await run(presetScene("sagging-leaflet", [cells, cells], changes), quick ? 6 : 10);
        return reports.map(({ time, bodies: [body] }): Point => [
          time,
          dot(subtract([body.tipX!, body.tipY!], end), down),
        ]);
      });
      const points = histories[quick ? 0 : 1];
      const label = `L/t = ${slenderness} at ${degrees}°`;
      checks.push(
        ...valuesOn(
          `the sag, ${label}`,
          grids,
          histories.map((history) => history.at(-1)![1]),
          sag,
          0.05,
        ),
      );
      series.push({ label, points });
    }
    return {
      checks,
      plot: {
        axes: ["time", "sag of the tip"],
        series,
        reference: { kind: "levels", values: [sag], label: "Beam theory" },
      },
    };
  },
};
