import { type Scene, studyKeys, writeScene } from "../../solver/doors/scene";
import {
  costOf,
  durationOf,
  type Job,
  namedStudy,
  type Outcome,
  readStudy,
  type Study,
} from "../../solver/doors/study";
import type { View } from "../state/view";
import { workers } from "./workers";

/** The study that a view asks for, with the outcomes that are known. */
export type Plan = ReturnType<typeof namedStudy> & {
  study: Study;
  /** The view's own settings, which unlike the usual ones do not follow the scene. */
  given: string;
};

const keys = new WeakMap<Job, string>();

/** The same for jobs that do the same. */
export function keyOf(job: Job): string {
  if (!keys.has(job)) keys.set(job, JSON.stringify({ ...job, scene: writeScene(job.scene) }));
  return keys.get(job)!;
}

/** No run is made twice while the page is open, so a longer ladder or another measure costs only what is new. */
const outcomes = new Map<string, Outcome>();
const keptOutcomes = 2000;

export function remember(job: Job, outcome: Outcome) {
  outcomes.set(keyOf(job), outcome);
  if (outcomes.size > keptOutcomes) outcomes.delete(outcomes.keys().next().value!);
}

export function withOutcomes(plan: Plan): Plan {
  const runs = plan.study.runs.map((run) => ({
    ...run,
    outcome: (run.job && outcomes.get(keyOf(run.job))) ?? run.outcome,
  }));
  return { ...plan, study: { ...plan.study, runs } };
}

export const givenIn = (view: View) => JSON.stringify(studyKeys.map((key) => view[key]));

/** Throws a SceneError that names the setting at fault. */
export function planOf(view: View, scene: Scene): Plan {
  const named = namedStudy(view.study, view, scene);
  return withOutcomes({ ...named, given: givenIn(view), study: readStudy(named.scene, named.settings) });
}

/** A job that has failed is worth another try: the fault may have been its worker's. */
export const jobsLeft = ({ study }: Plan) =>
  study.runs.flatMap(({ job, outcome }) => (job && (outcome?.kind ?? "failed") === "failed" ? [job] : []));

export const secondsFor = (plan: Plan) => durationOf(jobsLeft(plan).map(costOf), workers.size);

export function hasSameRuns(one: Plan, other: Plan): boolean {
  const [own, others] = [one, other].map(({ study }) => study.runs.map(({ job }) => job && keyOf(job)).join());
  return own === others;
}
