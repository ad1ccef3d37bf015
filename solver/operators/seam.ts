import type { Blocks } from "../algebra/sparse";
import type { Units } from "../model/units";
import type { Method } from "../scene/schema";

// All that a scheme may use of a step. With V the solids' velocity, g their force on the fluid and u the fluid's velocity,
//
//   A u = f + Cᵀ M⁻¹ g,   Z (V - V₀) + g = g₀,   Π V = M⁻¹ C u.
//
// Sides, drives, activations, springs and contacts lie within these operators. Everything is in the kernels' units.

/** x and y for each node of the solids, then for each element's bubble if they have those. */
export type Motion = Float64Array;
/** x and y for each of the multiplier's places: the solids' nodes if it is Q1, their elements if it is P0. */
export type Coupled = Float64Array;

/** The fluid's answer to a load. Each is one Stokes solve. */
interface Fluid {
  /** M⁻¹ C u, under the solids' force and all else that drives the flow. */
  velocityUnder(force: Coupled): Coupled;
  /** The part of that which a change of force makes. */
  changeUnder(force: Coupled): Coupled;
  /** The latest solve's u and p, in the scene's units and an orthonormal basis. */
  unknowns(): Float64Array;
}

/** The solids' equations about a velocity: at V they push the fluid with `force - Z (V - velocity)`. */
export interface LinearSolids {
  velocity: Motion;
  force: Motion;
  /** Z: excess inertia and viscosity, drag, stiffness, springs and contacts. */
  matrix: Blocks[];
}

export interface Solids {
  /** 1 where they may move. Elsewhere their velocity is given, and the next three have that. */
  free: Motion;
  /** The last step's velocity, with what a drive adds to it; without that; and extrapolated from the last two. */
  predicted: Motion;
  kept: Motion;
  extrapolated: Motion;
  /** The last step's velocity, also where a new one is given. */
  last: Motion;
  positionAt(velocity: Motion): Motion;
  about(velocity: Motion): LinearSolids;
  /** Elasticity gives a known force, that of where they are coupled. Z is whatever else there is, which may be nothing. */
  withKnownElasticity(): LinearSolids;
  /** Their mass matrix, for their density less the fluid's. */
  excessMass(): Blocks[];
  /** R, the sparse stand-in for the fluid at the latest linearisation, in the multiplier's space; and Πᵀ R Π. */
  surrogate(): { surrogate: Blocks[]; felt: Blocks[] };
}

/** The multiplier's space, through which C joins the two. */
interface Coupling {
  /** Its mass matrix, which is M but for a skin; its product, and the solve with it. */
  mass: Blocks[];
  timesMass(density: Coupled): Coupled;
  divideByMass(force: Coupled): Coupled;
  /** Its row sums. */
  areas: Coupled;
  /** Π and Πᵀ. */
  project(velocity: Motion): Coupled;
  share(force: Coupled): Motion;
  /** They define the size of a slip: each body counts the same, however small it is. */
  weights: Coupled;
  /** g in the last step. */
  lastForce: Coupled;
}

export interface Step {
  fluid: Fluid;
  solids: Solids;
  coupling: Coupling;
  method: Method;
  units: Units;
  /** dX/dV: the step's length, or two thirds of it in BDF2. */
  tau: number;
  /** How fast things move, and the slip at which an iteration has converged. */
  speed: number;
  goal: number;
  /** What the last step's answer has asked to `remember`; at first, zeros. */
  remembered(): Motion[];
}

/** How a step ends: the solids move at `velocity`, and the fluid as it does under `force`. */
export interface Answer {
  velocity: Motion;
  force: Coupled;
  remember?: Motion[];
}
