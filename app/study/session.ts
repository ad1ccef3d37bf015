import { create } from "zustand";
import { openingPreset } from "../../solver/doors/presets";
import { readScene, type Scene, studyKeys } from "../../solver/doors/scene";
import { isReadyMade, type Progress, readyMade, runJobs, type StudyRun } from "../../solver/doors/study";
import { messageOf } from "../state/notices";
import { currentScene, openScene, useScene } from "../state/scene";
import { useView } from "../state/view";
import { replaceEntry } from "../storage/address";
import { showStudy } from "./opening";
import { hasSameRuns, jobsLeft, keyOf, type Plan, planOf, remember, secondsFor, withOutcomes } from "./plan";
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

export function openRun({ job, rung }: StudyRun) {
  const { name, settings, study } = useStudy.getState().shown!;
  if (!job) return;
  // The run's scene takes the place of the study's, so the link has to say how the same runs follow from that.
  openBeside(job.scene, isReadyMade(name) ? {} : { ...settings, ...(study.ladder && { coarsen: `${rung}` }) });
  useStudy.setState({ opened: { key: keyOf(job), scene: job.scene } });
}

/** A ready-made study brings its scene into the picture, without the plots and probes of the one before. */
export function chooseStudy(name: string) {
  if (isReadyMade(name)) openScene({ scene: readScene(readyMade[name].scene), view: { study: name } });
  else showStudy(name);
}

function replan() {
  const view = useView.getState();
  const isNew = occasion !== occasionNow();
  occasion = occasionNow();
  const before = useStudy.getState().shown;
  let asked, problem;
  try {
    asked = view.study ? planOf(view, currentScene()) : undefined;
  } catch (error) {
    problem = messageOf(error);
  }
  const isSame = asked && before && hasSameRuns(asked, before);
  if (isNew && !isSame) cancelStudy();
  const isWorthKeeping =
    running ||
    (before?.study.runs.some(({ job, outcome }) => job && outcome) && (!asked || jobsLeft(asked).length > 0));
  useStudy.setState({ asked, problem, shown: isNew || isSame || !isWorthKeeping ? asked : before });
  if (!asked || !isNew) return;
  // A link may name just a study, and then it opens on the usual first scene.
  if (isReadyMade(asked.name) && !view.lesson && useScene.getState().preset === openingPreset) {
    openBeside(asked.scene, { field: "speed" });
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
