import { columnsOf } from "../results/csv";
import { sampleNames, type Samples, samplesOf } from "../results/samples";
import type { StepReport, Warning } from "../results/types";
import { noteWarnings } from "../results/warnings";
import type { Point, Scene } from "../scene/schema";
import { createSimulation, STEPS_PER_READBACK } from "../simulation";
import { SimulationFailure } from "../step/types";
import { type Statistics, statisticsOf } from "./measures";

/** One run of a study, as a worker is given it. */
export interface Job {
  scene: Scene;
  probes: Point[];
  from: number;
  until: number;
  /** Probes and errors take a whole frame to read, so they are read at the end alone unless a measure needs more. */
  samplesEachStep: boolean;
}

export type Outcome = { warnings?: Warning[] } & (
  | { kind: "finished"; columns: Record<string, Statistics> }
  /** Only `diverged` says anything about the method. */
  | { kind: "diverged" | "failed"; reason: string }
);

/** What a worker tells of its job: the share that is done, and at last the outcome. */
export type News = number | Outcome;

/** In milliseconds. */
const NEWS_INTERVAL = 200;

/** Fills `warnings` as it goes, so that a run that fails has them too. */
async function measureRun(
  job: Job,
  warnings: Warning[],
  tell: (share: number) => void,
): Promise<Record<string, Statistics>> {
  const { scene, probes, from, until, samplesEachStep } = job;
  const simulation = await createSimulation(scene, { endTime: until });
  const reports: StepReport[] = [];
  const samples = new Map<StepReport, Samples>();
  const stride = sampleNames(scene, probes).length > 0 ? 1 : STEPS_PER_READBACK;
  const sample = () => samples.set(reports.at(-1)!, samplesOf(scene, probes, simulation.frame()));
  let toldAt = performance.now();
  try {
    while (simulation.time < until - 1e-6 * simulation.timeStep) {
      const latest = await simulation.advance(stride, until);
      if (latest.length === 0) break;
      noteWarnings(warnings, latest);
      reports.push(...latest.filter(({ time, timeStep }) => time >= from - 1e-6 * timeStep));
      if (samplesEachStep && reports.length > 0) sample();
      if (performance.now() - toldAt < NEWS_INTERVAL) continue;
      toldAt = performance.now();
      tell(simulation.time / until);
      // Lets a process notice that its parent has gone.
      await new Promise((resolve) => setTimeout(resolve));
    }
    if (reports.length === 0) throw new Error(`The run takes no step between t = ${from} and ${until}.`);
    // The method lab hands over the step that diverges, and fails only when it is asked for more.
    await simulation.advance(1, simulation.time);
    sample();
  } finally {
    simulation.dispose();
  }
  const entries = columnsOf(scene, probes).flatMap(([name, valueOf]) => {
    const history = reports
      .map((report) => [report.time, valueOf(report, samples.get(report))])
      .filter((point): point is Point => point[1] !== undefined);
    return history.length > 0 ? [[name, statisticsOf(history, from)]] : [];
  });
  return Object.fromEntries(entries);
}

/** Runs a job on the CPU. Whatever goes wrong is an outcome too. */
export async function work(job: Job, tell: (news: News) => void): Promise<void> {
  const warnings: Warning[] = [];
  try {
    tell({ kind: "finished", columns: await measureRun(job, warnings, tell), warnings });
  } catch (error) {
    const hasDiverged = error instanceof SimulationFailure && !error.key;
    const reason = error instanceof Error ? error.message : String(error);
    tell({ kind: hasDiverged ? "diverged" : "failed", reason, warnings });
  }
}
