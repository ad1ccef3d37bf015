import { operationOf } from "./operations";
import type { Tree } from "./parse";

// Interval arithmetic: bounds on a formula over a whole span, which no pulse can slip through as it does between samples.

export type Range = [low: number, high: number];

const ANY: Range = [-Infinity, Infinity];

const hull = (...values: number[]): Range => [Math.min(...values), Math.max(...values)];
const holdsZero = ([low, high]: Range) => low <= 0 && high >= 0;
/** Whether a range holds `phase` plus some whole number of periods. */
const holdsPhase = ([low, high]: Range, phase: number, period: number) =>
  Math.floor((high - phase) / period) >= Math.ceil((low - phase) / period);

/** For an operation that only rises or only falls with each of its values. */
function atCorners(name: string, first: Range, second: Range): Range {
  const operation = operationOf(name);
  const a = operation(first[0], second[0]);
  const b = operation(first[0], second[1]);
  const c = operation(first[1], second[0]);
  const d = operation(first[1], second[1]);
  return [Math.min(a, b, c, d), Math.max(a, b, c, d)];
}

function wave(name: string, angle: Range, crest: number): Range {
  const [low, high] = atCorners(name, angle, angle);
  return [holdsPhase(angle, crest + Math.PI, 2 * Math.PI) ? -1 : low, holdsPhase(angle, crest, 2 * Math.PI) ? 1 : high];
}

const notNegative = ([low, high]: Range): Range => [Math.max(0, low), Math.max(0, high)];

function rangeOfOperation(name: string, first: Range, second: Range): Range {
  switch (name) {
    case "sin":
      return wave(name, first, Math.PI / 2);
    case "cos":
      return wave(name, first, 0);
    case "tan":
      return holdsPhase(first, Math.PI / 2, Math.PI) ? ANY : atCorners(name, first, second);
    case "/":
      return holdsZero(second) ? ANY : atCorners(name, first, second);
    case "log":
    case "sqrt":
      return atCorners(name, notNegative(first), second);
    case "abs":
    case "^": {
      const isWhole = name === "abs" || (second[0] === second[1] && Number.isInteger(second[0]));
      const ends = atCorners(name, isWhole ? first : notNegative(first), second);
      return holdsZero(first) ? hull(...ends, ...atCorners(name, [0, 0], second)) : ends;
    }
    case "==":
    case "!=":
      return holdsZero(atCorners("-", first, second)) ? [0, 1] : atCorners(name, first, second);
    case "atan2":
      return holdsZero(first) && second[0] <= 0 ? [-Math.PI, Math.PI] : atCorners(name, first, second);
    case "mod": {
      const [low, high] = rangeOfOperation("/", first, second).map(Math.floor);
      return low === high ? atCorners(name, first, second) : hull(0, ...second);
    }
    default:
      return atCorners(name, first, second);
  }
}

/** Holds every value of a tree while its one variable stays in `span`. It may be too wide, but less so on a short span. */
export function rangeOver(tree: Tree, span: Range): Range {
  if (typeof tree === "number") return [tree, tree];
  if (typeof tree === "string") return span;
  const first = rangeOver(tree[1], span);
  const range = rangeOfOperation(tree[0], first, tree[2] === undefined ? first : rangeOver(tree[2], span));
  return range[0] <= range[1] ? range : ANY;
}
