import { presets } from "../../solver/doors/presets";
import { useScene } from "../state/scene";
import { useView } from "../state/view";
import { hasPlayedOut } from "./ending";
import { followLeader } from "./leader";
import { allRuns, normalRate, restart, usePlayback } from "./playback";

/** How many seconds, at normal speed, the end stays on screen. */
const dwellSeconds = 2;

/** Whether this is a preset or a lesson's step that the user has only watched. */
export function isOnShow(): boolean {
  const { preset } = useScene.getState();
  return !usePlayback.getState().isTakenOver && Boolean(preset || useView.getState().lesson);
}

/** From here on, a show that has played out starts again. One that has stopped stays, to be read. */
export function connectReplay() {
  followLeader(({ frame }) => {
    const { preset } = useScene.getState();
    const dwell = dwellSeconds * normalRate();
    if (!isOnShow() || !usePlayback.getState().playing || (preset && frame.time < presets[preset].duration + dwell))
      return;
    const isOver = allRuns().every(({ shot, reports, peakSpeed, status }) => {
      const { stopped, progress } = status.getState();
      const isUnderWay = shot && !stopped && progress === undefined;
      return isUnderWay && hasPlayedOut(shot.scene, reports, peakSpeed, dwell);
    });
    if (isOver) restart();
  });
}
