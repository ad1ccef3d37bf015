import { where } from "../../algebra/vectors";
import { upperTriangular } from "./blocks";
import type { Scheme } from "./scheme";

/**
 * The pointwise immersed boundary method: spread the elastic force, solve the fluid, and move each node with the flow
 * at that node. Excess inertia and viscosity, drag, springs and anchors, if there are any, are left to an iteration.
 */
export const explicit: Scheme = (step) => {
  const { fluid, solids } = step;
  const linear = solids.withKnownElasticity();
  const needsIteration = solids.free.includes(0) || linear.matrix.length > 0;
  const { force, residuals } = needsIteration ? upperTriangular(step, linear) : { ...linear, residuals: [0] };
  const velocity = where(solids.free, fluid.velocityUnder(force), linear.velocity);
  return { velocity, force, residuals, iterations: residuals.length - 1 };
};
