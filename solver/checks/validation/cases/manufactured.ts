import { manufacturedScene } from "../../../presets/exact/manufactured";
import { errorsOf } from "../../../results/samples";
import type { Point } from "../../../scene/schema";
import type { Recorder } from "../../support/recording";
import { type Case, near, ORDER_SLACK, toCompare } from "../case";

async function errors(run: Recorder, cells: number, steps: number, until: number, rate: number) {
  const { scene, frame } = await run(manufacturedScene(cells, until / steps, rate), until);
  return errorsOf(scene, frame) as Required<ReturnType<typeof errorsOf>>;
}

const order = (points: Point[]) => {
  const [coarse, fine] = points.slice(-2);
  return Math.log(coarse[1] / fine[1]) / Math.log(coarse[0] / fine[0]);
};

const errorsShown = (quantity: string, span: number, points: Point[]) =>
  toCompare(
    `${quantity} = ${points.map(([size]) => Math.round(span / size)).join(", ")}`,
    points.map(([, error]) => error),
    "0",
  );

export const manufactured: Case = {
  name: "manufactured",
  title: "Manufactured Navier-Stokes solution",
  async measure(run, quick) {
    const [velocity, pressure, time]: Point[][] = [[], [], []];
    for (const cells of quick ? [8, 16] : [8, 16, 32]) {
      // The step shrinks as h^1.5, so that its error keeps below that of the grid.
      const error = await errors(run, cells, Math.round(8 * (cells / 8) ** 1.5), 0.05, 1);
      velocity.push([1 / cells, error.velocity]);
      pressure.push([1 / cells, error.pressure]);
    }
    for (const steps of quick ? [20, 40] : [20, 40, 80]) {
      time.push([0.5 / steps, (await errors(run, quick ? 16 : 32, steps, 0.5, 2 * Math.PI)).velocity]);
    }
    return {
      checks: [
        near("order of the velocity in h", order(velocity), 3, ORDER_SLACK),
        near("order of the pressure in h", order(pressure), 2, ORDER_SLACK),
        near("order in time", order(time), 2, ORDER_SLACK),
        errorsShown("L2 error of the velocity, N", 1, velocity),
        errorsShown("L2 error of the pressure, N", 1, pressure),
        errorsShown("L2 error of the velocity, steps", 0.5, time),
      ],
      plot: {
        axes: ["cell size or time step", "L2 error"],
        logarithmic: true,
        series: [
          { label: "Velocity, by cell size", points: velocity },
          { label: "Pressure, by cell size", points: pressure },
          { label: "Velocity, by step", points: time },
        ],
      },
    };
  },
};
