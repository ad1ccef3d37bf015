import { presetNames, presets } from "../../solver/doors/presets";
import { choiceKeys, matchName, parseNumber } from "../../solver/doors/scene";
import { cellSizeOf, sequence } from "../../solver/doors/shapes";
import type { Study, StudyRun } from "../../solver/doors/study";
import { formatNumber } from "../controls/numbers";
import { choices, describeMethod } from "../lab/methods";

// How a study's runs are laid out and named on a chart.

export interface Dimension {
  title: string;
  labels: string[];
  /** If every value is a number. */
  numbers?: number[];
  indexOf(run: StudyRun): number;
}

export const keyLabels: Record<string, string | undefined> = {
  density: "Density ratio",
  stiffness: "Stiffness ratio",
  poisson: "Poisson ratio",
  reynolds: "Reynolds number",
  timeStep: "Time step",
  "box.cells": "Cells",
  "method.meshRatio": "Mesh ratio",
  ...Object.fromEntries(choiceKeys.map((key) => [`method.${key}`, choices[key].label])),
};

function labelOf(key: string, value: string, run?: StudyRun): string {
  const choice = choiceKeys.find((name) => matchName(key, [`method.${name}`]));
  const method = run?.job?.scene.method;
  const preset = matchName(key, ["preset"]) && matchName(value, presetNames);
  if (preset) return presets[preset].scene.title;
  if (choice && method) return (choices[choice].options as Record<string, string>)[method[choice]];
  if (method && matchName(key, ["method", "method.published"])) return describeMethod(method);
  return matchName(key, ["box.cells"]) ? value.replace(",", "×") : value;
}

function axisDimension({ axes, runs }: Study, axis: number): Dimension {
  const { key, values } = axes[axis];
  const indexOf = ({ place }: StudyRun) => place[axis];
  // A pair such as 8,8 would pass for a number with a decimal comma.
  const numbers = matchName(key, ["box.cells", "box.size", "gravity"])
    ? []
    : values.flatMap((value) => parseNumber(value) ?? []);
  const title = keyLabels[key] ?? key;
  if (numbers.length === values.length)
    return { title, labels: numbers.map((value) => formatNumber(value, 4)), numbers, indexOf };
  const runWith = (index: number) => runs.find((run) => run.job && indexOf(run) === index);
  return { title, labels: values.map((value, index) => labelOf(key, value, runWith(index))), indexOf };
}

/** Its labels are those of the first ladder. */
function ladderDimension({ runs, ladder }: Study): Dimension {
  const isInTime = ladder!.halves === "step";
  const first = runs.find(({ job }) => job)!;
  const { box, timeStep } = first.job!.scene;
  const size = isInTime ? timeStep! : cellSizeOf(box);
  const numbers = sequence(ladder!.rungs, (rung) => size * 2 ** (first.rung - rung));
  const title = { step: "Time step", grid: "Cell size", both: "Cell size, with the step in proportion" }[
    ladder!.halves
  ];
  return { title, labels: numbers.map((value) => formatNumber(value)), numbers, indexOf: ({ rung }) => rung };
}

/** A curve of a chart, or a panel of a map. */
export interface Group {
  label: string;
  runs: StudyRun[];
}

const namedValue = ({ title, labels, numbers, indexOf }: Dimension, run: StudyRun) =>
  `${numbers ? `${title} ` : ""}${labels[indexOf(run)]}`;

/** A ladder goes across. Else the first two keys go across and up, but for methods that come last. */
export function layOut(study: Study): { across: Dimension; up?: Dimension; groups: Group[] } {
  const varied = [...study.axes.keys()].filter((axis) => study.axes[axis].values.length > 1);
  const dimensions = varied.map((axis) => axisDimension(study, axis));
  const endsInMethods =
    varied.length > 1 && /^method/i.test(study.axes[varied.at(-1)!].key) && !dimensions.at(-1)!.numbers;
  const [across, up] = study.ladder
    ? [ladderDimension(study)]
    : dimensions.splice(0, Math.min(2, dimensions.length - Number(endsInMethods)));
  const groups = new Map<string, Group>();
  for (const run of study.runs) {
    const place = dimensions.map(({ indexOf }) => indexOf(run)).join();
    if (!groups.has(place))
      groups.set(place, { label: dimensions.map((one) => namedValue(one, run)).join(", "), runs: [] });
    groups.get(place)!.runs.push(run);
  }
  return {
    across: across ?? { title: "", labels: ["This scene"], indexOf: () => 0 },
    up,
    groups: [...groups.values()],
  };
}

export function describeRun(study: Study, run: StudyRun): string {
  const values = study.axes.map((_, axis) => namedValue(axisDimension(study, axis), run));
  const scene = study.ladder && run.job?.scene;
  const sizes = scene ? [`${scene.box.cells.join("×")} cells`, `step ${formatNumber(scene.timeStep!)}`] : [];
  return [...values, ...sizes].join(", ") || "This run";
}
