import { create } from "zustand";
import { readScene, type Scene, studyKeys } from "../../solver/doors/scene";
import { isReadyMade, type Progress, readyMade, runJobs, type StudyRun } from "../../solver/doors/study";
import { messageOf } from "../state/notices";
import { currentScene, openScene, useScene } from "../state/scene";
import { useView, type View } from "../state/view";
import { replaceEntry } from "../storage/address";
import { showStudy } from "./opening";
import { givenIn, hasSameRuns, jobsLeft, keyOf, type Plan, planOf, remember, secondsFor, withOutcomes } from "./plan";
import { workers } from "./workers";

interface Session {
  /** What the scene and the settings now ask for, or else what is wrong with them. */
  asked?: Plan;
  problem?: string;
  /** An edit does not wipe results away, so this may be an earlier plan. */
  shown?: Plan;
  /** Only while runs are under way. */
  progress?: Progress;
  /** The run whose point was last clicked. */
  opened?: { key: string; scene: Scene };
}

export const useStudy = create<Session>(() => ({}));

/** A study that is expected to take longer than this many seconds waits to be asked. */
const shortStudy = 60;
let running: AbortController | undefined;

export function cancelStudy() {
  running?.abort();
  running = undefined;
  useStudy.setState({ progress: undefined });
}

export async function startStudy() {
  cancelStudy();
  const { asked } = useStudy.getState();
  if (!asked) return;
  const { signal } = (running = new AbortController());
  useStudy.setState({ shown: asked, progress: { share: 0, secondsLeft: secondsFor(asked) } });
  try {
    await runJobs(jobsLeft(asked), workers, {
      signal,
      onProgress: (progress) => signal.aborted || useStudy.setState({ progress }),
      onOutcome(job, outcome) {
        remember(job, outcome);
        useStudy.setState((now) => {
          const shown = withOutcomes(now.shown!);
          return { shown, asked: now.asked === now.shown ? shown : now.asked && withOutcomes(now.asked) };
        });
      },
    });
  } catch (error) {
    useStudy.setState({ problem: `The study could not be run: ${messageOf(error)}` });
  }
  if (!signal.aborted) cancelStudy();
}

/** Changes with another study, another scene or another step of a lesson, but not with an edit. */
function occasionNow(): string {
  const { study, step } = useView.getState();
  return `${study} ${step} ${useScene.getState().opened}`;
}

let occasion: string | undefined;

/** Puts a scene into the picture, and leaves the study as it is. */
function openBeside(scene: Scene, settings = {}) {
  openScene({ scene, view: { ...useView.getState(), ...settings } });
  occasion = occasionNow();
}

/** What decides the runs' scenes, given the study's own. */
const layoutIn = (view: View) => givenIn({ ...view, measure: "", from: "" });

/** The study that a run was opened from. Planned from the run's scene, its other runs would differ by rounding. */
let openedFrom: { plan: Plan; layout: string } | undefined;

function planNow(view: View): Plan {
  const isAsOpened = useStudy.getState().opened?.scene === currentScene() && openedFrom?.layout === layoutIn(view);
  if (!isAsOpened) return planOf(view, currentScene());
  const { settings, scene } = openedFrom!.plan;
  return {
    ...planOf({ ...view, ...(settings.coarsen && { coarsen: settings.coarsen }) }, scene),
    given: givenIn(view),
  };
}

export function openRun({ job, rung }: StudyRun) {
  if (!job) return;
  const plan = useStudy.getState().shown!;
  // The run's scene takes the place of the study's, so the link has to say how the same runs follow from that.
  // Settings that have been changed since the chart was made stay as they are.
  const takesOver = !isReadyMade(plan.name) && plan.given === givenIn(useView.getState());
  openBeside(job.scene, takesOver ? { ...plan.settings, ...(plan.study.ladder && { coarsen: `${rung}` }) } : {});
  openedFrom = takesOver ? { plan, layout: layoutIn(useView.getState()) } : undefined;
  useStudy.setState({ opened: { key: keyOf(job), scene: job.scene } });
}

/** A ready-made study brings its scene into the picture, without the plots and probes of the one before. */
export function chooseStudy(name: string) {
  if (isReadyMade(name)) openScene({ scene: readScene(readyMade[name].scene), view: { study: name } });
  else showStudy(name);
}

function replan() {
  const view = useView.getState();
  const isAnother = occasion !== occasionNow();
  occasion = occasionNow();
  const before = useStudy.getState().shown;
  let asked, problem;
  try {
    asked = view.study ? planNow(view) : undefined;
  } catch (error) {
    problem = messageOf(error);
  }
  // New settings take the place of a study that is under way. An edit of the scene lets it finish.
  const isNew = isAnother || Boolean(running && asked && asked.given !== before?.given);
  const isSame = asked && before && hasSameRuns(asked, before);
  if (isNew && !isSame) cancelStudy();
  const isWorthKeeping =
    running ||
    (before?.study.runs.some(({ job, outcome }) => job && outcome) && (!asked || jobsLeft(asked).length > 0));
  useStudy.setState({ asked, problem, shown: isNew || isSame || !isWorthKeeping ? asked : before });
  if (!asked || !isNew) return;
  const { bareLink } = useScene.getState();
  if (isReadyMade(asked.name) && bareLink?.study && !view.lesson) {
    openBeside(asked.scene, { field: "speed", ...bareLink });
    replaceEntry();
  }
  if (!running && secondsFor(asked) < shortStudy) void startStudy();
}

/** In milliseconds. A slider that is being dragged would have every run's scene read anew with each move. */
const calm = 150;
let timer: number | undefined;

function replanSoon() {
  clearTimeout(timer);
  timer = window.setTimeout(replan, calm);
}

useScene.subscribe(replanSoon);
useView.subscribe((view, previous) => {
  if (["study", "step", "probes", ...studyKeys].some((key) => view[key] !== previous[key])) replanSoon();
});
replanSoon();
