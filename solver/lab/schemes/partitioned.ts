import { Gmres } from "../../algebra/gmres";
import { factorise, scaledMatrix } from "../../algebra/sparse";
import { dot, minus, norm, plus } from "../../algebra/vectors";
import type { LinearSolids, Motion, Step } from "../../operators/seam";
import type { Solver } from "./scheme";

const MAX_SWEEPS = 50;
/** Plain sweeps that have let the residual grow by this factor are given up. */
const HOPELESS = 10;
/** Stokes solves in a step, at most, with which the fluid finds the forces that impose the solids' velocities. */
const MAX_FLUID_SOLVES = 40;
const FIRST_RELAXATION = 0.5;

/** The fluid's solver: given the solids' velocity (a Dirichlet condition), it finds the force that imposes it. */
export function dirichletSolver({ fluid, coupling: { lastForce, timesMass, weights }, goal }: Step) {
  const flow = fluid.velocityUnder(lastForce);
  const gmres = new Gmres((density) => fluid.changeUnder(timesMass(density)), weights, MAX_FLUID_SOLVES);
  return (velocity: Motion) => plus(lastForce, timesMass(gmres.solve(minus(velocity, flow), goal).solution));
}

/**
 * The solids' solver: given their force on the fluid (a Neumann condition), it finds their velocity. They have their
 * whole mass here, so they get back what that force spent on bringing the fictitious fluid inside them to `reached`.
 */
export function neumannSolver({ solids, coupling, tau }: Step, linear: LinearSolids) {
  const solve = factorise([...scaledMatrix(coupling.mass, 1 / tau), ...linear.matrix], solids.free);
  return (force: Motion, reached: Motion) => {
    const load = plus(minus(linear.force, force), coupling.timesMass(minus(reached, linear.velocity)), 1 / tau);
    return plus(linear.velocity, solve(load));
  };
}

/** How much of a correction to take, by Aitken's rule: a secant through the last two. */
function aitkenRelaxation(weights: Motion) {
  let relaxation = FIRST_RELAXATION;
  let last: Motion | undefined;
  return (correction: Motion) => {
    if (last) {
      const change = minus(correction, last);
      relaxation *= -dot(last, change, weights) / (dot(change, change, weights) || Infinity);
    }
    last = correction;
    return relaxation;
  };
}

/** Fluid and solids are solved in turn until they agree. If they never do, the step keeps its best sweep. */
const dirichletNeumann =
  (hasAitken: boolean): Solver =>
  (step, linear) => {
    const { solids, coupling, speed, goal } = step;
    const forceAt = dirichletSolver(step);
    const velocityUnder = neumannSolver(step, linear);
    const relaxationOf = hasAitken ? aitkenRelaxation(coupling.weights) : () => 1;
    const sweep = (imposed: Motion) => {
      const force = forceAt(imposed);
      const velocity = velocityUnder(force, imposed);
      const correction = minus(velocity, imposed);
      return { imposed, force, velocity, correction, size: norm(correction, coupling.weights) };
    };

    let last = sweep(solids.extrapolated);
    let best = last;
    const residuals = [last.size / speed];
    do {
      last = sweep(plus(last.imposed, last.correction, relaxationOf(last.correction)));
      residuals.push(last.size / speed);
      if (last.size < best.size) best = last;
    } while (last.size > goal && residuals.length <= MAX_SWEEPS && (hasAitken || last.size < HOPELESS * best.size));
    return { ...best, residuals, uncorrected: last.size > goal ? last.correction : undefined };
  };

export const plainSweeps = dirichletNeumann(false);
export const aitkenSweeps = dirichletNeumann(true);
