import { columnsOf } from "../results/csv";
import { sampleNames } from "../results/samples";
import { SceneError } from "../scene/error";
import type { studyKeys } from "../scene/link";
import { readPoints } from "../scene/link/points";
import { numberProblem, parseNumber } from "../scene/read/number";
import { knownName } from "../scene/read/spelling";
import type { Scene } from "../scene/schema";
import { sequence } from "../scene/shape/geometry";
import { type Axis, readAxes, sceneWith } from "./axes";
import type { Job, Outcome } from "./job";
import { halvingNames, type Ladder, sceneOnRung } from "./ladder";
import { type Measure, readMeasure } from "./measures";

export const studyLimits = { runs: 400, rungs: 8 };

/** A study as a link's parameters or the command's options give it. */
export type Settings = Partial<Record<(typeof studyKeys)[number] | "probes", string>>;

export interface StudyRun {
  /** Which value of each axis it has. */
  place: number[];
  /** 0 outside a refinement. */
  rung: number;
  /** There is none if its scene is refused, and then its outcome is known from the start. */
  job?: Job;
  outcome?: Outcome;
}

export interface Study {
  axes: Axis[];
  ladder?: Ladder;
  measures: Measure[];
  /** The last axis changes fastest, and a ladder's rungs faster still. */
  runs: StudyRun[];
}

function readNumber(settings: Settings, key: keyof Settings): number | undefined {
  const text = settings[key];
  if (text === undefined) return undefined;
  const value = parseNumber(text);
  if (value === undefined) throw new SceneError([key], numberProblem(text));
  return value;
}

function readCount(settings: Settings, key: keyof Settings, least: number): number | undefined {
  const count = readNumber(settings, key);
  if (count === undefined || (Number.isInteger(count) && count >= least && count <= studyLimits.rungs)) return count;
  throw new SceneError([key], `must be a whole number from ${least} to ${studyLimits.rungs}, not ${count}.`);
}

function readLadder(settings: Settings): Ladder | undefined {
  const rungs = readCount(settings, "refine", 2);
  const stray = (["halve", "coarsen"] as const).find((key) => settings[key] !== undefined);
  if (!rungs && stray) throw new SceneError([stray], "has a meaning only together with refine.");
  if (!rungs) return undefined;
  const halves = knownName(settings.halve ?? "both", halvingNames, ["halve"]);
  return { rungs, halves, coarsen: readCount(settings, "coarsen", 0) ?? 0 };
}

function readTimes(settings: Settings): Pick<Job, "from" | "until"> {
  const [from = 0, until] = [readNumber(settings, "from"), readNumber(settings, "until")];
  if (until === undefined) throw new SceneError(["until"], "is required: the time to run to, such as 3.");
  if (until <= 0) throw new SceneError(["until"], `must be more than 0, not ${until}.`);
  if (from < 0 || from > until) throw new SceneError(["from"], `must be between 0 and until, ${until}, not ${from}.`);
  return { from, until };
}

function placesOn(axes: Axis[], rungs: number): Pick<StudyRun, "place" | "rung">[] {
  const count = axes.reduce((product, { values }) => product * values.length, rungs);
  if (count > studyLimits.runs)
    throw new SceneError(["vary"], `makes ${count} runs; the limit is ${studyLimits.runs}.`);
  return axes
    .reduce<number[][]>((places, { values }) => places.flatMap((place) => values.map((_, k) => [...place, k])), [[]])
    .flatMap((place) => sequence(rungs, (rung) => ({ place, rung })));
}

/** The one door for every study. A scene that is refused fails its own run, unless all are: that throws a SceneError. */
export function readStudy(base: Scene, settings: Settings): Study {
  const times = readTimes(settings);
  const axes = readAxes(settings.vary);
  const ladder = readLadder(settings);
  const probes = settings.probes ? readPoints(settings.probes, "probes") : [];
  const places = placesOn(axes, ladder?.rungs ?? 1);
  const scenes = places.map(({ place, rung }) => {
    try {
      const scene = sceneWith(
        base,
        axes.map(({ key, values }, axis) => [key, values[place[axis]]]),
      );
      return ladder ? sceneOnRung(scene, ladder, rung, times.until) : scene;
    } catch (error) {
      if (error instanceof SceneError) return error;
      throw error;
    }
  });
  const sound = scenes.filter((scene): scene is Scene => !(scene instanceof SceneError));
  if (sound.length === 0) throw scenes[0];

  const names = settings.measure?.split(",").filter((name) => name.trim()) ?? [];
  if (names.length === 0) throw new SceneError(["measure"], "is required: what to measure, such as last(body0.x).");
  const columns = [...new Set(sound.flatMap((scene) => columnsOf(scene, probes).map(([name]) => name)))];
  const measures = names.map((name) => readMeasure(name.trim(), columns));
  // A probe that is placed for another purpose must not make the runs differ.
  const measuredProbes = measures.some(({ of }) => of?.column.startsWith("probe")) ? probes : [];
  const sampled = sound.flatMap((scene) => sampleNames(scene, probes));
  const samplesEachStep = measures.some(({ of }) => of && of.statistic !== "last" && sampled.includes(of.column));

  const runs = scenes.map((scene, index): StudyRun =>
    scene instanceof SceneError
      ? { ...places[index], outcome: { kind: "failed", reason: scene.message } }
      : { ...places[index], job: { scene, probes: measuredProbes, ...times, samplesEachStep } },
  );
  return { axes, ladder, measures, runs };
}

/** Undefined while a run is to come, if it has failed, or if it has no such value, as a frequency without a period. */
export function valueOf({ of }: Measure, { outcome }: StudyRun): number | undefined {
  if (!outcome || outcome.kind === "failed") return undefined;
  if (!of) return Number(outcome.kind === "finished");
  const value = outcome.kind === "finished" ? outcome.columns[of.column]?.[of.statistic] : undefined;
  return Number.isFinite(value) ? value : undefined;
}
