import { viewNames } from "./view-lists";

const plotNames = [
  "reference",
  "error",
  "energy",
  "area",
  "position",
  "angle",
  "force",
  "torque",
  "drive",
  "flow",
  "pressure",
  "iterations",
  "slip",
  "residual",
  "system",
  "inf-sup",
  "probes",
  "line",
] as const;
export type PlotName = (typeof plotNames)[number];

export const shownPlots = viewNames("plots", plotNames);
