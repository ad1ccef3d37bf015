import { presetNames, presets } from "../presets";
import { quote, SceneError } from "../scene/error";
import { applyOverrides, takesList } from "../scene/link/overrides";
import {
  bodiesUnder,
  densityRatio,
  poissonRatio,
  reynoldsNumber,
  stiffnessRatio,
  withDensityRatio,
  withPoissonRatio,
  withReynoldsNumber,
  withStiffnessRatio,
} from "../scene/ratios";
import { readScene } from "../scene/read";
import { numberProblem, parseNumber } from "../scene/read/number";
import { foldName, knownName, matchName, suggestName } from "../scene/read/spelling";
import { type Scene, sceneSchema } from "../scene/schema";

/** A key that a study varies, and its values, all as they were typed. */
export interface Axis {
  key: string;
  values: string[];
}

/** The sliders' numbers can be varied like keys. */
export const ratios = {
  density: { read: densityRatio, set: withDensityRatio },
  stiffness: { read: stiffnessRatio, set: withStiffnessRatio },
  poisson: { read: poissonRatio, set: withPoissonRatio },
  reynolds: { read: reynoldsNumber, set: withReynoldsNumber },
};

const ratioNames = Object.keys(ratios) as (keyof typeof ratios)[];
const heads = ["preset", ...ratioNames, ...Object.keys(sceneSchema.shape)];

const partsOf = (text: string, separator: string) =>
  text
    .split(separator)
    .map((part) => part.trim())
    .filter(Boolean);

/** Takes `KEY=A;B;C|KEY=A;B` apart, whatever is in it. */
export const splitAxes = (text = ""): Axis[] =>
  partsOf(text, "|").map((part) => {
    const [key, ...rest] = part.split("=");
    return { key: key.trim(), values: partsOf(rest.join("="), ";") };
  });

export const writeAxes = (axes: Axis[]) => axes.map(({ key, values }) => `${key}=${values.join(";")}`).join("|");

const haveDecimalCommas = (values: string[]) => values.every((value) => value.split(",").length === 2);

/** Numbers with commas or spaces between them, which might pass for one number, as 300,1000 would for 300.1. */
function isList(value: string, values = [value]): boolean {
  const parts = value.split(/[\s,]+/).filter(Boolean);
  if (!/[\s,]/.test(value) || parts.some((part) => parseNumber(part) === undefined)) return false;
  if (parseNumber(value) === undefined) return parts.length > 1;
  // Alone, only a zero beside a comma shows that it is a decimal one. Between semicolons, only hundreds cast doubt on it.
  if (values.length === 1) return !/^[^,]*,0\d|^\D?0?,|,$/.test(value);
  return !haveDecimalCommas(values) && /[1-9]\d*,[1-9]\d\d/.test(value);
}

/** Spells out a number that another one settles: 1,125 beside 1,25 is a decimal, and 1 500 beside 2 000 has thousands. */
function settled(values: string[]): string[] {
  const isGrouped = (value: string) => /^-?[1-9]\d{0,2}(\s\d{3})+$/.test(value);
  const hasThousands = values.some((value) => isGrouped(value) && /\s0/.test(value));
  const hasDecimals = haveDecimalCommas(values) && values.some((value) => parseNumber(value) !== undefined);
  return values.map((value) => {
    if (hasThousands && isGrouped(value)) return value.replace(/\s/g, "");
    return hasDecimals && /^-?[1-9]\d{0,2},\d{3}$/.test(value) ? value.replace(",", ".") : value;
  });
}

/** Reads the values as a field takes them, where spaces, or commas with spaces, may part numbers too. */
export function typedValues(key: string, typed: string): string[] {
  const text = typed.replaceAll("|", "").trim();
  const hasBothCommas = /,\s/.test(text) && /,\S/.test(text);
  const isSpaced = isList(settled([text])[0]) && !hasBothCommas && !takesList(key.split("."));
  return isSpaced ? text.split(/,?\s+/) : partsOf(text, ";");
}

export function readAxes(text?: string): Axis[] {
  const axes = splitAxes(text).map(({ key, values }) => ({
    key,
    values: takesList(key.split(".")) ? values : settled(values),
  }));
  axes.forEach(({ key, values }, index) => {
    const refusal = (problem: string) => new SceneError(["vary"], `${quote(key)} ${problem}`);
    const [head] = key.split(".");
    if (values.length === 0) throw refusal("has no values. Write them as in timeStep=0.01;0.02;0.04.");
    if (!matchName(head, heads)) throw refusal(`is not a key. ${suggestName(head, heads)}`);
    const list = !takesList(key.split(".")) && values.find((value) => isList(value, values));
    if (list) {
      const example = quote(`${key}=${list.replace(/[\s,]+/g, ";")}`);
      throw refusal(
        `has the value ${quote(list)}. Put semicolons between values, as in ${example}, and a point in a decimal.`,
      );
    }
    if (axes.findIndex((other) => foldName(other.key) === foldName(key)) < index) throw refusal("is varied twice.");
  });
  return axes;
}

function withRatio(scene: Scene, name: keyof typeof ratios, text: string): Scene {
  const value = parseNumber(text);
  if (value === undefined) throw new SceneError([name], numberProblem(text));
  if (value <= 0 && name !== "poisson") throw new SceneError([name], `must be more than 0, not ${value}.`);
  if (name !== "reynolds" && bodiesUnder(scene, name).length === 0) {
    throw new SceneError([name], "the scene has no moving body for this ratio to act on.");
  }
  return readScene(ratios[name].set(scene, value));
}

/** A preset replaces the scene, so it goes first. A ratio is measured against other keys, so it goes last. */
export function sceneWith(scene: Scene, settings: [key: string, value: string][]): Scene {
  const valueOf = (name: string) => settings.find(([key]) => matchName(key, [name]))?.[1];
  const preset = valueOf("preset");
  let changed = applyOverrides(
    preset ? readScene(presets[knownName(preset, presetNames, ["preset"])].scene) : scene,
    settings.filter(([key]) => !matchName(key, ["preset", ...ratioNames])),
  );
  for (const name of ratioNames) {
    const text = valueOf(name);
    if (text !== undefined) changed = withRatio(changed, name, text);
  }
  return changed;
}
