import type { Fluid } from "../fluid";
import { Gmres } from "../gmres";
import { dot, minus, norm, plus } from "../vectors";
import { around, type Nodal } from "../workspace";
import type { Scheme } from "./scheme";

const MAX_SWEEPS = 50;
/** Plain sweeps that have let the residual grow by this factor are given up. */
const HOPELESS = 10;
/** Stokes solves in a step, at most, with which the fluid finds the forces that impose the solids' velocities. */
const MAX_FLUID_SOLVES = 40;
const FIRST_RELAXATION = 0.5;

/** The fluid's solver: given the solids' velocity (a Dirichlet condition), it finds the force that imposes it. */
function fluidSolver(fluid: Fluid, lastForce: Nodal) {
  const { mass } = fluid;
  const flow = fluid.begin(lastForce);
  const gmres = new Gmres((density) => fluid.changeUnder(mass.times(density)), fluid.weights, MAX_FLUID_SOLVES);
  return (velocity: Nodal) => plus(lastForce, mass.times(gmres.solve(minus(velocity, flow), fluid.goal).solution));
}

/**
 * The solids' solver: given the fluid's force (a Neumann condition), it finds their velocity. They have their whole
 * mass here, so the inertia of the fictitious fluid inside them, which moved at `imposed`, is taken out of that force.
 */
function solidSolver({ space, mass }: Fluid, lastVelocity: Nodal) {
  const { backend, plan, nodes } = space;
  const solidsStart = plan.start.slice(around(plan.start, "predictNodes")[0].length);
  const tau = space.params.get(0, "tau");
  return (force: Nodal, imposed: Nodal) => {
    const outside = plus(force, mass.times(minus(imposed, lastVelocity)), -1 / tau);
    outside.forEach((value, index) => nodes.set(index >> 1, "force", value, index & 1));
    backend.dispatch(solidsStart);
    return space.load("motions");
  };
}

/** How much of a correction to take, by Aitken's rule: a secant through the last two. */
function aitkenRelaxation(weights: Nodal) {
  let relaxation = FIRST_RELAXATION;
  let last: Nodal | undefined;
  return (correction: Nodal) => {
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
  (hasAitken: boolean): Scheme =>
  (fluid) => {
    const { space } = fluid;
    space.setSurrogate(1 / space.params.get(0, "tau"));
    space.backend.dispatch(space.plan.start);
    const lastVelocity = space.ofNodes("velocity");
    const forceAt = fluidSolver(fluid, space.ofNodes("force"));
    const velocityUnder = solidSolver(fluid, lastVelocity);
    const relaxationOf = hasAitken ? aitkenRelaxation(fluid.weights) : () => 1;
    const sweep = (imposed: Nodal) => {
      const force = forceAt(imposed);
      const velocity = velocityUnder(force, imposed);
      const correction = minus(velocity, imposed);
      return { imposed, force, velocity, correction, size: norm(correction, fluid.weights) };
    };

    let last = sweep(plus(lastVelocity, minus(lastVelocity, space.ofNodes("lastVelocity"))));
    let best = last;
    const sizes = [last.size];
    do {
      last = sweep(plus(last.imposed, last.correction, relaxationOf(last.correction)));
      sizes.push(last.size);
      if (last.size < best.size) best = last;
    } while (last.size > fluid.goal && sizes.length <= MAX_SWEEPS && (hasAitken || last.size < HOPELESS * best.size));
    space.finish(best.velocity, best.force, fluid.slipOf(best.velocity, fluid.velocityUnder(best.force)));
    return sizes.map((size) => size / fluid.speed);
  };

export const plainSweeps = dirichletNeumann(false);
export const aitkenSweeps = dirichletNeumann(true);
