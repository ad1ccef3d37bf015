import { readScene, type Scene, writeScene } from "../../solver/doors/scene";
import type { View } from "../state/view";
import { keysStartingWith, readItem, removeItem, writeItem } from "./local";

/** An edited scene, as the autosave keeps it. Each has a key of its own, so that no drawing replaces another. */
export interface Drawing {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** Names the visit to the page that saved it. */
  writer?: string;
  scene: Scene;
  view: View;
}

const version = 1;
const prefix = "drawing:";

/** Returns whether the drawing will outlive the page. */
export function writeDrawing({ id, savedAt, writer, scene, view }: Drawing): boolean {
  return writeItem(prefix + id, JSON.stringify({ version, savedAt, writer, scene: writeScene(scene), view }));
}

/** Undefined if there is none, or if it is damaged or from a newer version. Such a one is left where it is. */
export function readDrawing(id: string): Drawing | undefined {
  try {
    const stored = JSON.parse(readItem(prefix + id) ?? "");
    if (stored.version !== version) return undefined;
    const view = Object.entries(stored.view ?? {}).filter(([, value]) => typeof value === "string");
    return {
      id,
      savedAt: Number(stored.savedAt) || 0,
      writer: stored.writer,
      scene: readScene(stored.scene),
      view: Object.fromEntries(view) as View,
    };
  } catch {
    return undefined;
  }
}

export const removeDrawing = (id: string) => removeItem(prefix + id);

/** The newest first. */
export function listDrawings(): Drawing[] {
  return keysStartingWith(prefix)
    .flatMap((key) => readDrawing(key.slice(prefix.length)) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);
}
