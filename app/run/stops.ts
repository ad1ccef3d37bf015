import { create } from "zustand";
import { allRuns, mainRun, usePlayback } from "./playback";
import type { RunStatus } from "./run";

/** For each run, why it has stopped by itself, and why it is not to be trusted, if so. */
export const useStops = create<{ runs: Pick<RunStatus, "stopped" | "warning">[] }>(() => ({ runs: [{}] }));

/** A reason's first sentence says what has happened. No line breaks at an equals sign. */
export const sentencesOf = (reason: string) => reason.replaceAll(" = ", "\u00a0=\u00a0").split(/(?<=\.) /);

/** From here on the stops are noted, but not during a drag of a slider, which their message would move about. */
export function followStops() {
  let isDragging = false;
  function note() {
    const runs = allRuns()
      .map(({ status }) => status.getState())
      .map(({ stopped, warning }) => ({ stopped, warning }));
    if (!isDragging && JSON.stringify(runs) !== JSON.stringify(useStops.getState().runs)) useStops.setState({ runs });
  }
  mainRun.status.subscribe(note);
  usePlayback.subscribe(({ companion }, previous) => {
    if (companion?.run !== previous.companion?.run) companion?.run.status.subscribe(note);
    note();
  });
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) {
    addEventListener(type, ({ target }) => {
      isDragging = type === "pointerdown" && target instanceof HTMLInputElement && target.type === "range";
      note();
    });
  }
}
