import { product } from "../../algebra/sparse";
import { minus } from "../../algebra/vectors";
import type { Answer, LinearSolids, Motion, Step } from "../../operators/seam";

/** The answer to a linear system, and how its iteration went. */
interface Solution extends Answer {
  /** Before and after each iteration. They are shares of the flow's speed, or of the first one in the paper's GMRES. */
  residuals: number[];
  /** The correction that sweeps which did not converge had yet to make. */
  uncorrected?: Motion;
}

/** Solves the linear system of a step, or of one of Newton's iterations. */
export type Solver = (step: Step, linear: LinearSolids) => Solution;

/** Takes a step. Its iterations add up over Newton's, which are its linearisations. */
export type Scheme = (step: Step) => Solution & { iterations: number; linearisations?: number };

/** Of GMRES in one solve, at most. */
export const MAX_ITERATIONS = 200;
/** Of the preconditioned residual, over the preconditioned right-hand side. The core paper gives none; this is PETSc's. */
export const PAPER_TOLERANCE = 1e-5;

export const forceAt = ({ velocity, force, matrix }: LinearSolids, other: Motion) =>
  minus(force, product(matrix, minus(other, velocity)));
