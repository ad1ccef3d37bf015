import type { Mesh } from "./mesh/types";
import type { Point, Scene } from "./scene/schema";

// Everything here is in the scene's units.

export type BackendName = "cpu" | "webgpu";

export interface BodyReport {
  x: number;
  y: number;
  vx: number;
  vy: number;
  spin: number;
  /** For a membrane, the area that it encloses. */
  area: number;
  fx: number;
  fy: number;
  /** Leaflets only. */
  tipX?: number;
  tipY?: number;
  /** The smallest det F of any element. */
  minJacobian: number;
  /** The largest principal strain of any element. */
  maxStrain: number;
  /** It has left through an open side, and its values stay as they were then. */
  retired: boolean;
}

export interface StepReport {
  time: number;
  timeStep: number;
  iterations: number;
  slip: number;
  kineticEnergy: number;
  elasticEnergy: number;
  /** Lost to viscosity since the start. */
  dissipatedEnergy: number;
  maxSpeed: number;
  /** Area per unit of time that leaves through the left, right, bottom and top sides. */
  outflow: [number, number, number, number];
  bodies: BodyReport[];
}

export interface BodyFrame {
  /** x and y per node. */
  positions: Float32Array;
  velocities: Float32Array;
  /** The Lagrange multiplier: the fluid's force on the solid per unit of area (of length on a curve), x and y per node. */
  multiplier: Float32Array;
  /** Per element: half the difference of the principal stresses (a membrane's tension), and det F. */
  stress: Float32Array;
  jacobian: Float32Array;
  /** It has left through an open side. */
  retired?: boolean;
}

/** The state at one time, for drawing. Its arrays are all views of `buffer`. */
export interface Frame {
  buffer: ArrayBuffer;
  time: number;
  /** u and v at the (2 nx + 1) x (2 ny + 1) Q2 nodes, row by row from the bottom. */
  velocity: Float32Array;
  /** a, b, c per cell, row by row: p = a + b s + c t, with s and t from -1 to 1 across the cell. No hydrostatic part. */
  pressure: Float32Array;
  /** The slip before the last step's first iteration and after each one. */
  residuals: Float32Array;
  bodies: BodyFrame[];
  /** Per porous surface, 1 while it is an open valve. */
  openValves: Float32Array;
}

/** What a scene is discretised into. It changes only when the scene does. */
export interface Discretisation {
  cells: [number, number];
  /** One per body of the scene, in order. */
  meshes: Mesh[];
  /** Gauss points along each direction of an element in the coupling integrals. */
  couplingPoints: number;
  unknowns: { velocity: number; pressure: number; solid: number; multiplier: number };
}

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

/** Conditions that no scene can express, for cases with an exact solution. */
export interface Prescribed {
  initialVelocity?(x: number, y: number): Point;
  /** Replaces the velocity of every wall. */
  wallVelocity?(x: number, y: number, time: number): Point;
  /** Force per unit of area on the fluid. */
  bodyForce?(x: number, y: number, time: number): Point;
  /** Where the point of a body drawn at x, y starts. */
  initialPosition?(x: number, y: number): Point;
}

export interface SimulationOptions {
  /** Runs on this device; without one, on the CPU. */
  device?: GPUDevice;
  prescribed?: Prescribed;
  /** An automatic step shortens so as to end exactly at this time. */
  endTime?: number;
  /** Called during set-up with the share done. */
  onProgress?(share: number): void;
}

/** A step failed, and so did its retries with smaller ones. The message is in the user's terms. */
export class SimulationFailure extends Error {}

export interface Simulation {
  readonly scene: Scene;
  readonly discretisation: Discretisation;
  /** The time of the latest state that `advance` has returned. */
  readonly time: number;
  /** The length of the next step. */
  readonly timeStep: number;
  /**
   * Takes up to 32 steps, stopping once the time reaches `until`, with one readback. A second call may be made before
   * the first has resolved, which overlaps its steps with that readback. Rejects with a SimulationFailure, leaving the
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
  setHand(hand: Hand | null): void;
  snapshot(): Snapshot;
  /** Returns to a snapshot, its scene included. */
  restore(snapshot: Snapshot): void;
  dispose(): void;
}

export type CreateSimulation = (scene: Scene, options?: SimulationOptions) => Promise<Simulation>;
