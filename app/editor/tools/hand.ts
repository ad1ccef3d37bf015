import { Hand as HandIcon } from "lucide-react";
import type { Hand } from "../../../solver/doors/run";
import { type Point, sceneScales } from "../../../solver/doors/scene";
import { isFixed, mix, scale, subtract } from "../../../solver/doors/shapes";
import type { ShownBody } from "../../picture/bodies";
import { paintSpring } from "../../picture/fixtures";
import { paintDot } from "../../picture/pen";
import { allRuns, askedRate, setPlaying, takeOver, usePlayback } from "../../run/playback";
import { select } from "../../state/editor";
import { showHint } from "../../state/notices";
import { currentScene } from "../../state/scene";
import { bodyAt, cellSize, drawnPoint, shownPoint, thingAt } from "../as-shown";
import { hasMoved } from "../pointer";
import { intoBox } from "../room";
import type { Gesture, Pointer, Tool } from "../tool";

function setHand(hand: Hand | null) {
  for (const run of allRuns()) run.setHand(hand);
}

function grab(shown: ShownBody, start: Pointer): Gesture {
  const at = drawnPoint(shown, start.at);
  let to = start.at;
  setHand({ kind: "grab", body: shown.index, at, to });
  return {
    move(pointer) {
      to = intoBox(pointer.at);
      setHand({ kind: "grab", body: shown.index, at, to });
    },
    preview(pen, { shot, transform, palette }) {
      Object.assign(pen, { strokeStyle: palette.accent, fillStyle: palette.surface });
      paintSpring(pen, transform.toScreen(shownPoint(shot, shown.index, at, to)), transform.toScreen(to));
    },
  };
}

/** Milliseconds between looks at the pointer, whose own events stop when it rests. */
const stirInterval = 40;
/** In the scene's own speed. A flick of the mouse would otherwise force tiny steps. */
const fastestStir = 3;

function stir(start: Pointer): Gesture {
  const { length, speed } = sceneScales(currentScene());
  const radius = Math.max(2 * cellSize(), 0.07 * length);
  let at = start.at;
  let last = { at, time: performance.now() };
  let velocity: Point = [0, 0];
  const timer = setInterval(() => {
    const time = performance.now();
    const latest = scale(subtract(at, last.at), 1000 / ((time - last.time || stirInterval) * askedRate()));
    velocity = mix(velocity, scale(latest, Math.min(1, (fastestStir * speed) / Math.hypot(...latest))), 0.5);
    last = { at, time };
    setHand({ kind: "stir", at: intoBox(at), velocity, radius });
  }, stirInterval);
  return {
    move: (pointer) => void (at = pointer.at),
    cleanUp: () => clearInterval(timer),
    preview(pen, { transform, palette }) {
      Object.assign(pen, { strokeStyle: palette.accent, fillStyle: "transparent", lineWidth: 2 });
      paintDot(pen, transform.toScreen(at), radius * transform.scale);
    },
  };
}

function movableBodyAt(pointer: Pointer): ShownBody | undefined {
  const shown = bodyAt(pointer);
  return shown && !isFixed(shown.body) ? shown : undefined;
}

export const hand: Tool = {
  id: "hand",
  label: "Pull and stir",
  key: "h",
  icon: HandIcon,
  hint: "Drag a body, or the fluid.",
  cursor: (pointer) => (movableBodyAt(pointer) ? "grab" : "default"),
  begin(start) {
    const shown = movableBodyAt(start);
    const pressed = thingAt(start);
    const gesture = shown ? grab(shown, start) : stir(start);
    return {
      ...gesture,
      move(pointer) {
        if (hasMoved(start, pointer)) takeOver();
        gesture.move?.(pointer);
      },
      finish(end) {
        if (!hasMoved(start, end)) select(pressed);
        else if (!usePlayback.getState().playing) {
          showHint("Pulling and stirring need the flow to run.", { label: "Play", run: () => setPlaying(true) });
        }
      },
      cleanUp() {
        gesture.cleanUp?.();
        setHand(null);
      },
    };
  },
};
