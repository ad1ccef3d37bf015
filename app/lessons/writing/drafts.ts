import { create } from "zustand";
import { showDialog } from "../../state/dialogs";
import { useView } from "../../state/view";
import { keysStartingWith, newKey, readItem, removeItem, writeItem } from "../../storage/local";
import { textOf } from "../library";

/** A lesson's text as the autosave keeps it, with any mistakes that it has. */
export interface Draft {
  id: string;
  /** Milliseconds since 1970; zero until it is first changed. */
  savedAt: number;
  text: string;
  /** The lesson on screen that it has grown out of, as a link names it. */
  source?: string;
}

const version = 1;
const prefix = "lesson:";

/** Returns whether the draft will outlive the page. */
export const writeDraft = ({ id, savedAt, text, source }: Draft) =>
  writeItem(prefix + id, JSON.stringify({ version, savedAt, text, source }));

export const removeDraft = (id: string) => removeItem(prefix + id);

/** Undefined if there is none, or if it is damaged or from a newer version. Such a one is left where it is. */
function readDraft(id: string): Draft | undefined {
  try {
    const stored = JSON.parse(readItem(prefix + id) ?? "");
    if (stored.version !== version || typeof stored.text !== "string") return undefined;
    return { id, savedAt: Number(stored.savedAt) || 0, text: stored.text, source: stored.source };
  } catch {
    return undefined;
  }
}

/** The newest first. */
export const listDrafts = (): Draft[] =>
  keysStartingWith(prefix)
    .flatMap((key) => readDraft(key.slice(prefix.length)) ?? [])
    .sort((a, b) => b.savedAt - a.savedAt);

interface Writing {
  /** The one in hand. It stays so while the editor is closed. */
  draft?: Draft;
  /** The step that is being written, from zero. */
  step: number;
  /** Whether storage has refused the last change. */
  isUnsaved: boolean;
}

export const useWriting = create<Writing>(() => ({ step: 0, isUnsaved: false }));

/** Opens the editor on the draft that has this text or has grown out of the lesson so named, or else on a new one. */
export function editText(text: string, step = 0, name?: string) {
  const isItsDraft = (other: Draft) => other.text === text || (name && other.source === name);
  const draft = listDrafts().find(isItsDraft) ?? { id: newKey(), savedAt: 0, text };
  useWriting.setState({ draft, step, isUnsaved: false });
  showDialog("lessons");
}

export const putDraftAway = () => useWriting.setState({ draft: undefined });

export function changeDraft(text: string) {
  const { id, text: before, source } = useWriting.getState().draft!;
  const { lesson } = useView.getState();
  const isOnScreen = lesson && textOf(lesson) === before;
  // If another tab has saved over it meanwhile, both versions are kept.
  const isOwn = (readDraft(id)?.text ?? before) === before;
  const draft = { id: isOwn ? id : newKey(), savedAt: Date.now(), text, source: isOnScreen ? lesson : source };
  useWriting.setState({ draft, isUnsaved: !writeDraft(draft) });
}
