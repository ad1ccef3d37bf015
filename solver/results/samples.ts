import { FOUR_POINTS } from "../mesh/quadratic";
import { type Formula, functionOf, given, treeOf } from "../scene/formula";
import type { Box, Point, Scene } from "../scene/schema";
import { sequence } from "../scene/shape/geometry";
import { hasOpenSide, periodsOf, wrapped } from "../scene/sides";
import { flowAt, pressureAt } from "./field";
import type { Frame } from "./types";

// What a CSV row takes from a whole frame: the flow at probes, and the errors against a scene's exact solution.

/** The mean of a function over the box. One point more than the solver's rule misses its points of superconvergence. */
export function boxMean({ size, cells }: Box, value: (x: number, y: number) => number): number {
  const [across, up] = [0, 1].map((axis) =>
    sequence(cells[axis], (cell) =>
      FOUR_POINTS.map(([at, weight]) => [((cell + at) * size[axis]) / cells[axis], weight / cells[axis]]),
    ).flat(),
  );
  let sum = 0;
  for (const [y, rowWeight] of up) for (const [x, weight] of across) sum += rowWeight * weight * value(x, y);
  return sum;
}

/** A formula at a time, for points that come row by row. */
function fieldOf(formula: Formula, t: number): (x: number, y: number) => number {
  const now = given(treeOf(formula), { t });
  let row = { y: Number.NaN, at: functionOf(0) };
  return (x, y) => (row = row.y === y ? row : { y, at: functionOf(given(now, { y })) }).at(x);
}

export type ExactField = "velocity" | "pressure";

export const exactFields = ({ exact = {} }: Scene) =>
  (["velocity", "pressure"] satisfies ExactField[]).filter((field) => exact[field] !== undefined);

/**
 * The error of one of the `exactFields` at a point: its size for the velocity, and with its sign for the pressure.
 * Without an open side, the pressure's level does not count.
 */
export function errorAt(scene: Scene, frame: Frame, field: ExactField): (x: number, y: number) => number {
  const { box, exact } = scene;
  if (field === "velocity") {
    const [exactU, exactV] = exact!.velocity!.map((formula) => fieldOf(formula, frame.time));
    return (x, y) => {
      const { u, v } = flowAt(frame, box, x, y);
      return Math.sqrt((u - exactU(x, y)) ** 2 + (v - exactV(x, y)) ** 2);
    };
  }
  const pressure = fieldOf(exact!.pressure!, frame.time);
  const error = (x: number, y: number) => pressureAt(frame, box, x, y) - pressure(x, y);
  const level = hasOpenSide(scene) ? 0 : boxMean(box, error);
  return (x, y) => error(x, y) - level;
}

/** L2 norms, where the scene has an exact answer. */
export function errorsOf(scene: Scene, frame: Frame): Partial<Record<ExactField, number>> {
  const { box } = scene;
  const norms = exactFields(scene).map((field) => {
    const error = errorAt(scene, frame, field);
    return [field, Math.sqrt(box.size[0] * box.size[1] * boxMean(box, (x, y) => error(x, y) ** 2))];
  });
  return Object.fromEntries(norms);
}

export const sampleNames = (scene: Scene, probes: Point[]) => [
  ...probes.flatMap((_, index) => ["u", "v", "p"].map((name) => `probe${index}.${name}`)),
  ...exactFields(scene).map((name) => `error.${name}`),
];

/** A link, or a box that has shrunk, can leave a probe where there is nothing to read. */
export const isInBox = (scene: Scene, point: Point) =>
  wrapped(point, periodsOf(scene)).every((value, axis) => value >= 0 && value <= 1.001 * scene.box.size[axis]);

/** In the order of `sampleNames`. */
export type Samples = (number | undefined)[];

export function samplesOf(scene: Scene, probes: Point[], frame: Frame): Samples {
  const flows = probes.flatMap((probe): Samples => {
    if (!isInBox(scene, probe)) return [undefined, undefined, undefined];
    const [x, y] = wrapped(probe, periodsOf(scene));
    const { u, v } = flowAt(frame, scene.box, x, y);
    return [u, v, pressureAt(frame, scene.box, x, y)];
  });
  return [...flows, ...Object.values(errorsOf(scene, frame))];
}
