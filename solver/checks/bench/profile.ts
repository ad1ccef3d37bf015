import type { KernelName, Plan } from "../../backends/backend";
import { unrolled } from "../../backends/webgpu/backend";
import type { Scene } from "../../scene/schema";
import { backendOn } from "../../simulation";
import { SolveBudget } from "../../step/solve-budget";
import { Stepper } from "../../step/stepper";
import { costsOf, type Coverage } from "./costs";
import { IslandCounter, most, total } from "./islands";

/** Means per step. */
export interface Profile {
  /** Milliseconds, by phase and by kernel. Empty on a device without timestamp queries. */
  phases: Record<string, number>;
  kernels: Record<string, number>;
  hasTimestamps: boolean;
  iterations: number;
  solidNodes: number;
  /** A dispatch that is encoded but not working returns at its first line. */
  dispatches: { encoded: number; working: number };
  flops: number;
  bytes: number;
  /** For each body. */
  factorisations: number;
  substitutions: number;
  /** The longest chain of dependent loads in a step, and the most that any step had. */
  chain: number;
  longestChain: number;
  bytesHeld: number;
  readbackBytes: number;
}

function coverageOf(run: Stepper): Coverage {
  const { bodies } = run.frame();
  return run.scene.box.size.map((size, axis) => {
    const places = bodies.flatMap(({ positions }) => [...positions].filter((_, index) => index % 2 === axis));
    const span = places.reduce((a, b) => Math.max(a, b), 0) - places.reduce((a, b) => Math.min(a, b), size);
    return Math.min(1, Math.max(span, 0) / size + 4 / run.scene.box.cells[axis]);
  }) as Coverage;
}

/** What the kernels have reported of each body in the step just taken. */
function workOfBodies({ situation: { state } }: Stepper) {
  return state.model.solids.parts.map((_, body) => ({
    island: state.bodyReports.get(body, "island"),
    factorisations: state.bodyReports.get(body, "factorisations"),
    substitutions: state.bodyReports.get(body, "substitutions"),
  }));
}

/** Times and counts `steps` steps, after running to `warmUpUntil`. */
export async function profileSimulation(scene: Scene, steps: number, device?: GPUDevice, warmUpUntil = 0) {
  const run = new Stepper(scene, await backendOn({ device }), {});
  // What a device would be given, on either back end.
  const budget = new SolveBudget();
  do for (const { iterations } of await run.advance(8, warmUpUntil)) budget.note(iterations);
  while (run.time < warmUpUntil - 1e-6 * run.timeStep);

  const { model, backend } = run.engine;
  const counter = new IslandCounter(model.solids);
  const profile: Profile = {
    phases: {},
    kernels: {},
    hasTimestamps: !device || device.features.has("timestamp-query"),
    iterations: 0,
    solidNodes: model.solids.nodeCount,
    dispatches: { encoded: 0, working: 0 },
    flops: 0,
    bytes: 0,
    factorisations: 0,
    substitutions: 0,
    chain: 0,
    longestChain: 0,
    bytesHeld: 4 * total(Object.values(model.sizes.buffers)),
    readbackBytes: 4 * (model.sizes.heapRead + model.sizes.buffers.nodes),
  };
  const timed: { plan: Plan; times: ReturnType<typeof backend.time> }[] = [];
  run.runPlan = (plan) => void timed.push({ plan, times: backend.time(plan) });

  for (let step = 0; step < steps; step++) {
    const [{ iterations }] = await run.advance(1);
    const { plan, times } = timed.splice(0).at(-1)!;
    const [bodies, window] = [workOfBodies(run), coverageOf(run)];
    const islands = counter.count(bodies, iterations + 1);
    const [first, later] = [[1, 1] as Coverage, window].map((load) => costsOf(model, load, window, islands));
    const repeat = [...plan.between, ...plan.iteration].map(({ kernel }) => later[kernel]);
    const working = [
      ...[...plan.start, ...plan.iteration, ...plan.finish].map(({ kernel }) => first[kernel]),
      ...Array.from({ length: iterations }, () => repeat).flat(),
    ].filter(({ flops }) => flops > 0);
    const encoded = (solves: number) => unrolled({ ...plan, maxRepeats: Math.min(solves, plan.maxRepeats) }).length;
    profile.dispatches.encoded += encoded(budget.solves) / steps;
    if (iterations >= budget.solves) {
      budget.forget();
      profile.dispatches.encoded += encoded(budget.solves) / steps;
    }
    budget.note(iterations);

    const sumOf = (key: "flops" | "bytes" | "chain") => total([islands, ...working].map((one) => one[key]));
    profile.iterations += iterations / steps;
    profile.dispatches.working += working.length / steps;
    for (const key of ["flops", "bytes", "chain"] as const) profile[key] += sumOf(key) / steps;
    profile.longestChain = most([profile.longestChain, sumOf("chain")]);
    for (const key of ["factorisations", "substitutions"] as const) {
      profile[key] += total(bodies.map((body) => body[key])) / bodies.length / steps;
    }
    for (const [kernel, time] of Object.entries(await times)) {
      const { phase } = first[kernel as KernelName];
      profile.phases[phase] = (profile.phases[phase] ?? 0) + time / steps;
      profile.kernels[kernel] = (profile.kernels[kernel] ?? 0) + time / steps;
    }
  }
  run.dispose();
  return profile;
}
