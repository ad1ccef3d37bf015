import { scaledMatrix } from "../../algebra/sparse";
import { minus, norm, plus, scaled } from "../../algebra/vectors";
import type { Motion, Step } from "../../operators/seam";
import { upperTriangular } from "./blocks";
import { implicit } from "./implicit";
import { dirichletSolver, neumannSolver } from "./partitioned";
import type { Scheme } from "./scheme";

// One fluid solve and one solid solve in each backward Euler step. With w the flow at the solids, g their force on the
// fluid and M their mass matrix at unit density, the fluid outside them pushes them with
//
//   f = M (w - w_old) / dt - g.

/** The fluid's half of the sweep. It finds g from the last step's w and f. */
type FluidStep = (step: Step, lastFlow: Motion, lastOuterForce: Motion) => Motion;

/** The fluid is given the solids' last velocity: w = V_old. */
const dirichletStep: FluidStep = (step) => dirichletSolver(step)(step.solids.kept);

/** The fluid carries the solids' inertia, and only their elastic force is old: f - f_old = rho_s M (w - V*) / dt. */
const robinStep: FluidStep = (step, lastFlow, lastOuterForce) => {
  const { solids, coupling, tau } = step;
  return upperTriangular(step, {
    velocity: solids.extrapolated,
    force: minus(scaled(coupling.timesMass(minus(solids.extrapolated, lastFlow)), 1 / tau), lastOuterForce),
    matrix: scaledMatrix(solids.excessMass(), 1 / tau),
  }).force;
};

const oneSweep =
  (fluidStep: FluidStep): Scheme =>
  (step) => {
    const { fluid, solids, coupling, speed, tau } = step;
    const [lastSlip, lastInertia] = step.remembered();
    const lastFlow = plus(solids.last, lastSlip);
    const force = fluidStep(step, lastFlow, minus(lastInertia, coupling.lastForce));
    const flow = fluid.velocityUnder(force);
    const gain = minus(flow, lastFlow);
    // Newton's method, if it is on, repeats only the solids' half.
    const solution = implicit((_, linear) => {
      const velocity = neumannSolver(step, linear)(force, plus(solids.last, gain));
      const slip = minus(velocity, flow);
      return { velocity, force, residuals: [norm(slip, coupling.weights) / speed], uncorrected: slip };
    })(step);
    const inertia = scaled(coupling.timesMass(gain), 1 / tau);
    return { ...solution, iterations: 1, remember: [minus(flow, solution.velocity), inertia] };
  };

export const looseSweep = oneSweep(dirichletStep);
export const robinNeumannSweep = oneSweep(robinStep);
