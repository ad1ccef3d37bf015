import { presets } from "../../../presets";
import { faxenSpeed } from "../../../presets/flow-benchmarks";
import { disc } from "../../../presets/playground";
import { flowAt } from "../../../results/field";
import type { Point, SceneInput } from "../../../scene/schema";
import { distance, nearestOnPolygon } from "../../../scene/shape/geometry";
import { average, best, largest, largestAreaError, smallest } from "../../support/measures";
import type { Recording } from "../../support/recording";
import {
  atMost,
  type Case,
  type Check,
  errorsOn,
  forEach,
  identity,
  listed,
  penaltyOff,
  type CasePlot,
  presetPlot,
  presetScene,
  shareAtMost,
  toCompare,
  valuesOn,
  withoutPenalty,
} from "../case";

function publishedPoints(name: "driven-cavity-100" | "driven-cavity-1000" | "disc-in-cavity"): Point[] {
  const { reference } = presets[name].benchmark!;
  return "points" in reference ? reference.points : [];
}

export const drivenCavity: Case = {
  name: "driven-cavity",
  title: "Driven cavity",
  async measure(run, quick) {
    const checks: Check[] = [];
    const plots: CasePlot[] = [];
    for (const [reynolds, tolerance] of quick
      ? ([[100, 0.02]] as const)
      : ([
          [100, 0.01],
          [1000, 0.02],
        ] as const)) {
      const name = `driven-cavity-${reynolds}` as const;
      const result = await run(
        quick ? presetScene(name, [16, 16], { timeStep: 0.1 }) : presetScene(name),
        quick ? 8 : presets[name].duration,
      );
      const misses = publishedPoints(name).map(([y, u]) =>
        Math.abs(flowAt(result.frame, result.scene.box, 0.5, y).u - u),
      );
      checks.push(atMost(`largest miss of u on x = 0.5, Re ${reynolds}`, largest(misses), tolerance, "Ghia et al."));
      plots.push(presetPlot(name, result));
    }
    return { checks, plot: { ...plots[plots.length - 1], axes: ["y", "u on x = 0.5, Re 1000"] } };
  },
};

export const cavityDisc: Case = {
  name: "cavity-disc",
  title: "Soft disc in the cavity",
  async measure(run, quick) {
    const grids = quick ? [20] : [16, 32, 64];
    const runOn = (cells: number, changes = {}) =>
      run(
        presetScene("disc-in-cavity", [cells, cells], { ...(quick && { timeStep: 0.025 }), ...changes }),
        quick ? 6.5 : 8,
      );
    const results = await forEach(grids, runOn);
    const result = results[quick ? 0 : 1];
    const areaErrors = (all: Recording[]) => all.map((one) => largestAreaError(one, Math.PI * 0.2 ** 2));
    const plain = areaErrors(await forEach(quick ? [] : grids, (cells) => runOn(cells, withoutPenalty)));
    const path = result.reports.map(({ bodies: [body] }): Point => [body.x, body.y]);
    const thereAndBack = [...path, ...path.toReversed()];
    const misses = publishedPoints("disc-in-cavity").map((point) =>
      distance(point, nearestOnPolygon(point, thereAndBack)),
    );
    return {
      checks: [
        errorsOn("largest change of area", grids, areaErrors(results), quick ? 0.015 : 0.003),
        ...penaltyOff(plain, "4 at N = 64 in Roy et al."),
        atMost("distance from the published path", largest(misses), quick ? 0.02 : 0.01, "Sugiyama et al."),
      ],
      plot: presetPlot("disc-in-cavity", result),
    };
  },
};

