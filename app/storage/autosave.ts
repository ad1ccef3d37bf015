import { isSameScene, type Scene } from "../../solver/doors/scene";
import { showHint } from "../state/notices";
import { type Opening, openScene } from "../state/scene";
import { useView } from "../state/view";
import { type Drawing, readDrawing, writeDrawing } from "./drawings";
import { newKey, readItem, removeItem, writeItem } from "./local";

/** The key that names the drawing to come back to. It is absent while a preset, link or file is on screen unedited. */
const resumeKey = "resume";

/** The drawing on screen, as this tab last read or wrote it. */
let current: Pick<Drawing, "id" | "savedAt"> | undefined;
let hasWarned = false;

const writer = newKey();

/** What an entry of the browser's history keeps of the drawing on screen. */
export interface Bookmark {
  drawing?: string;
  savedAt?: number;
  writer: string;
}

export const currentBookmark = (): Bookmark => ({ drawing: current?.id, savedAt: current?.savedAt, writer });

export function saveDrawing(scene: Scene) {
  const { mode, ...view } = useView.getState();
  if (mode === "embed") return;
  // If another tab has saved over it meanwhile, both versions are kept.
  const isOwn = current && readDrawing(current.id)?.savedAt === current.savedAt;
  const savedAt = Date.now();
  const id = isOwn ? current!.id : newKey();
  current = { id, savedAt };
  const isLasting = writeDrawing({ id, savedAt, writer, scene, view });
  writeItem(resumeKey, id);
  if (isLasting || hasWarned) return;
  hasWarned = true;
  showHint("This browser’s storage is full or blocked, so there is no autosave. Keep the link, or save a file.");
}

/** Another scene has taken the screen. The drawing stays in the list. */
export function leaveDrawing() {
  if (current && readItem(resumeKey) === current.id) removeItem(resumeKey);
  current = undefined;
}

export function openDrawing(drawing: Drawing, settings: Omit<Opening, "scene"> = {}) {
  openScene({ scene: drawing.scene, view: drawing.view, ...settings });
  current = drawing;
  writeItem(resumeKey, drawing.id);
}

/** Opens an entry of the browser's history, from the scene in its address and its bookmark. */
export function openBookmarked(opening: Opening, bookmark: Bookmark | null) {
  const drawing = readDrawing(bookmark?.drawing ?? "");
  if (!drawing) return openScene(opening);
  const { scene, ...settings } = opening;
  // The autosave may be a moment newer than the entry that it belongs to.
  const isOwnLatest = drawing.writer === bookmark?.writer && drawing.savedAt >= Number(bookmark?.savedAt);
  if (isOwnLatest || isSameScene(drawing.scene, scene)) return openDrawing(drawing, settings);
  // Another tab has saved over it, or storage was too full for the last edits.
  openScene(opening);
  showHint("The saved drawing differs from this one, so My drawings now has both.");
  saveDrawing(scene);
}

export const drawingToResume = () => readDrawing(readItem(resumeKey) ?? "");
