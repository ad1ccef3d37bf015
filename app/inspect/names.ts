export const overlayNames = ["dye", "tracers", "streamlines", "arrows", "multiplier"] as const;
export type OverlayName = (typeof overlayNames)[number];

export const plotNames = [
  "reference",
  "energy",
  "area",
  "position",
  "force",
  "flow",
  "iterations",
  "slip",
  "residual",
  "system",
  "probes",
  "line",
] as const;
export type PlotName = (typeof plotNames)[number];
