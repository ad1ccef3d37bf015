import { isTyping } from "../editor/keyboard";
import { selectNextMovingBody } from "../panels/body-choice";
import { restart, stepOnce, togglePlaying } from "../run/playback";
import { closeDialog, type DialogName, showDialog, useDialog } from "../state/dialogs";
import { fieldChoice, setViewParameter, useView } from "../state/view";
import { withPart } from "../storage/parts";
import { fillScreen, stopPresenting } from "./presenting";

export const keyHelp = [
  ["Clicker, → ←", "On or back through a lesson; else play or pause, and reset"],
  ["Space, S, R", "Play or pause, single step, reset"],
  ["1 to 6, ↑ ↓", "Pick a slider, and move it"],
  ["N", "Next body for the sliders"],
  ["C", "Next colour field"],
  ["Q, G, L", "QR code, gallery, lessons"],
  ["B or .", "Black screen"],
  ["F, Esc", "Full screen, leave"],
];

function click(by: 1 | -1) {
  if (useView.getState().lesson)
    withPart(
      () => import("../lessons/course"),
      ({ readOn }) => readOn(by),
    );
  else if (by > 0) togglePlaying();
  else restart();
}

function nextField() {
  const fields = fieldChoice.values.slice(0, 3);
  setViewParameter("range", undefined);
  fieldChoice.set(fields[(fields.indexOf(fieldChoice.get()) + 1) % fields.length]);
}

const pickSlider = (index: number) =>
  document.querySelectorAll<HTMLElement>(".mode-bar .slider [type=range]")[index]?.focus();

/** Each of these keys also closes what it opens. */
const dialogKeys: Partial<Record<string, DialogName>> = { q: "qr", g: "gallery", l: "lessons" };

/** Clickers send Page Down and Page Up or the arrows, F5 and Escape, and B or a full stop. */
export function presenterAction({ key, target }: KeyboardEvent, toggleBlank: () => void): (() => void) | undefined {
  if (isTyping(target) && !key.startsWith("Page")) return undefined;
  const dialog = dialogKeys[key.toLowerCase()];
  if (dialog && dialog === useDialog.getState().shown) return closeDialog;
  if (document.querySelector("dialog[open], :popover-open")) return undefined;
  if (dialog) return () => showDialog(dialog);
  const isOnButton = target instanceof Element && target.matches("button, a");
  if (/^[1-6]$/.test(key)) return () => pickSlider(Number(key) - 1);
  const actions: Record<string, (() => void) | undefined> = {
    pagedown: () => click(1),
    arrowright: () => click(1),
    pageup: () => click(-1),
    arrowleft: () => click(-1),
    " ": isOnButton ? undefined : togglePlaying,
    s: stepOnce,
    r: restart,
    n: selectNextMovingBody,
    c: nextField,
    b: toggleBlank,
    ".": toggleBlank,
    f: fillScreen,
    f5: fillScreen,
    escape: stopPresenting,
  };
  return actions[key.toLowerCase()];
}
