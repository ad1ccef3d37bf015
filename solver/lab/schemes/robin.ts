import { Gmres } from "../gmres";
import type { Coupled } from "../multiplier";
import { factorise, product } from "../sparse";
import { surrogateOf } from "../surrogate";
import { minus, plus } from "../vectors";
import { around } from "../workspace";
import { MAX_ITERATIONS, type Scheme, type Solver } from "./scheme";

/** The default method's own iteration, around another coupling matrix. */
export const robinInKernels: Scheme = ({ space, transfer }) => {
  const { backend, plan, status } = space;
  const [, iterate] = around(plan.iteration, "gather");
  backend.dispatch(plan.start);
  transfer.assemble();
  for (let repeat = 0; repeat < plan.maxRepeats && !status.get(0, "isDone"); repeat++) {
    if (repeat > 0) backend.dispatch(plan.between);
    transfer.solveFluid();
    backend.dispatch(iterate);
  }
  backend.dispatch(plan.finish);
  const residuals = Array.from({ length: status.get(0, "solves") }, (_, solve) => space.residuals.get(solve, "slip"));
  return { residuals, iterations: residuals.length - 1 };
};

/**
 * The same iteration in f64, for any element and any multiplier. With Π the projection onto the multiplier's space, the
 * solids take a slip s away by
 *
 *   (Πᵀ R Π + Z) dV = Πᵀ R s,   dg = R (Π dV - s).
 */
export const robin: Solver = (fluid, solids) => {
  const { multiplier, lastForce } = fluid;
  const { surrogate, felt } = surrogateOf(fluid.space, multiplier);
  const solve = factorise([...felt, ...solids.matrix], fluid.space.free);
  const answerTo = (slip: Coupled) => {
    const motion = solve(multiplier.share(product(surrogate, slip)));
    return { motion, load: product(surrogate, minus(multiplier.project(motion), slip)) };
  };

  const firstChange = solve(minus(solids.force, multiplier.share(lastForce)));
  const velocity = plus(solids.velocity, firstChange);
  const force = plus(lastForce, product(surrogate, multiplier.project(firstChange)));
  const apply = (slip: Coupled) => {
    const { motion, load } = answerTo(slip);
    return minus(multiplier.project(motion), fluid.changeUnder(load));
  };
  const slip = minus(fluid.velocityUnder(force), multiplier.project(velocity));
  const { solution, sizes } = new Gmres(apply, fluid.weights, MAX_ITERATIONS).solve(slip, fluid.goal, 1);
  const { motion, load } = answerTo(solution);
  return {
    velocity: plus(velocity, motion),
    force: plus(force, load),
    residuals: sizes.map((size) => size / fluid.speed),
  };
};
