import { Gmres } from "../../algebra/gmres";
import { factorise, product } from "../../algebra/sparse";
import { minus, plus } from "../../algebra/vectors";
import type { Coupled } from "../../operators/seam";
import { MAX_ITERATIONS, type Solver } from "./scheme";

/**
 * The default's iteration in f64, for any element and any multiplier. With Π the projection onto the multiplier's space,
 * the solids take a slip s away by
 *
 *   (Πᵀ R Π + Z) dV = Πᵀ R s,   dg = R (Π dV - s).
 */
export const robin: Solver = ({ fluid, solids, coupling, speed, goal }, linear) => {
  const { project, share, lastForce, weights } = coupling;
  const { surrogate, felt } = solids.surrogate();
  const solve = factorise([...felt, ...linear.matrix], solids.free);
  const answerTo = (slip: Coupled) => {
    const motion = solve(share(product(surrogate, slip)));
    return { motion, load: product(surrogate, minus(project(motion), slip)) };
  };

  const firstChange = solve(minus(linear.force, share(lastForce)));
  const velocity = plus(linear.velocity, firstChange);
  const force = plus(lastForce, product(surrogate, project(firstChange)));
  const apply = (slip: Coupled) => {
    const { motion, load } = answerTo(slip);
    return minus(project(motion), fluid.changeUnder(load));
  };
  const slip = minus(fluid.velocityUnder(force), project(velocity));
  const { solution, sizes } = new Gmres(apply, weights, MAX_ITERATIONS).solve(slip, goal, 1);
  const { motion, load } = answerTo(solution);
  return { velocity: plus(velocity, motion), force: plus(force, load), residuals: sizes.map((size) => size / speed) };
};
