import { largestOf, minus, norm, over, times } from "../algebra/vectors";
import type { CpuBackend } from "../backends/wasm/backend";
import type { Situation } from "../model/state";
import { imposesVelocity, isOneSweep } from "../scene/method";
import { fluidOf } from "./fluid";
import type { Operators } from "./kernels";
import { memoryOf, read, write } from "./memory";
import { type Multiplier, multiplierOf } from "./multiplier";
import { planStep } from "./plan";
import type { Answer, Motion, Step } from "./seam";
import { isSqueezing, solidsOf } from "./solids";
import { transferOf } from "./transfer";

/** As a share of the flow's speed: what the default method asks of a step that takes more than a few iterations. */
const TOLERANCE = 1e-3;
/** Stands for the speed of a flow that has yet to start. */
const SPEED_FROM_REST = 0.02;

export type Host = ReturnType<typeof hostOf>;

/** Takes one scene's steps on the CPU, with the host between the operators. */
export function hostOf(backend: CpuBackend, { scene: { method }, units, state: { model } }: Situation) {
  const memory = memoryOf(backend, model);
  const { array, params, status, summary } = memory;
  const { parts, nodeCount } = model.solids;
  /** The operators, with the scene's rule for C. */
  const withRule = transferOf(memory, method);
  let known: Multiplier | undefined;

  /** Begins a step, and ends it with the scheme's answer. The default's first guess says which contacts push. */
  function solve<Result extends Answer>(given: Operators, scheme: (step: Step) => Result): Result {
    const multiplier = (known ??= multiplierOf(memory, method));
    const { areas, bodies, each, isNodal, project, share } = multiplier;
    const operators = withRule(given);
    const { start, finish } = planStep(operators);
    backend.dispatch(start);

    const [fluid, solids] = [
      fluidOf(memory, operators, multiplier, units),
      solidsOf(memory, operators.solids, multiplier),
    ];
    const weights = each((at) =>
      memory.isRetired(bodies[at]) ? 0 : areas[2 * at] / parts[bodies[at]].area / parts.length,
    );
    const remembered = () => [0, 2].map((first) => read(array("remembered"), areas.length, first));
    const coupling = { ...multiplier, weights, lastForce: isNodal ? memory.ofNodes("force") : remembered()[0] };
    const guessed = largestOf(read(array("motions"), 2 * nodeCount)) || 0;
    const speed = Math.max(summary.get(0, "fastest") || SPEED_FROM_REST, guessed, 1e-7);
    const goal = (method.tolerance ?? TOLERANCE) * speed;
    const answer = scheme({
      fluid,
      solids,
      coupling,
      method,
      units,
      tau: params.get(0, "tau"),
      speed,
      goal,
      remembered,
    });

    // The answer is left as the default's iteration leaves its own.
    const { velocity, force, remember = isNodal ? undefined : [force] } = answer;
    const flow = fluid.under(force);
    const atNodes = (name: "motions" | "loads" | "densities" | "flows", vector: Motion) =>
      write(array(name), vector.subarray(0, 2 * nodeCount));
    atNodes("motions", velocity);
    atNodes("loads", share(force));
    // What sweeps leave between the two velocities is their own error, and no fluid that is forced through a body.
    atNodes("flows", isNodal && !imposesVelocity(method) && !isOneSweep(method) ? flow.projected : velocity);
    if (!isNodal) atNodes("densities", over(share(times(flow.density, areas)), share(areas)));
    if (remember) write(array("remembered"), remember[0], remember[1]);
    write(array("trial"), minus(velocity, solids.predicted));
    const slip = norm(minus(project(velocity), flow.velocity), weights) / speed;
    status.assign(0, { solves: 1, isDone: 1, weights: [1], slip });
    backend.dispatch([...operators.coupling.finishAreas, ...finish]);
    return answer;
  }

  return { withRule, solve, isSqueezing: (velocity: Motion) => isSqueezing(memory, velocity) };
}
