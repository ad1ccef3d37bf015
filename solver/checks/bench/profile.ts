import type { Stage } from "../../backends/backend";
import type { CpuBackend } from "../../backends/wasm/backend";
import { planStep } from "../../operators/plan";
import type { Scene } from "../../scene/schema";
import { backendOn } from "../../simulation";
import type { Prepared } from "../../step/engine";
import { Stepper } from "../../step/stepper";
import { warmUp } from "./measure";

/** Adds up the milliseconds of each operator on the CPU, and the dispatches that find work. */
class TimedStepper extends Stepper {
  phases: Record<string, number> = {};
  dispatches = 0;

  protected override run({ operators }: Prepared): void {
    const backend = this.engine.backend as CpuBackend;
    const timed = (phase: string, stages: Stage[]) => () => {
      const startedAt = performance.now();
      backend.dispatch(stages);
      this.phases[phase] = (this.phases[phase] ?? 0) + performance.now() - startedAt;
      this.dispatches += stages.length;
    };
    const groups = Object.entries(operators).map(([name, group]) => {
      const own = Object.entries<Stage[]>(group).map(([key, stages]) => [
        key,
        [timed(key === "carry" ? key : name, stages)],
      ]);
      return [name, Object.fromEntries(own)];
    });
    backend.run(planStep(Object.fromEntries(groups)));
  }
}

export type Profile = Awaited<ReturnType<typeof profileSimulation>>;

/** Means over `steps` steps, after running to `warmUpUntil`. */
export async function profileSimulation(scene: Scene, steps: number, warmUpUntil: number) {
  const run = new TimedStepper(scene, await backendOn(), {});
  await warmUp(run, warmUpUntil);
  [run.phases, run.dispatches] = [{}, 0];
  for (let step = 0; step < steps; step++) await run.advance(1);
  const { solids, sizes } = run.engine.model;
  return {
    phases: Object.fromEntries(Object.entries(run.phases).map(([phase, time]) => [phase, time / steps])),
    dispatches: run.dispatches / steps,
    solidNodes: solids.nodeCount,
    bytesHeld: 4 * Object.values(sizes.buffers).reduce((sum, words) => sum + words),
    readbackBytes: 4 * (sizes.heapRead + sizes.buffers.nodes),
  };
}
