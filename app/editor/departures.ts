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
  mainRun.status.subscribe(({ departed = none, scene }, { departed: before = none }) => {
    const index = departed.find((body) => !before.includes(body));
    if (index === undefined || departed.length <= before.length || !scene || scene.recycle || isOnShow()) return;
    const name = bodyName(scene.bodies[index], index);
    // Other bodies may be deleted while the hint is up.
    const run = () => callBack(currentScene().bodies.findIndex((body, at) => bodyName(body, at) === name));
    showHint(`${name} has left the box.`, { label: "Call it back", run });
  });
}
