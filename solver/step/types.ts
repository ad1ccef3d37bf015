import type { Threads } from "../backends/wasm/crew";
import type { Discretisation, Frame, StepReport } from "../results/types";
import type { Point, Scene } from "../scene/schema";

// How a run is driven, all in the scene's units.

/** The user's hand in the flow. */
export type Hand =
  /** Pulls the point of the body that was drawn at `at` toward `to`. */
  | { kind: "grab"; body: number; at: Point; to: Point }
  /** Drags the fluid within `radius` of `at` toward `velocity`. */
  | { kind: "stir"; at: Point; velocity: Point; radius: number };

/** All that a run needs to go on, on either back end. It survives structured cloning. */
export interface Snapshot {
  scene: Scene;
  time: number;
  /** The solver's own state, private to it. */
  state: unknown;
}

export interface SimulationOptions {
  /** Runs on this device; without one, on the CPU. */
  device?: GPUDevice;
  /** Lets the CPU share a large scene's work. The results are the same. */
  threads?: Threads;
  /** Starts from the latest state of this run, and shares its set-up, which takes no time. */
  copyOf?: Simulation;
  /** Replaces the scene's own. `createSimulation` sets it; see settling.ts. */
  startingFlow?: Frame;
  /** Sizes the penalties and guards for at least this speed. */
  leastSpeed?: number;
  /** An automatic step shortens so as to end exactly at this time. */
  endTime?: number;
  /** Called during set-up with the share done. */
  onProgress?(share: number): void;
}

/** A step failed, and so did its retries with smaller ones. The message is in the user's terms. */
export class SimulationFailure extends Error {
  constructor(
    message: string,
    /** The key of the formula or the motion at fault, if one is. */
    readonly key?: string,
  ) {
    super(message);
  }
}

export interface Simulation {
  readonly scene: Scene;
  readonly discretisation: Discretisation;
  /** The time of the latest state that `advance` has returned. */
  readonly time: number;
  /** The length of the next step. */
  readonly timeStep: number;
  /**
   * Takes up to 32 steps, stopping once the time reaches `until`, with one readback. More calls may be made before
   * the first has resolved, which overlaps their steps with that readback. Rejects with a SimulationFailure, leaving the
   * last good state.
   */
  advance(steps: number, until?: number): Promise<StepReport[]>;
  /** The latest state, written into `recycled` if that is large enough. */
  frame(recycled?: ArrayBuffer): Frame;
  /**
   * Goes on with another scene, once no `advance` is pending. The flow carries over, and so does each body whose shape
   * is unchanged; other bodies join at the local velocity of the flow.
   */
  update(scene: Scene): void;
  /** Puts a body that has left the box back where it was drawn, or nearby, once no `advance` is pending. */
  callBack(body: number): void;
  setHand(hand: Hand | null): void;
  snapshot(): Snapshot;
  /** Returns to a snapshot, its scene included. */
  restore(snapshot: Snapshot): void;
  dispose(): void;
}

export type CreateSimulation = (scene: Scene, options?: SimulationOptions) => Promise<Simulation>;
