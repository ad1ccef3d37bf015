import { Gmres } from "../../algebra/gmres";
import { product } from "../../algebra/sparse";
import { joined, minus, over, plus, scaled, times, where } from "../../algebra/vectors";
import type { LinearSolids, Motion, Step } from "../../operators/seam";
import { MAX_ITERATIONS, type Solver } from "./scheme";

// GMRES on the coupled system, preconditioned by exact solves with its two diagonal blocks: the fluid's, and the one
// of the solids and the multiplier. Here they act from the right, on a change from the last step, so the residual is a
// slip. Only what the solids see of the fluid's unknowns is kept in the vectors.

/**
 * The inverse of the solids' block: they take the velocity that they are told, and answer with a force. A direction
 * that is held cannot, so there the unknown stands for the force that holds it.
 */
export function solidBlock({ solids: { free }, coupling, tau }: Step, { force, matrix }: LinearSolids) {
  /** Turns a velocity into the force that gives it, in one step, to the fluid at a node. */
  const inertia = scaled(coupling.areas, 1 / tau);
  const motionOf = (unknown: Motion) => times(free, unknown);
  return {
    inertia,
    startForce: where(free, force, coupling.lastForce),
    motionOf,
    forceOf: (unknown: Motion) => scaled(where(free, product(matrix, motionOf(unknown)), times(inertia, unknown)), -1),
  };
}

/** The fluid's block answers the force that the solids' block has just given, so the residual is the slip alone. */
export const upperTriangular: Solver = (step, linear) => {
  const { fluid, coupling, speed, goal } = step;
  const { startForce, motionOf, forceOf } = solidBlock(step, linear);
  const slip = minus(fluid.velocityUnder(startForce), linear.velocity);
  const apply = (unknown: Motion) => minus(motionOf(unknown), fluid.changeUnder(forceOf(unknown)));
  const { solution, sizes } = new Gmres(apply, coupling.weights, MAX_ITERATIONS).solve(slip, goal, 1);
  return {
    velocity: plus(linear.velocity, motionOf(solution)),
    force: plus(startForce, forceOf(solution)),
    residuals: sizes.map((size) => size / speed),
  };
};

/** Each block answers what the other gave one iteration earlier, so the fluid's load is an unknown of its own. */
export const diagonal: Solver = (step, linear) => {
  const { fluid, coupling, speed, goal } = step;
  const { lastForce, weights } = coupling;
  const { inertia, startForce, motionOf, forceOf } = solidBlock(step, linear);
  const halvesOf = (pair: Float64Array) => [pair.subarray(0, inertia.length), pair.subarray(inertia.length)];
  const residual = joined(
    minus(fluid.velocityUnder(lastForce), linear.velocity),
    over(minus(startForce, lastForce), inertia),
  );
  const apply = (pair: Float64Array) => {
    const [unknown, load] = halvesOf(pair);
    const slip = minus(motionOf(unknown), fluid.changeUnder(times(inertia, load)));
    return joined(slip, minus(load, over(forceOf(unknown), inertia)));
  };
  const { solution, sizes } = new Gmres(apply, joined(weights, weights), MAX_ITERATIONS).solve(residual, goal, 2);
  const [unknown, load] = halvesOf(solution);
  return {
    velocity: plus(linear.velocity, motionOf(unknown)),
    force: plus(lastForce, times(inertia, load)),
    residuals: sizes.map((size) => size / speed),
  };
};
