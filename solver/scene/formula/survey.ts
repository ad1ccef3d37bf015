import type { Point } from "../schema";
import { cyclic, sequence } from "../shape/geometry";
import { type Formula, functionOf, given, treeOf, uses, type Values } from ".";
import { Curve } from "./curve";
import type { Tree } from "./parse";

// What the solver must know of a formula before it runs: how fast it changes and how large it gets, in any units.

type Place = Omit<Values, "t">;
type Operation = Extract<Tree, unknown[]>;

/** Both ends and places between, spaced so that no wave has a node at all of them. */
const SHARES = [0, 0.13, 0.29, 0.5, 0.62, 0.77, 1];

/** The change of its value over which an operation does all that it will. */
const SWINGS: Record<string, number> = { sin: 2 * Math.PI, cos: 2 * Math.PI, tan: Math.PI, exp: 6, tanh: 6, floor: 1 };
const SWITCHES = ["<", "<=", ">", ">=", "min", "max"];
const REPEATING = ["sin", "cos", "tan", "floor", "mod"];
const TIMED = [...REPEATING, ...SWITCHES, "exp", "tanh"];

/** The first time at which something has come about. */
function firstTime(hasCome: (time: number) => boolean): number {
  let late = 1e-15;
  while (late < 1e15 && !hasCome(late)) late *= 2;
  if (late >= 1e15) return Infinity;
  for (let step = late / 4; step > 1e-12 * late; step /= 2) if (hasCome(late - step)) late -= step;
  return late;
}

/** A switch is as sudden as a swing of several times its delay. */
const switchTime = (isOn: (time: number) => boolean) => 6 * firstTime((time) => isOn(time) !== isOn(1e-15));

/** The period or the time of switching of one operation in a formula of t. */
function timeOf([name, left, right = 0]: Operation): number {
  // Each value in a long min or max is held against its neighbour, since all before it would take quadratic time.
  const isListed = SWITCHES.includes(name) && Array.isArray(left) && left[0] === name;
  const [first, second] = [isListed ? left[2]! : left, right].map(functionOf);
  if (SWITCHES.includes(name)) return switchTime((time) => first(time) < second(time));
  const swing = name === "mod" ? Math.abs(second(0)) : SWINGS[name];
  // An exp or a tanh that starts out flat does nothing until its value comes near zero.
  const isFlat = (time: number) => (name === "tanh" ? Math.abs(first(time)) : -first(time)) > swing;
  if ((name === "exp" || name === "tanh") && isFlat(0)) return switchTime(isFlat);
  const start = first(0);
  return swing ? firstTime((time) => Math.abs(first(time) - start) >= swing) : Infinity;
}

function timesWithin(tree: Tree, names: string[], times: number[] = []): number[] {
  if (!Array.isArray(tree)) return times;
  const [name, ...parts] = tree;
  for (const part of parts) timesWithin(part, names, times);
  if (names.includes(name)) times.push(timeOf(tree));
  return times;
}

const kept = new Map<string, unknown>();

function remembered<Result>(key: unknown[], make: () => Result): Result {
  const text = JSON.stringify(key);
  if (kept.size > 2000) kept.clear();
  if (!kept.has(text)) kept.set(text, make());
  return kept.get(text) as Result;
}

function placesFor(tree: Tree, [width, height]: Point): Place[] {
  const rows = uses(tree, "y") ? SHARES : [0];
  const columns = uses(tree, "x") || uses(tree, "s") ? SHARES : [0];
  return rows.flatMap((up) => columns.map((s) => ({ s, x: s * width, y: up * height })));
}

/** Places spread over a side, a body or the box, at which to watch a formula in time. The first is the most typical. */
export const watchedPlaces = ([width, height]: Point): Place[] =>
  SHARES.map((_, k) => ({
    s: cyclic(SHARES, 4 + k),
    x: cyclic(SHARES, 4 + k) * width,
    y: cyclic(SHARES, 2 + 3 * k) * height,
  }));

/** With 1 for each factor that does not depend on time, since it may be 0 at every watched place. */
function withoutProfiles(tree: Tree): Tree {
  if (!Array.isArray(tree)) return tree;
  const [name, first, second] = tree;
  const factor = (part: Tree) =>
    uses(part, "t") ? withoutProfiles(part) : typeof given(part, {}) === "number" ? part : 1;
  if (name === "+" || name === "-") return [name, withoutProfiles(first), withoutProfiles(second!)];
  if (name === "*") return [name, factor(first), factor(second!)];
  return name === "/" ? [name, factor(first), second!] : tree;
}

