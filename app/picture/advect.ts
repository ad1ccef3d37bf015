import type { Point } from "../../solver/doors/scene";

/** Writes the velocity at a point into `out`. Beyond a side that is not periodic, it is that on the side. */
export type VelocityField = (x: number, y: number, out: Point) => void;

const velocity: Point = [0, 0];

/** Moves `point` with the flow for `duration`, which may be negative, in `steps` steps of the midpoint rule. */
export function advect(flow: VelocityField, point: Point, duration: number, steps: number): void {
  const step = duration / steps;
  for (let taken = 0; taken < steps; taken++) {
    flow(point[0], point[1], velocity);
    flow(point[0] + (step / 2) * velocity[0], point[1] + (step / 2) * velocity[1], velocity);
    point[0] += step * velocity[0];
    point[1] += step * velocity[1];
  }
}
