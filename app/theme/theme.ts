import { create } from "zustand";
import { readItem, writeItem } from "../storage/local";

export type Theme = "light" | "dark";

const colourNames = [
  "background",
  "surface",
  "hover",
  "line",
  "ink",
  "muted",
  "accent",
  "danger",
  "caution",
  "solid",
  "heavy",
  "light",
  "fixed",
  "outline",
  "series-0",
  "series-1",
  "series-2",
  "series-3",
  "series-4",
  "series-5",
] as const;

export type ColourName = (typeof colourNames)[number];

/** The CSS tokens, for code that paints on a canvas. */
export type Palette = Record<ColourName | "font", string> & { theme: Theme };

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

/** A theme's colours, whichever one the page is in. */
export function paletteOf(theme: Theme): Palette {
  const palette = applyTheme(theme);
  applyTheme(usePalette.getState().theme);
  return palette;
}

export const usePalette = create<Palette>(() => applyTheme(preferredTheme()));

export function setTheme(theme: Theme) {
  writeItem("theme", theme);
  usePalette.setState(applyTheme(theme));
}

systemDark.addEventListener("change", () => usePalette.setState(applyTheme(preferredTheme())));
