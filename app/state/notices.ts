import { create } from "zustand";

export interface Notice {
  text: string;
  /** A hint fades by itself; an error stays until it is dismissed. */
  kind: "hint" | "error";
  action?: { label: string; run(): void };
}

const hintDuration = 6000;

/** The newest notice of each kind. */
export const useNotices = create<{ hint?: Notice; error?: Notice }>(() => ({}));

export function dismiss(kind: Notice["kind"]) {
  useNotices.setState({ [kind]: undefined });
}

let hintTimer: number | undefined;

export function showHint(text: string, action?: Notice["action"]) {
  useNotices.setState({ hint: { text, kind: "hint", action } });
  clearTimeout(hintTimer);
  hintTimer = window.setTimeout(() => dismiss("hint"), hintDuration);
}

export function showError(text: string, action?: Notice["action"]) {
  useNotices.setState({ error: { text, kind: "error", action } });
}

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
