import { flowAt } from "../../solver/doors/results";
import { periodsOf, type Scene, wrapped } from "../../solver/doors/scene";
import type { Run, Shot } from "../run/run";
import type { VelocityField } from "./advect";

/** Something that the flow carries from frame to frame. */
export interface Cargo {
  advance(flow: VelocityField, duration: number, steps: number): void;
}

/** Moves a cargo with a run's frames. It starts afresh with the run, and after a jump in time or a new box. */
export class Carrier<Load extends Cargo> {
  cargo?: Load;
  private last?: { time: number; space: string; velocity: Float32Array };

  constructor(private readonly load: (scene: Scene) => Load) {}

  follow(run: Run): () => void {
    if (run.shot) this.carry(run.shot);
    return run.subscribe((shot) => this.carry(shot));
  }

  private carry({ frame, scene, reports, isFirst }: Shot) {
    const { box } = scene;
    const { last } = this;
    const periods = periodsOf(scene);
    const space = `${box.size} ${periods}`;
    this.last = { time: frame.time, space, velocity: frame.velocity.slice() };
    const hasJumped = reports.length === 0 && frame.time !== last?.time;
    if (!last || isFirst || hasJumped || last.space !== space) this.cargo = this.load(scene);
    else if (reports.length > 0 && last.velocity.length === frame.velocity.length) {
      const midway = { velocity: last.velocity.map((before, index) => (before + frame.velocity[index]) / 2) };
      const sample = flowAt(midway, box, 0, 0);
      const repeats = periods.some(Boolean);
      const flow: VelocityField = (x, y, out) => {
        if (repeats) [x, y] = wrapped([x, y], periods);
        flowAt(midway, box, x, y, sample);
        out[0] = sample.u;
        out[1] = sample.v;
      };
      const duration = frame.time - last.time;
      const cellsCrossed = (duration * reports.at(-1)!.maxSpeed * box.cells[0]) / box.size[0];
      // A diverging scheme has speeds that nothing could follow.
      if (cellsCrossed < 1e3) this.cargo!.advance(flow, duration, Math.min(4, 1 + Math.floor(cellsCrossed / 2)));
    }
  }
}
