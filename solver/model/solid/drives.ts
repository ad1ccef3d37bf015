import type { Scene, Solid } from "../../scene/schema";
import { Records } from "../records";
import type { State } from "../state";
import type { Units } from "../units";
import { Motion } from "./motion";
import type { Part } from "./parts";

/** The driven bodies' motions, as the kernels' Drive records. */
export class Drives {
  readonly records: Records<"Drive">;
  readonly motions = new Map<number, Motion>();
  private start?: { state: State; time: number };

  constructor(
    private readonly scene: Scene,
    parts: Part[],
    private readonly units: Units,
  ) {
    this.records = new Records("Drive", scene.bodies.length);
    scene.bodies.forEach((body, index) => {
      if (parts[index].hasMotion) this.motions.set(index, new Motion(body as Solid, index, parts[index], units));
    });
  }

  /** The next step goes on from this state. */
  startFrom(state: State, time: number): void {
    this.start = { state, time };
  }

  /** For the step of this length that ends at `time`. */
  setTime(time: number, step: number): void {
    // BDF2 starts with backward Euler, whose velocity is that of the step's middle. The next two steps would feel that.
    const lead = this.scene.method.timeScheme === "bdf2" && time < 1.001 * step ? 0.5 : 0;
    for (const [body, motion] of this.motions) {
      if (this.start) motion.startFrom(this.start.state, this.start.time);
      const [pose, halfway, before] = [0, 0.5, 1].map((back) => motion.poseAt(Math.max(0, time - back * step)));
      const dt = step / this.units.time;
      const [boostX, boostY, turning] = pose.map((value, k) => (4 * (value - 2 * halfway[k] + before[k])) / dt);
      const coarse = pose.slice(0, 2).map((shift) => Math.round(64 * shift) / 64);
      this.records.assign(body, {
        pivot: motion.pivot,
        shift: [...coarse, pose[0] - coarse[0], pose[1] - coarse[1]],
        turn: [Math.cos(pose[2]) - 1, Math.sin(pose[2])],
        boost: [boostX, boostY],
        twist: [-((pose[2] - before[2]) ** 2) / dt, turning],
        lead,
      });
    }
    this.start = undefined;
  }
}
