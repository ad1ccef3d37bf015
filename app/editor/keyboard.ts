import type { Point } from "../../solver/doors/scene";
import { scale } from "../../solver/doors/shapes";
import { easels } from "../picture/easel";
import { resetCamera, setCamera } from "../picture/transform";
import { mainRun, restart, stepOnce, togglePlaying } from "../run/playback";
import { chooseTool, itemOf, select, useEditor } from "../state/editor";
import type { Item } from "../state/names";
import { currentScene, redo, undo } from "../state/scene";
import { modeChoice } from "../state/view";
import { saveFile } from "../storage/files";
import { deleteItem, duplicateItem, transformItem } from "./actions";
import { cellSize, pivotOf } from "./as-shown";
import { pickFile } from "./opening";
import { focusPicture } from "./pointer-sheet";
import { allTools, toolWithId } from "./tools";

type Action = (() => void) | undefined;

const arrows: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const growth: Record<string, number> = { "+": 1.1, "=": 1.1, "-": 1 / 1.1 };
const turns: Record<string, number> = { "[": 15, "]": -15 };

function itemAction({ key, shiftKey }: KeyboardEvent, item: Item): Action {
  if (key === "Delete" || key === "Backspace") return () => deleteItem(item);
  if (key in arrows) return () => transformItem(item, { shift: scale(arrows[key], (shiftKey ? 4 : 1) * cellSize()) });
  if (key in growth) return () => transformItem(item, { pivot: pivotOf(item), factor: growth[key] });
  if (key in turns) return () => transformItem(item, { pivot: pivotOf(item), degrees: turns[key] });
  return undefined;
}

function cameraAction({ key }: KeyboardEvent): Action {
  const transform = easels.get(mainRun)?.transform;
  if (!transform || !(key in arrows || key in growth)) return undefined;
  const [x, y] = [transform.width / 2, transform.height / 2];
  const [right, up] = scale(arrows[key] ?? [0, 0], 40);
  return () => setCamera(transform.moved([x, y], [x - right, y + up], (growth[key] ?? 1) ** 2));
}

function commandAction({ key, shiftKey }: KeyboardEvent, item?: Item): Action {
  const commands: Record<string, Action> = {
    z: shiftKey ? redo : undo,
    y: redo,
    o: pickFile,
    d: item && (() => duplicateItem(item)),
  };
  return commands[key.toLowerCase()];
}

function saveFrom(target: Element) {
  // A field takes what is typed in it when it is left.
  if (isTyping(target)) {
    target.blur();
    target.focus();
  }
  saveFile();
}

function selectNextBody(item?: Item) {
  const index = item?.list === "bodies" ? item.index + 1 : 0;
  select(index < currentScene().bodies.length ? { list: "bodies", index } : undefined);
}

function actionOf(event: KeyboardEvent, target: Element): Action {
  const { tool, selection, snapping } = useEditor.getState();
  const item = itemOf(selection);
  // AltGr, which many keyboards need for brackets, reports as Ctrl and Alt together.
  const isCommand = (event.ctrlKey || event.metaKey) && !event.altKey;
  if (isCommand && event.key.toLowerCase() === "s") return () => saveFrom(target);
  if (isTyping(target) || document.querySelector(":popover-open")) return undefined;
  if (isCommand) return commandAction(event, item);
  if (target.matches("select") || (event.altKey && !event.ctrlKey)) return undefined;

  const picked = allTools.find(({ key }) => key === event.key.toLowerCase());
  const isOnControl = target.matches("button, input, summary, a");
  const general: Record<string, Action> = {
    ".": stepOnce,
    Home: target.matches("input") ? undefined : restart,
    "0": resetCamera,
    g: () => useEditor.setState({ snapping: !snapping }),
    Escape: () => (selection ? select(undefined) : chooseTool("hand")),
    " ": isOnControl ? undefined : togglePlaying,
    Enter: isOnControl ? undefined : (toolWithId(tool).useByKeyboard ?? (() => selectNextBody(item))),
  };
  if (picked) {
    return () => {
      chooseTool(picked.id);
      focusPicture();
    };
  }
  if (event.key in general) return general[event.key];
  if (target.matches("input") && event.key in arrows) return undefined;
  return item ? itemAction(event, item) : cameraAction(event);
}

export const isTyping = (target: EventTarget | null): target is HTMLInputElement | HTMLTextAreaElement =>
  target instanceof Element && target.matches("input[type=text], input:not([type]), textarea");

export function handleKey(event: KeyboardEvent) {
  const target = event.target instanceof Element ? event.target : document.body;
  if (modeChoice.get() !== "edit" || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  const action = actionOf(event, target);
  if (!action) return;
  event.preventDefault();
  action();
}
