import type { Discretisation, Frame, StepReport } from "../results/types";
import type { BackendName } from "../scene/method";
import type { Scene } from "../scene/schema";
import type { Hand, Snapshot } from "../step/types";
import type { KnownRates } from "./referee";

export type ToWorker =
  /** Starts at time zero, or from `resume`. Messages back carry `run`, so that stale ones can be dropped. */
  | {
      type: "start";
      run: number;
      scene: Scene;
      backend?: BackendName;
      playing: boolean;
      resume?: Snapshot;
      knownRates?: KnownRates;
    }
  /** Changes the scene without restarting, unless its `method` changes. */
  | { type: "update"; scene: Scene }
  | { type: "play"; playing: boolean }
  | { type: "step" }
  /** Simulated time per second of the clock. */
  | { type: "pace"; rate: number }
  /** Does not run past this time; keeps two runs on one clock. Null lifts it. */
  | { type: "hold"; time: number | null }
  | { type: "hand"; hand: Hand | null }
  /** Puts a body that has left the box back into it. */
  | { type: "call-back"; body: number }
  /** Pauses on the kept state nearest to this time. Playing goes on from there, in the latest scene. */
  | { type: "seek"; time: number }
  /** Hands a frame's buffer back, a stale frame's too. The worker waits while two frames are out. */
  | { type: "recycle"; buffer: ArrayBuffer };

export type FromWorker = { run: number } & News;

export type News =
  | { type: "backend"; backend: BackendName; reason: string }
  /** The back ends have been timed. The page keeps this for its next visit. */
  | { type: "rates"; known: KnownRates }
  | { type: "progress"; share: number }
  /** Precedes the first frame of each scene or change of scene. */
  | { type: "ready"; scene: Scene; discretisation: Discretisation }
  | {
      type: "frame";
      frame: Frame;
      /** One per step since the previous frame. */
      reports: StepReport[];
      stepsPerSecond: number;
      /** The share of the asked pace that the device reaches, up to 1. */
      keepingUp: number;
      /** The span of time that `seek` can reach. */
      history: [number, number];
    }
  /** Sent about once a second, for a new worker to resume from if this one dies. */
  | { type: "checkpoint"; snapshot: Snapshot }
  /** The run has paused on its last good state. */
  | { type: "stopped"; reason: string };

/** Steps a second, as the status shows them. */
export const rateAsText = (rate: number) => rate.toFixed(rate < 9.5 ? 1 : 0);
