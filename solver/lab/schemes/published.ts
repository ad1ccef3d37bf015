import { Gmres } from "../../algebra/gmres";
import { joined, minus, norm, plus, scaled, times } from "../../algebra/vectors";
import { solidBlock } from "./blocks";
import { forceAt, MAX_ITERATIONS, PAPER_TOLERANCE, type Solver } from "./scheme";

// The solver of Boffi, Credali, Gastaldi and Scacchi: GMRES for x = (u, p, X, λ) from x = 0, with
//
//   P⁻¹ A x = P⁻¹ b,   P = [F 0; C S] or [F 0; 0 S],
//
// where F is the fluid's block, and S that of the solids and the multiplier. P⁻¹ A is I - T, where T solves the fluid
// under λ, tells the solids the flow's velocity (the new one if P is triangular), and asks them for the next λ.

const preconditioned =
  (isTriangular: boolean): Solver =>
  (step, linear) => {
    const { fluid, solids, coupling, method, units, tau } = step;
    const { motionOf, forceOf } = solidBlock(step, linear);
    const held = solids.free.map((isFree) => 1 - isFree);
    const given = times(held, linear.velocity);
    const zero = scaled(given, 0);
    const standing = solids.positionAt(given);

    const unloaded = fluid.velocityUnder(zero);
    const told = isTriangular ? unloaded : zero;
    const answer = plus(times(solids.free, forceAt(linear, given)), forceOf(minus(told, given)));
    // After u, p, X and λ come two parts outside the norm: what the solids see of u, and how much of b the vector holds.
    const b = joined(
      fluid.unknowns(),
      plus(standing, motionOf(told), tau),
      coupling.divideByMass(answer),
      unloaded,
      [1],
    );
    const starts = [3, 2, 1, 0].map((later) => b.length - 1 - later * zero.length);
    const split = (x: Float64Array) => [0, 1, 2].map((part) => x.subarray(starts[part], starts[part + 1]));
    const weights = b.map((_, at) => Number(at < starts[0]));
    weights
      .fill(units.length ** 2, starts[0], starts[1])
      .fill((units.stress / units.length) ** 2, starts[1], starts[2]);

    const apply = (x: Float64Array) => {
      const [, lastDensity, lastFlow] = split(x);
      const force = coupling.timesMass(lastDensity);
      const flow = fluid.changeUnder(force);
      const velocity = isTriangular ? flow : lastFlow;
      const density = coupling.divideByMass(plus(forceOf(velocity), times(held, force)));
      return minus(x, joined(fluid.unknowns(), scaled(motionOf(velocity), tau), density, flow, [0]));
    };

    const size = norm(b, weights);
    const goal = (method.tolerance ?? PAPER_TOLERANCE) * size;
    const { solution, sizes } = new Gmres(apply, weights, MAX_ITERATIONS).solve(b, goal, 1);
    const [position, density] = split(solution);
    return {
      velocity: plus(given, motionOf(plus(position, standing, -solution.at(-1)!)), 1 / tau),
      force: coupling.timesMass(density),
      residuals: sizes.map((residual) => residual / size),
    };
  };

export const paperTriangular = preconditioned(true);
export const paperDiagonal = preconditioned(false);
