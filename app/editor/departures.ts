import { useStore } from "zustand";
import { bodyName } from "../../solver/doors/scene";
import { callBack, mainRun } from "../run/playback";
import { isOnShow } from "../run/replay";
import { showHint } from "../state/notices";
import { currentScene } from "../state/scene";

const none: number[] = [];

/** The bodies that have left the box. */
export const useDeparted = () => useStore(mainRun.status, ({ departed }) => departed ?? none);

/** From here on, a body that leaves for good says so. */
export function announceDepartures() {
  mainRun.status.subscribe(({ departed = none, warnings, scene }, { departed: before = none }) => {
    const warning = warnings?.find(
      ({ cause, body }) => cause === "left" && departed.includes(body!) && !before.includes(body!),
    );
    if (!warning || departed.length <= before.length || !scene || isOnShow()) return;
    const name = bodyName(scene.bodies[warning.body!], warning.body!);
    // Other bodies may be deleted while the hint is up.
    const run = () => callBack(currentScene().bodies.findIndex((body, at) => bodyName(body, at) === name));
    showHint(`${warning.what}.`, { label: "Call it back", run });
  });
}
