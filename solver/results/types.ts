import type { Mesh } from "../mesh/types";

// What a run gives out, all in the scene's units.

export interface BodyReport {
  /** The centroid. It counts on across a periodic side. */
  x: number;
  y: number;
  vx: number;
  vy: number;
  spin: number;
  /** For a membrane, the area that it encloses. */
  area: number;
  fx: number;
  fy: number;
  /** Degrees turned from as drawn, not wrapped, and the fluid's torque about the centroid. */
  angle: number;
  torque: number;
  /** Driven bodies only: what their motion takes, with the torque about its pivot. */
  driveFx?: number;
  driveFy?: number;
  driveTorque?: number;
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

/** A reason not to trust a run's results. */
export interface Warning {
  cause: "forced" | "collapsed" | "left" | "tiny" | "unfollowed" | "unconverged" | "split" | "unresolved";
  time: number;
  body?: number;
  /** In the user's terms, and without the last full stop. */
  what: string;
  advice: string;
}

export interface StepReport {
  time: number;
  /** A fixed step may have been split into `substeps` parts of this length. */
  timeStep: number;
  substeps: number;
  iterations: number;
  /** Newton's iterations, in the method lab's schemes that can take several. */
  linearisations?: number;
  slip: number;
  kineticEnergy: number;
  elasticEnergy: number;
  /** Lost to viscosity since the start. */
  dissipatedEnergy: number;
  /** The L2 norm of div u. */
  divergence: number;
  maxSpeed: number;
  /** Area per unit of time that leaves through the left, right, bottom and top sides. */
  outflow: [number, number, number, number];
  bodies: BodyReport[];
  /** Of the energy that the flow has lost of late, about the share that the grid's damping took, not the viscosity. */
  dampedShare: number;
  /** Those that hold in this step. */
  warnings: Warning[];
}

export interface BodyFrame {
  /** x and y per node. */
  positions: Float32Array;
  velocities: Float32Array;
  /** The Lagrange multiplier: the fluid's force on the solid per unit of area (of length on a curve), x and y per node. */
  multiplier: Float32Array;
  /** If it has a skin: the multiplier times this length is the traction on its outline. */
  skinDepth?: number;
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
  /** For each body that must seal, the direction of its elements, 0 or 1, along which those integrals run. */
  sealingAxes: (number | undefined)[];
  unknowns: { velocity: number; pressure: number; solid: number; multiplier: number };
}
