import {
  type Fields,
  isFields,
  matchName,
  numberProblem,
  parseNumber,
  SceneError,
  sceneSchema,
  suggestName,
} from "../../../solver/doors/scene";
import { readStudy } from "../../../solver/doors/study";
import type { Choice, Question, Setup, Tolerance } from "../lesson";
import { readBlock } from "./block";
import { lessonLimits as limits } from "./limits";
import type { Block } from "./outline";
import { linkOf } from "./setup";

// A question is a study of one run, so the keys that say what to run and to measure are a link's.

const ownKeys = ["ask", "because", "tolerance", "choices"] as const;
const runKeys = ["measure", "until", "from", "probes", "scene", "preset", ...Object.keys(sceneSchema.shape)];

function readText(value: unknown, ...path: string[]): string {
  if (typeof value === "object" || value === undefined || value === "") {
    throw new SceneError(path, "must be a text. One with a colon in it needs quotes.");
  }
  if (String(value).length > limits.questionLength) {
    throw new SceneError(path, `may have ${limits.questionLength} characters.`);
  }
  return String(value);
}

function readNumber(text: string, ...path: string[]): number {
  const value = parseNumber(text);
  if (value === undefined) throw new SceneError(path, numberProblem(text));
  return value;
}

function readTolerance(text: string): Tolerance {
  const size = readNumber(text.replace(/%$/, ""), "tolerance");
  if (size <= 0) throw new SceneError(["tolerance"], "must be more than 0, as in 5% or 0.01.");
  return { size, isPercentage: text.endsWith("%") };
}

function readCondition(written: string): Choice["when"] {
  const ending = matchName(written, ["holds", "diverges"]);
  if (ending) return ending;
  const [, first, word, last] = /^(?:(\S+) +(?=to ))?(to|below|above) +(\S+)$/.exec(written.toLowerCase()) ?? [];
  const number = (text: string) => readNumber(text, "choices", written);
  if (word === "below") return [-Infinity, number(last)];
  if (word === "above") return [number(last), Infinity];
  if (first && number(first) < number(last)) return [number(first), number(last)];
  throw new SceneError(["choices", written], 'must be like "below 1", "1 to 2", "above 2", "holds" or "diverges".');
}

function readChoices(given: unknown): Choice[] {
  const entries = isFields(given) ? Object.entries(given) : [];
  if (entries.length < 2 || entries.length > limits.choices) {
    throw new SceneError(["choices"], `must be 2 to ${limits.choices} indented lines such as "below 0: It sinks".`);
  }
  return entries.map(([when, text]) => ({ when: readCondition(when), text: readText(text, "choices", when) }));
}

function questionOf(fields: Fields, setup: Setup): Question {
  const [own, others]: Fields[] = [{}, {}];
  for (const [key, value] of Object.entries(fields)) {
    const name = matchName(key, ownKeys);
    if (name) own[name] = value;
    else if (matchName(key.split(".")[0], runKeys)) others[key] = value;
    else throw new SceneError([key], `unknown key. ${suggestName(key, [...ownKeys, ...runKeys])}`);
  }
  const ask = readText(own.ask, "ask");
  const because = own.because === undefined ? "" : readText(own.because, "because");
  if ((own.choices === undefined) === (own.tolerance === undefined)) {
    throw new SceneError([], "a question has either a tolerance, to ask for a number, or choices.");
  }
  const answer = own.choices === undefined ? readTolerance(String(own.tolerance)) : readChoices(own.choices);

  const { scene, view } = linkOf(others, setup);
  if (!scene) throw new SceneError([], "a question needs a scene to run. Give this step or an earlier one a setup.");
  const needsValue = !Array.isArray(answer) || answer.some(({ when }) => Array.isArray(when));
  const usual = { probes: setup.view.probes, measure: needsValue ? undefined : "stable" };
  const { measures, runs } = readStudy(scene, { ...usual, ...view });
  if (measures.length > 1 || (needsValue && !measures[0].of)) {
    throw new SceneError(["measure"], "must be one number of the run, such as last(body0.x).");
  }
  return { ask, because, answer, measure: measures[0], job: runs[0].job! };
}

export const readQuestion = (block: Block, setup: Setup) => readBlock(block, (fields) => questionOf(fields, setup));
