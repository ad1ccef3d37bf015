import { temporal } from "zundo";
import { create } from "zustand";
import { openingPreset, type PresetName, presets } from "../../solver/doors/presets";
import { type BackendName, isSameScene, readScene, type Scene, SceneError } from "../../solver/doors/scene";
import { releaseClamps } from "./clamps";
import { inPageWords } from "./names";
import { dismiss, showHint } from "./notices";
import { useView, type View } from "./view";

export interface SceneState {
  scene: Scene;
  /** The preset that the scene came from. It may have been edited since. */
  preset?: PresetName;
  /** The view of a link that has named no scene. The opening one stands in, until its lesson or study brings another. */
  bareLink?: View;
  /** The back end that the link or the user has asked for. */
  backend?: BackendName;
  /** Counts the scenes opened so far: a change of scene that leaves it alone is an edit. */
  opened: number;
}

export const useScene = create<SceneState>()(
  temporal(() => ({ scene: readScene(presets[openingPreset].scene), opened: 0 }), {
    partialize: ({ scene }) => ({ scene }),
    equality: (a, b) => a.scene === b.scene,
    limit: 200,
  }),
);

export const currentScene = () => useScene.getState().scene;

const history = useScene.temporal.getState();

/** Edits of one group that follow each other this closely, in milliseconds, are undone as one. */
const groupingTime = 1000;
let lastEdit: { group?: string; time: number } = { time: 0 };

/** The scene as its reader takes it. If it is not valid, the user is told why. */
export function checkedScene(edited: Scene): Scene | undefined {
  try {
    return readScene(edited);
  } catch (error) {
    if (!(error instanceof SceneError)) throw error;
    showHint(inPageWords(error, edited));
    return undefined;
  }
}

/**
 * Changes the running scene: `edit` alters a copy, or returns another scene. If that is not valid, the scene stays, the
 * user is told why, and this returns false.
 */
export function editScene(edit: (draft: Scene) => Scene | void, group?: string): boolean {
  const draft = structuredClone(currentScene());
  const scene = checkedScene(edit(draft) ?? draft);
  if (!scene) return false;
  if (isSameScene(scene, currentScene())) return true;
  const released = releaseClamps(currentScene(), scene);
  if (released.length > 0) showHint(`${released.join(", ")} came loose: nothing is left to clamp to.`);
  const time = performance.now();
  if (group && group === lastEdit.group && time - lastEdit.time < groupingTime) history.pause();
  useScene.setState({ scene });
  history.resume();
  lastEdit = { group, time };
  return true;
}

export function undo() {
  lastEdit = { time: 0 };
  history.undo();
}

/** Tells of the edit that was just made, with a button that takes it back for as long as it is the last. */
export function offerUndo(text: string) {
  const after = currentScene();
  showHint(text, { label: "Undo", run: () => currentScene() === after && undo() });
}

export function redo() {
  lastEdit = { time: 0 };
  history.redo();
}

export interface Opening {
  scene: Scene;
  view?: View;
  preset?: PresetName;
  bareLink?: View;
  /** Null lets the device choose. Left out, the choice stays as it is. */
  backend?: BackendName | null;
}

/** Starts another scene from time zero. A drawing that it replaces stays in the autosave and the browser's history. */
export function openScene({ scene, preset, bareLink, view, backend = useScene.getState().backend }: Opening) {
  dismiss("error");
  // The scene goes first, so that the one it replaces is saved with its own view.
  useScene.setState(({ opened }) => ({ scene, preset, bareLink, backend: backend ?? undefined, opened: opened + 1 }));
  useView.setState({ ...(preset && presets[preset].view), ...view }, true);
  history.clear();
  lastEdit = { time: 0 };
}

/** Keeps the presenter or embed mode. */
export function openPreset(preset: PresetName) {
  const { mode } = useView.getState();
  openScene({ scene: readScene(presets[preset].scene), preset, view: mode ? { mode } : {} });
}

/** Undefined lets the device choose. */
export const chooseBackend = (backend?: BackendName) => useScene.setState({ backend });
