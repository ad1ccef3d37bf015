import { create } from "zustand";
import { readItem, writeItem } from "../storage/local";

export type Theme = "light" | "dark";

const colourNames = [
  "background",
  "surface",
  "line",
  "ink",
  "muted",
  "accent",
  "danger",
  "solid",
  "fixed",
  "outline",
] as const;

/** The CSS tokens, for code that paints on a canvas. */
export type Palette = Record<(typeof colourNames)[number] | "font", string> & { theme: Theme };

const systemDark = matchMedia("(prefers-color-scheme: dark)");

function preferredTheme(): Theme {
  const stored = readItem("theme");
  if (stored === "light" || stored === "dark") return stored;
  return systemDark.matches ? "dark" : "light";
}

function applyTheme(theme: Theme): Palette {
  document.documentElement.dataset.theme = theme;
  const style = getComputedStyle(document.documentElement);
  const tokens = [...colourNames, "font"].map((name) => [name, style.getPropertyValue(`--${name}`).trim()]);
  return { ...Object.fromEntries(tokens), theme };
}

export const usePalette = create<Palette>(() => applyTheme(preferredTheme()));

export function setTheme(theme: Theme) {
  writeItem("theme", theme);
  usePalette.setState(applyTheme(theme));
}

systemDark.addEventListener("change", () => usePalette.setState(applyTheme(preferredTheme())));
