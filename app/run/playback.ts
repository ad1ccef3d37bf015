import { create } from "zustand";
import { presets } from "../../solver/doors/presets";
import { formulasOf, needsLab, type Scene, sceneScales } from "../../solver/doors/scene";
import { currentScene, type SceneState, useScene } from "../state/scene";
import { useView } from "../state/view";
import { beatsOf } from "./rhythm";
import { Run } from "./run";

export const mainRun = new Run();

/** A second run beside the main one, on a variant of its scene. */
interface Companion {
  run: Run;
  variant(scene: Scene): Scene;
}

interface Playback {
  playing: boolean;
  companion?: Companion;
  /** Whether the user has changed the scene, put a hand into it or gone back in time since it was opened. */
  isTakenOver: boolean;
}

export const usePlayback = create<Playback>(() => ({ playing: false, isTakenOver: false }));

export const takeOver = () => usePlayback.getState().isTakenOver || usePlayback.setState({ isTakenOver: true });

/** The main run, then its companion if it has one. */
export function allRuns(): Run[] {
  const { companion } = usePlayback.getState();
  return companion ? [mainRun, companion.run] : [mainRun];
}

function sceneOf(run: Run): Scene {
  const { companion } = usePlayback.getState();
  return run === companion?.run ? companion.variant(currentScene()) : currentScene();
}

/** Simulated time per second at normal speed. It is set at each start, or sliders would seem to have no effect. */
let rate = 1;

export const normalRate = () => rate;

/** A preset takes at least this many seconds to show what its title says. */
const shortestShow = 6;
/** In beats a second. A small quick stroke has little speed, and at the pace of that would be a blur. */
const fastestBeat = 2;

function normalRateOf({ scene, preset }: SceneState): number {
  const { length, speed } = sceneScales(scene);
  const duration = preset ? presets[preset].duration : Infinity;
  const beat = Math.min(...beatsOf(scene));
  return Math.min(
    (0.75 * length) / speed,
    60 * (scene.timeStep ?? Infinity),
    fastestBeat * beat,
    duration / shortestShow,
  );
}

/** The link's `speed` parameter: the pace as a multiple of the normal one. */
export function speedOf(view = useView.getState()): number {
  const speed = Number(view.speed);
  return speed > 0 && speed <= 1000 ? speed : 1;
}

export const askedRate = () => rate * speedOf();

function pace() {
  for (const run of allRuns()) run.pace(askedRate());
}

/** An edit may set a still scene moving, which at its old pace would be over in a blink, or take away what drove it. */
function fitPace(before: Scene) {
  const fitting = normalRateOf(useScene.getState());
  const hasLostDrive = formulasOf(currentScene()).length < formulasOf(before).length;
  if (rate < 4 * fitting && !hasLostDrive) return;
  rate = fitting;
  pace();
}

const shouldStep = () => usePlayback.getState().playing && !document.hidden;

/** A run that has stopped by itself waits while the other goes on, unless the timeline has taken it back. */
const runsToGoOn = () => allRuns().filter((run) => allStopped() || !run.status.getState().stopped || run.isRewound);

function tellRuns() {
  for (const run of runsToGoOn()) run.play(shouldStep());
}

export function setPlaying(playing: boolean) {
  usePlayback.setState({ playing });
  tellRuns();
}

export const togglePlaying = () => setPlaying(!usePlayback.getState().playing);

export function stepOnce() {
  setPlaying(false);
  for (const run of runsToGoOn()) run.step();
}

/** Pauses on the kept state nearest to this time. */
export function seek(time: number) {
  usePlayback.setState({ playing: false, isTakenOver: true });
  for (const run of allRuns()) run.seek(time);
}

export function restart() {
  if (allStopped()) usePlayback.setState({ playing: true });
  rate = normalRateOf(useScene.getState());
  pace();
  for (const run of allRuns()) run.start(sceneOf(run), shouldStep(), useScene.getState().backend);
}

const allStopped = () => allRuns().every((run) => run.status.getState().stopped);

function pauseWhenAllStop(run: Run) {
  run.status.subscribe(() => allStopped() && usePlayback.setState({ playing: false }));
}

/** Restarts with a second run beside the first, which follows every edit and the transport. Undefined ends it. */
export function compareWith(variant: Companion["variant"] | undefined) {
  const previous = usePlayback.getState().companion?.run;
  if (!variant) {
    previous?.dispose();
    usePlayback.setState({ companion: undefined });
    mainRun.hold(null);
    return;
  }
  const run = previous ?? new Run();
  if (!previous) pauseWhenAllStop(run);
  usePlayback.setState({ companion: { run, variant } });
  restart();
}

export function callBack(body: number) {
  takeOver();
  for (const run of allRuns()) run.callBack(body);
}

/** An edit gives a run that has stopped another go: from its last good state, or afresh if a lab scheme has wrecked that. */
function followEdit(before: Scene) {
  takeOver();
  const stopped = allRuns().filter((run) => run.status.getState().stopped);
  const hasWreck = stopped.some((run) => needsLab(sceneOf(run).method) && !run.isRewound);
  if (hasWreck || (stopped.length > 0 && allRuns().length > 1)) return restart();
  fitPace(before);
  for (const run of allRuns()) run.update(sceneOf(run));
  if (stopped.length > 0) setPlaying(true);
}

const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/** From here on, the runs follow the scene. */
export function connectPlayback() {
  pauseWhenAllStop(mainRun);
  useScene.subscribe((state, previous) => {
    if (state.opened !== previous.opened) {
      usePlayback.setState({ playing: !reducedMotion.matches, isTakenOver: false });
      restart();
    } else if (state.backend !== previous.backend) restart();
    else if (state.scene !== previous.scene) followEdit(previous.scene);
  });
  useView.subscribe((view, previous) => speedOf(view) !== speedOf(previous) && pace());
  document.addEventListener("visibilitychange", tellRuns);
}
