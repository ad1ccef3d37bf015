import { minus, norm } from "../../algebra/vectors";
import { hasAddition } from "../../scene/method";
import { forceAt, PAPER_TOLERANCE, type Scheme, type Solver } from "./scheme";

export const MAX_LINEARISATIONS = 12;

/**
 * Newton's method for the solids' law, around a solver of the linear system. It ends when the law gives the force that
 * its linearisation did, or when an iteration changes the velocity by no more than the solver leaves open.
 */
export const implicit =
  (solve: Solver): Scheme =>
  (step) => {
    const { solids, coupling, method, goal } = step;
    let linear = solids.about(solids.predicted);
    for (let [linearisations, iterations] = [1, 0]; ; linearisations++) {
      const solution = solve(step, linear);
      iterations += solution.residuals.length - 1;
      const result = { ...solution, iterations, linearisations };
      if (hasAddition(method, "oneLinearisation") || linearisations === MAX_LINEARISATIONS) return result;
      const change = norm(coupling.project(minus(solution.velocity, linear.velocity)), coupling.weights);
      if (linearisations > 1 && change <= goal) return result;
      const expected = forceAt(linear, solution.velocity);
      linear = solids.about(solution.velocity);
      const error = norm(minus(linear.force, expected), solids.free);
      if (!(error > (method.tolerance ?? PAPER_TOLERANCE) * norm(linear.force, solids.free))) return result;
    }
  };