export const settlingDisc: Case = {
  name: "settling-disc",
  title: "Settling disc",
  async measure(run, quick) {
    const [radius, density, height] = quick ? [0.1, 1.4, 1.3] : [0.05, 3, 1.5];
    const netWeightDensity = 981 * (density - 1);
    const grids = quick ? [24] : [32, 64, 128];
    const bodies = [disc([0.5, height], radius, density, 1000)];
    const results = await forEach(grids, (cells) =>
      run(presetScene("settling-disc", [cells, 2 * cells], { bodies }), 0.4),
    );
    const speeds = results.map(
      ({ reports }) => -best(reports, (report) => -Math.abs(report.bodies[0].y - 1)).bodies[0].vy,
    );
    const result = results[quick ? 0 : 1];
    const drags = result.reports.filter(({ time }) => time > 0.25).map((report) => report.bodies[0].fy);
    const weight = netWeightDensity * Math.PI * radius ** 2;
    return {
      checks: [
        valuesOn(
          "the speed at mid-height",
          grids,
          speeds,
          faxenSpeed(netWeightDensity, radius, 0.5, 1),
          quick ? 0.08 : 0.04,
        ),
        identity(
          shareAtMost(
            "largest gap between drag and net weight",
            largest(drags.map((drag) => Math.abs(drag / weight - 1))),
            0.02,
          ),
        ),
      ],
      plot: presetPlot("settling-disc", result),
    };
  },
};

export const fixedCylinder: Case = {
  name: "fixed-cylinder",
  title: "Fixed cylinder at Re 20",
  async measure(run, quick) {
    const short = { box: { size: [0.82, 0.41], cells: [40, 20] }, timeStep: 0.05 } satisfies Partial<SceneInput>;
    const grids = quick ? [20] : [16, 32, 64];
    const results = await forEach(grids, (cells) =>
      run(presetScene("fixed-cylinder", [(172 * cells) / 32, cells], quick ? short : {}), quick ? 4 : 8),
    );
    const lateDrags = results.map(({ reports, last }) =>
      reports.filter(({ time }) => time > 0.8 * last.time).map(({ bodies }) => (2 * bodies[0].fx) / (0.2 ** 2 * 0.1)),
    );
    const [result, coefficients] = [results[quick ? 0 : 1], lateDrags[quick ? 0 : 1]];
    return {
      checks: [
        valuesOn("the drag coefficient", grids, lateDrags.map(average), 5.5795, quick ? 0.08 : 0.04),
        shareAtMost(
          "its range over the last fifth of the run",
          largest(coefficients) / smallest(coefficients) - 1,
          0.01,
        ),
      ],
      plot: presetPlot("fixed-cylinder", result),
    };
  },
};

export const wangLeaflet: Case = {
  name: "wang-leaflet",
  title: "Wang's leaflet",
  async measure(run, quick) {
    const grids = [12, 24, 48];
    const results = await forEach(grids, (cells) =>
      run(presetScene("wang-leaflet", [4 * cells, cells], quick ? { timeStep: 0.005 } : {}), quick ? 0.3 : 1),
    );
    const paths = results.map(({ reports }) =>
      reports.map(({ bodies: [body] }): Point => [body.tipX! - 2, body.tipY! - 0.8]),
    );
    const sweep = largest(paths[2].map((tip) => Math.hypot(...tip)));
    const gaps = [0, 1].map(
      (k) => (100 * largest(paths[k].map((tip, step) => distance(tip, paths[k + 1][step])))) / sweep,
    );
    const limit = 5;
    const areaErrors = results.map((result) => largestAreaError(result, 0.0212 * 0.8));
    return {
      checks: [
        listed(
          `largest gap between the tip's paths on N = ${grids.join(", ")}, of its sweep (%)`,
          gaps,
          "0",
          `falls, to ${limit} at most`,
          gaps[1] < Math.min(gaps[0], limit),
        ),
        toCompare("the tip's sweep on the finest", [sweep], "curves only in Wang's thesis"),
        errorsOn("largest change of area", grids, areaErrors, 0.001),
      ],
      plot: {
        axes: ["time", "displacement of the tip along x"],
        series: results.map(({ reports }, k) => ({
          label: `N = ${grids[k]}`,
          points: reports.map(({ time }, step) => [time, paths[k][step][0]]),
        })),
      },
    };
  },
};
