import { slab, slabScene } from "../../../presets/exact/slab";
import type { Point } from "../../../scene/schema";
import { largest } from "../../support/measures";
import { type Case, errorsOn } from "../case";

export const compressedSlab: Case = {
  name: "compressed-slab",
  title: "Slab under a swinging pressure",
  async measure(run, quick) {
    const errors: Point[] = [];
    const grids = quick ? [8, 16] : [8, 16, 32];
    for (const cells of grids) {
      const { reports } = await run(slabScene(cells), 1);
      const misses = reports.map(({ time, bodies: [{ area }] }) =>
        Math.abs((area / 0.5 - slab.thickness) / slab.faceAmplitude - Math.sin(slab.frequency * time)),
      );
      errors.push([1 / cells, largest(misses)]);
    }
    return {
      checks: [
        errorsOn(
          "largest error of the face's displacement",
          grids,
          errors.map(([, error]) => error),
          quick ? 0.15 : 0.1,
        ),
      ],
      plot: {
        axes: ["cell size", "error over amplitude"],
        logarithmic: true,
        series: [{ label: "Computed", points: errors }],
      },
    };
  },
};
