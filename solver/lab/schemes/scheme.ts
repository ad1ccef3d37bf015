import type { Fluid } from "../fluid";

/** How a step's iteration went: its residual, as a share of the flow's speed, before and after each iteration. */
export type Residuals = number[];

/** Takes the step that `fluid.space.plan` describes. */
export type Scheme = (fluid: Fluid) => Residuals;

/** Iterations in a step, at most. */
export const MAX_ITERATIONS = 200;
