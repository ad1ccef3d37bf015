import type { Point } from "../../solver/doors/scene";
import { advect, type VelocityField } from "../picture/advect";
import { noPeriods } from "../picture/seams";

const tailLength = 8;

/**
 * Massless particles, each with a tail of where it has been. One that crosses a seam takes its tail along, and one that
 * leaves the box elsewhere comes back with the inflow.
 */
export class Tracers {
  /** Per particle: where it is, then its earlier places. */
  readonly tails: Point[][];

  constructor(
    private readonly size: Point,
    count: number,
    private readonly periods = noPeriods,
    private readonly random = Math.random,
  ) {
    this.tails = Array.from({ length: count }, () => this.tailAt(this.anywhere()));
  }

  advance(flow: VelocityField, duration: number, steps: number): void {
    this.tails.forEach((tail, index) => {
      const head = tail.pop()!;
      [head[0], head[1]] = tail[0];
      tail.unshift(head);
      advect(flow, head, duration, steps);
      for (let axis = 0; axis < 2; axis++) {
        const laps = this.periods[axis] && Math.floor(head[axis] / this.periods[axis]);
        if (laps) for (const point of tail) point[axis] -= laps * this.periods[axis];
      }
      const inside = head[0] >= 0 && head[0] <= this.size[0] && head[1] >= 0 && head[1] <= this.size[1];
      if (!inside) this.tails[index] = this.tailAt(this.entry(flow, duration));
    });
  }

  private tailAt(point: Point): Point[] {
    return Array.from({ length: tailLength }, () => [...point]);
  }

  private anywhere(): Point {
    return [this.random() * this.size[0], this.random() * this.size[1]];
  }

  /** A point of the sides, chosen in proportion to the flux that enters there, which keeps the density even. */
  private entry(flow: VelocityField, duration: number): Point {
    const velocity: Point = [0, 0];
    let chosen = this.anywhere();
    let total = 0;
    for (let trial = 0; trial < 32; trial++) {
      const [axis, far] = [trial % 2, trial % 4 > 1];
      if (this.periods[axis]) continue;
      const point = this.anywhere();
      point[axis] = far ? this.size[axis] : 0;
      flow(point[0], point[1], velocity);
      const flux = (far ? -velocity[axis] : velocity[axis]) * this.size[1 - axis];
      if (flux <= 0) continue;
      total += flux;
      point[axis] += this.random() * duration * velocity[axis];
      if (this.random() * total < flux) chosen = point;
    }
    return chosen;
  }
}
