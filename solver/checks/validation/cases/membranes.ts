import { pressureAt } from "../../../results/field";
import type { Point, SceneInput } from "../../../scene/schema";
import { distance } from "../../../scene/shape/geometry";
import { currentOutlines, largest, largestAreaError, oscillation, smallest } from "../../support/measures";
import type { Recorder, Recording } from "../../support/recording";
import {
  atMost,
  type Case,
  errorsOn,
  forEach,
  identity,
  listed,
  presetScene,
  SOLVER_TOLERANCE,
  valuesOn,
} from "../case";

const band = (cells: number, viscosity: number, timeStep: number, radii: Point, tension: number): SceneInput => ({
  version: 1,
  box: { size: [1, 1], cells: [cells, cells] },
  fluid: { density: 1, viscosity },
  timeStep,
  bodies: [{ shape: "membrane", center: [0.5, 0.5], radii, tension }],
});

export const membrane: Case = {
  name: "membrane",
  title: "Elliptical membrane relaxes to a circle",
  async measure(run, quick) {
    const [a, b, tension] = [0.3, 0.2, 0.2];
    const grids = quick ? [16] : [16, 32, 64];
    const changes = { fluid: { density: 1, viscosity: 0.03 }, ...(quick && { timeStep: 0.05 }) };
    const results = await forEach(grids, (cells) => run(presetScene("rubber-band", [cells, cells], changes), 8));
    const jumps = results.map(
      ({ frame, scene: { box } }) => pressureAt(frame, box, 0.51, 0.51) - pressureAt(frame, box, 0.1, 0.1),
    );
    const unevenness = results.map(({ frame, meshes }) => {
      const radii = currentOutlines(frame, meshes, 0)[0].map((point) => distance(point, [0.5, 0.5]));
      return largest(radii) / smallest(radii) - 1;
    });
    // The tension falls with the length, so tension over radius is 2 pi times the first tension over the first length.
    const perimeter = Math.PI * (3 * (a + b) - Math.sqrt((3 * a + b) * (a + 3 * b)));
    const area = Math.PI * a * b;
    // Away from the membrane the pressure is of second order.
    const cellSize = 1 / grids[quick ? 0 : 1];
    return {
      checks: [
        valuesOn("the jump in the solved pressure", grids, jumps, (2 * Math.PI * tension) / perimeter, cellSize ** 2, {
          order: 2,
        }),
        errorsOn(
          "largest change of area",
          grids,
          results.map((result) => largestAreaError(result, area)),
          SOLVER_TOLERANCE,
        ).map(identity),
        errorsOn("range of the radius at the end", grids, unevenness, SOLVER_TOLERANCE),
      ],
      plot: {
        axes: ["time", "change of area (%)"],
        series: results.map(({ reports }, k) => ({
          label: `N = ${grids[k]}`,
          points: reports.map(({ time, bodies }) => [time, 100 * (bodies[0].area / area - 1)]),
        })),
      },
    };
  },
};

const dropRadii: Point = [0.156, 0.14423];

async function wobble(run: Recorder, cells: number, viscosity: number, until: number) {
  const widths: Point[] = [];
  const { reports } = await run(band(cells, viscosity, 0.002, dropRadii, 1), until, {
    watch(frame, meshes) {
      const xs = currentOutlines(frame, meshes, 0)[0].map(([x]) => x);
      widths.push([frame.time, largest(xs) - smallest(xs)]);
    },
  });
  const energies = reports.map(({ kineticEnergy, elasticEnergy }) => kineticEnergy + elasticEnergy);
  const size = largest(reports.map(({ kineticEnergy }) => kineticEnergy));
  let lowest = Infinity;
  const rises = energies.map((energy) => energy - (lowest = Math.min(lowest, energy)));
  const lost = reports.map(({ time }, step): Point => [time, (100 * (energies[0] - energies[step])) / size]);
  return { rate: 2 * Math.PI * oscillation(widths).frequency, rise: largest(rises) / size, lost };
}

export const wobblingDrop: Case = {
  name: "wobbling-drop",
  title: "Wobbling drop",
  async measure(run, quick) {
    const [grids, until] = quick ? [[32], 0.45] : [[24, 48, 96], 1.5];
    const results = await forEach(grids, (cells) => wobble(run, cells, 1e-4, until));
    const usual = quick ? 0 : 1;
    const both = [await wobble(run, grids[usual], 1e-3, until), results[usual]];
    const losses = both.map(({ lost }) => lost.at(-1)![1]);
    const exact = Math.sqrt(3 / (dropRadii[0] * dropRadii[1]) ** 1.5);
    return {
      checks: [
        valuesOn(
          "the angular frequency",
          grids,
          results.map(({ rate }) => rate),
          exact,
          quick ? 0.07 : 0.05,
        ),
        errorsOn(
          "largest rise in energy, of the wobble's",
          grids,
          results.map(({ rise }) => rise),
          0.02,
        ),
        listed("its energy lost (%), at viscosities 0.001 and 0.0001", losses, "", "falls", losses[1] < losses[0]),
      ],
      plot: {
        axes: ["time", "energy lost (% of the wobble's)"],
        series: both.map(({ lost }, k) => ({ label: `Viscosity ${[0.001, 0.0001][k]}`, points: lost })),
      },
    };
  },
};

export const stiffBand: Case = {
  name: "stiff-band",
  title: "Taut band at a long step",
  async measure(run, quick) {
    const grids = quick ? [12] : [16, 32, 64];
    const results = await forEach(grids, (cells) =>
      run(band(cells, 0.01, 0.001, [0.2, 0.4], 11800), quick ? 0.003 : 0.02),
    );
    const errorOf = (result: Recording) => largestAreaError(result, Math.PI * 0.2 * 0.4);
    const gains = results.map(({ reports }) => {
      const [first, ...later] = reports.map(({ kineticEnergy, elasticEnergy }) => kineticEnergy + elasticEnergy);
      return largest(later) / first;
    });
    return {
      checks: [
        errorsOn("largest change of area", grids, results.map(errorOf), SOLVER_TOLERANCE).map(identity),
        atMost("highest later energy over the first step's, on any grid", largest(gains), 1, "nothing drives it"),
      ],
    };
  },
};
