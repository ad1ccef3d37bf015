import type { Scene } from "../../solver/doors/scene";
import { showHint } from "../state/notices";
import { openScene } from "../state/scene";
import { useView } from "../state/view";
import { type Drawing, readDrawing, writeDrawing } from "./drawings";
import { newKey, readItem, removeItem, writeItem } from "./local";

/** The key that names the drawing to come back to. It is absent while a preset, link or file is on screen unedited. */
const resumeKey = "resume";

/** The drawing on screen, as this tab last read or wrote it. */
let current: Pick<Drawing, "id" | "savedAt"> | undefined;
let hasWarned = false;

export const currentDrawingId = () => current?.id;

export function saveDrawing(scene: Scene) {
  const { mode, ...view } = useView.getState();
  if (mode === "embed") return;
  // If another tab has saved over it meanwhile, both versions are kept.
  const isOwn = current && readDrawing(current.id)?.savedAt === current.savedAt;
  const savedAt = Date.now();
  const id = isOwn ? current!.id : newKey();
  current = { id, savedAt };
  const isLasting = writeDrawing({ id, savedAt, scene, view });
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

export function openDrawing(drawing: Drawing, settings: Omit<Parameters<typeof openScene>[0], "scene"> = {}) {
  openScene({ scene: drawing.scene, view: drawing.view, ...settings });
  current = drawing;
  writeItem(resumeKey, drawing.id);
}

export const drawingToResume = () => readDrawing(readItem(resumeKey) ?? "");
