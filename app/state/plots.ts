import { formerIndices } from "./same-bodies";
import { useScene } from "./scene";
import { viewList } from "./view-lists";

const bodyPlotNames = ["area", "position", "angle", "force", "torque", "drive", "surface"] as const;

const plotNames = [
  "reference",
  "error",
  "energy",
  ...bodyPlotNames,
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

/** A study's chart comes with the study, and is in the list only for what it shows. */
export const chartNames = ["study", ...plotNames] as const;
export type ChartName = (typeof chartNames)[number];

/** A word of a link's `plots`: the chart's name, and after a full stop what it shows, as in `position.2`. */
export function splitPlotWord(word: string): [name: string, choice: string] {
  const [name, ...choice] = word.split(".");
  return [name, choice.join(".")];
}

/** The choice is empty until one is made. */
type Entry = [name: ChartName, choice: string];

function inOrder(choices: Map<string, string>): Entry[] {
  return chartNames.flatMap((name): Entry[] => (choices.has(name) ? [[name, choices.get(name)!]] : []));
}

const entries = viewList(
  "plots",
  (text = "") => inOrder(new Map(text.split(",").map(splitPlotWord))),
  (list) => list.map((entry) => entry.filter(Boolean).join(".")).join(",") || undefined,
);

/** Undefined takes the chart off the list. */
export function setChartChoice(name: ChartName, choice: string | undefined) {
  const others = entries.get().filter(([other]) => other !== name);
  entries.set(choice === undefined ? others : inOrder(new Map(others).set(name, choice)));
}

export const useChartChoice = (name: ChartName) => new Map(entries.use()).get(name) ?? "";

const plotsIn = (list: Entry[]) => list.flatMap(([name]) => (name === "study" ? [] : name));

export const shownPlots = {
  names: plotNames,
  use: () => plotsIn(entries.use()),
  toggle: (name: PlotName, on: boolean) =>
    setChartChoice(name, on ? (new Map(entries.get()).get(name) ?? "") : undefined),
};

// A plot stays with its body when an edit renumbers them.
useScene.subscribe(({ scene, opened }, previous) => {
  if (opened !== previous.opened || scene === previous.scene) return;
  for (const [name, choice] of entries.get()) {
    if (!choice || !bodyPlotNames.some((other) => other === name)) continue;
    const index = formerIndices(previous.scene, scene).indexOf(Number(choice));
    setChartChoice(name, index < 0 ? "" : `${index}`);
  }
});
