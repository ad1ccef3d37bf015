import { hoopAmplitude, twistingDisc } from "../../../presets/exact/torsion";
import type { Point } from "../../../scene/schema";
import { rotate, scale } from "../../../scene/shape/geometry";
import { velocityError } from "../../support/measures";
import { type Case, errorsOn } from "../case";

function velocity(x: number, y: number, time: number): Point {
  const radius = Math.max(1e-9, Math.hypot(x - 0.5, y - 0.5));
  return scale([0.5 - y, x - 0.5], rotate(hoopAmplitude(radius), 2 * Math.PI * time)[1] / radius);
}

export const torsionalDisc: Case = {
  name: "torsional-disc",
  title: "Torsional disc",
  async measure(run, quick) {
    const errors: Point[] = [];
    const grids = quick ? [8, 16] : [16, 32, 64, 128];
    for (const cells of grids) {
      const result = await run(twistingDisc(cells), 1);
      errors.push([1 / cells, velocityError(result, (x, y) => velocity(x, y, 1))]);
    }
    return {
      checks: [
        errorsOn(
          "L2 error of the velocity at t = 1",
          grids,
          errors.map(([, error]) => error),
          quick ? 0.02 : 0.002,
          { order: 1 },
        ),
      ],
      plot: {
        axes: ["cell size", "relative L2 error"],
        logarithmic: true,
        series: [{ label: "Computed", points: errors }],
      },
    };
  },
};