/** A formula as functions of time alone, between which no pulse or pole should hide. The first is the most typical. */
export function coursesOf(tree: Tree, box: Point): Tree[] {
  const places = watchedPlaces(box);
  if (!(["s", "x", "y"] as const).some((axis) => uses(tree, axis))) return [given(tree, {})];
  return [...places.map((place) => given(tree, place)), given(withoutProfiles(tree), places[0])];
}

/** The times over which a formula swings or switches, from the shortest. A polynomial has none. */
export const timeScalesOf = (formula: Formula, box: Point, names = TIMED): number[] =>
  remembered(["times", formula, box, names], () => {
    const times = timesWithin(given(treeOf(formula), watchedPlaces(box)[0]), names);
    return times.filter(Number.isFinite).sort((a, b) => a - b);
  });

/** Those of them that come round again. */
export const beatsIn = (formula: Formula, box: Point) => timeScalesOf(formula, box, REPEATING);

/** What is measured of a formula. A sway is its rate, integrated twice along s: what a curvature does to a line. */
export type Measure = "value" | "rate" | "free sway" | "clamped sway";

const SWAY_POINTS = 32;

function swayOf(rates: number[], isClamped: boolean): number[] {
  let [slope, offset] = [0, 0];
  const offsets = rates.map((rate) => (offset += (slope += rate / SWAY_POINTS) / SWAY_POINTS));
  if (isClamped) return offsets;
  const arms = offsets.map((_, k) => (k + 0.5) / SWAY_POINTS - 0.5);
  const meanOf = (weight: (k: number) => number) =>
    offsets.reduce((sum, value, k) => sum + value * weight(k), 0) / SWAY_POINTS;
  const [mean, tilt] = [meanOf(() => 1), meanOf((k) => 12 * arms[k])];
  return offsets.map((value, k) => value - mean - tilt * arms[k]);
}

/**
 * The largest size of a formula: through two of its longest swings, or if it has none, until the speed that `speedFrom`
 * makes of it has crossed the box. So a formula that grows for ever has a peak too.
 */
export function peakOf(formula: Formula, of: Measure, box: Point, speedFrom = (peak: number) => peak): number {
  const tree = treeOf(formula);
  if (typeof tree === "number") return of === "value" ? Math.abs(tree) : 0;
  return remembered([of, formula, box, speedFrom(1), speedFrom(4)], () => {
    const isSway = of !== "value" && of !== "rate";
    const places = isSway ? sequence(SWAY_POINTS, (k) => ({ s: (k + 0.5) / SWAY_POINTS })) : placesFor(tree, box);
    const curves = places.map((place) => functionOf(given(tree, place)));
    const scales = timeScalesOf(formula, box);
    const sizesAt = (time: number) => {
      const step = 1e-3 * Math.min(time, scales[0] ?? time);
      const values = curves.map((at) => (of === "value" ? at(time) : (at(time + step) - at(time)) / step));
      return (isSway ? swayOf(values, of === "clamped sway") : values).map(Math.abs).filter(Number.isFinite);
    };
    const largestAt = (time: number) => Math.max(0, ...sizesAt(time));
    if (!uses(tree, "t")) return largestAt(1);
    const isOver = (time: number) =>
      speedFrom(largestAt(time)) * time >= Math.min(...box) || sizesAt(time).length === 0;
    const horizon = scales.length > 0 ? 2 * scales[scales.length - 1] : Math.min(firstTime(isOver), 1e15);
    // The golden ratio spreads the samples evenly over every period.
    const shares = sequence(96, (k) => (k * 0.618034 + 1e-6) % 1);
    const sampled = Math.max(...shares.map((share) => largestAt(share * horizon)));
    if (of !== "value") return sampled;
    // A short pulse falls between the samples. A pole will stop the run, and only the way there counts.
    const pulses = watchedPlaces(box).flatMap((place) => {
      const curve = new Curve(given(tree, place));
      const end = (curve.poleIn([0, horizon]) ?? 2 * horizon) / 2;
      return curve.farthestOutside([-2 * sampled, 2 * sampled], [0, end]) ?? [];
    });
    return Math.max(sampled, ...pulses.map(largestAt));
  });
}
