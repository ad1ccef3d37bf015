import { openingPreset, type PresetName, presets } from "../../solver/doors/presets";
import { type Link, readLink, readScene, writeLink } from "../../solver/doors/scene";
import { messageOf, showError, showHint, useNotices } from "../state/notices";
import { type Opening, openPreset, openScene, type SceneState, useScene } from "../state/scene";
import { modeChoice, useView, type View } from "../state/view";
import { currentBookmark, drawingToResume, leaveDrawing, openBookmarked, openDrawing, saveDrawing } from "./autosave";
import { linkMetaName } from "./site-files";

// The address always holds the scene on screen. Opening another scene adds an entry to the browser's history, and edits
// rewrite the present one.

function fragmentOf({ scene, preset, backend }: SceneState, view: View): string {
  const fragment = writeLink({ scene, preset, backend, view }, presets);
  if (!preset || !fragment.startsWith("#preset=")) return fragment;
  // A preset brings its own view, so its link names only what differs.
  const usual: View = presets[preset].view;
  const emptied = Object.keys(usual).map((key) => [key, key === "field" ? "speed" : ""]);
  const differences = Object.entries({ ...Object.fromEntries(emptied), ...view }).filter(
    ([key, value]) => usual[key] !== value,
  );
  return writeLink({ preset, backend, view: Object.fromEntries(differences) }, presets);
}

/** The fragment that reopens the scene on screen. An undefined value in `changes` leaves that parameter out. */
export function currentFragment(changes: Partial<View> = {}): string {
  const view = Object.entries({ ...useView.getState(), ...changes }).filter(([, value]) => value !== undefined);
  return fragmentOf(useScene.getState(), Object.fromEntries(view) as View);
}

/** Milliseconds from a change to its autosave. Browsers refuse a flood of history writes. */
const delay = 350;
let timer: number | undefined;
let isEdited = false;
let needsNewEntry = false;
/** The browser has moved to another entry already, which must not be overwritten with the scene that is leaving. */
let isNavigating = false;

function cancelRecording() {
  clearTimeout(timer);
  timer = undefined;
}

function writeEntry(write: "pushState" | "replaceState", state = useScene.getState()) {
  try {
    history[write](currentBookmark(), "", fragmentOf(state, useView.getState()));
  } catch {
    // A sandboxed frame has no history of its own.
  }
}

function record(state = useScene.getState()) {
  if (timer === undefined) return;
  cancelRecording();
  if (isEdited) saveDrawing(state.scene);
  const write = needsNewEntry && modeChoice.get() !== "embed" ? "pushState" : "replaceState";
  isEdited = needsNewEntry = false;
  if (!isNavigating) writeEntry(write, state);
}

export const flushAutosave = () => record();

/** Lets the scene that has just been opened take the present entry of the history, and not a new one. */
export const replaceEntry = () => void (needsNewEntry = false);

function recordSoon(wait = delay) {
  timer ??= window.setTimeout(record, wait);
}

function follow(state: SceneState, previous: SceneState) {
  if (state.opened === previous.opened) {
    isEdited ||= state.scene !== previous.scene;
    recordSoon();
    // A reload ignores what a closing page writes to its history, so the entry must name a new drawing at once.
    if (isEdited && !currentBookmark().drawing && modeChoice.get() !== "embed") record(state);
    return;
  }
  record(previous);
  leaveDrawing();
  needsNewEntry = !isNavigating;
  recordSoon(0);
}

function openingOf({ scene, preset, backend, view }: Link<PresetName>): Opening {
  const standIn = () => ({ scene: readScene(presets[openingPreset].scene), preset: openingPreset, bareLink: view });
  return { ...(scene ? { scene, preset } : standIn()), backend: backend ?? null, view };
}

/** Returns the link, or else tells the user what is wrong with it. */
function tryLink(text: string): Link<PresetName> | undefined {
  try {
    return readLink(text, presets);
  } catch (error) {
    showError(`This link cannot be opened. ${messageOf(error)}`);
    return undefined;
  }
}

/** `view` is laid over the link's own. */
export function openLink(text: string, view: View = {}) {
  const link = tryLink(text);
  if (link) openScene(openingOf({ ...link, view: { ...link.view, ...view } }));
}

/** A page that was saved with its scene opens on that, unless the address names another. */
const fragmentInAddress = () =>
  location.hash || (document.querySelector<HTMLMetaElement>(`meta[name=${linkMetaName}]`)?.content ?? "");

function openAddress() {
  isNavigating = true;
  record();
  const link = tryLink(fragmentInAddress());
  if (link) {
    openBookmarked(openingOf(link), history.state);
    // A copied tab has the same entry, so each visit signs it anew.
    if (currentBookmark().drawing) writeEntry("replaceState");
  }
  isNavigating = false;
  // Any other link stays in the address as it was written, to be corrected or varied.
  cancelRecording();
}

function openLatest() {
  const drawing = drawingToResume();
  isNavigating = true;
  if (drawing) openDrawing(drawing);
  else openPreset(openingPreset);
  isNavigating = false;
  if (drawing) showHint("Here is your last drawing.", { label: "Start afresh", run: () => openPreset(openingPreset) });
}

/** Opens what the address names, or else the last drawing, and keeps the address and the autosave up to date. */
export function connectAddress() {
  useScene.subscribe(follow);
  useView.subscribe(() => recordSoon());
  addEventListener("popstate", openAddress);
  addEventListener("pagehide", flushAutosave);
  document.addEventListener("visibilitychange", flushAutosave);

  if (!fragmentInAddress()) return openLatest();
  openAddress();
  if (useScene.getState().opened > 0) return;
  // The link is at fault. Something should run all the same, behind the message.
  const { error } = useNotices.getState();
  openLatest();
  cancelRecording();
  useNotices.setState({ error });
}
