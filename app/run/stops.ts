import { create } from "zustand";
import { type Warning, warningsText } from "../../solver/doors/results";
import { allRuns, mainRun, usePlayback } from "./playback";

/** For each run, why it has stopped by itself, and why it is not to be trusted, if so. */
export const useStops = create<{ runs: { stopped?: string; warning?: string }[] }>(() => ({ runs: [{}] }));

/** A reason's first sentence says what has happened. No line breaks at an equals sign. */
export const sentencesOf = (reason: string) => reason.replaceAll(" = ", "\u00a0=\u00a0").split(/(?<=\.) /);

const mostShown = 3;

/** These two are part of ordinary play, and have calmer places: a hint, and the grade beside the clock. */
const isAlarming = ({ cause }: Warning) => cause !== "left" && cause !== "unresolved";

/** From here on the stops are noted, but not during a drag of a slider, which their message would move about. */
export function followStops() {
  let isDragging = false;
  function note() {
    const runs = allRuns()
      .map(({ status }) => status.getState())
      .map(({ stopped, warnings }) => ({
        stopped,
        warning: warningsText(warnings?.filter(isAlarming).slice(0, mostShown)) || undefined,
      }));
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
