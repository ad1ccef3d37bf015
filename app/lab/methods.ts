import { conflictIn } from "../../solver/doors/lab";
import {
  type Addition,
  additions,
  type ChoiceKey,
  choiceKeys,
  completeMethod,
  defaultMethod,
  hasAddition,
  hasPlaceFor,
  isSwitchedOn,
  isUsuallyOn,
  type Method,
  writtenMethod,
} from "../../solver/doors/scene";
import { switches } from "./switches";

export const choices: { [Key in ChoiceKey]: { label: string; options: Record<Method[Key], string> } } = {
  coupling: {
    label: "Coupling",
    options: {
      multiplier: "Implicit multiplier",
      explicit: "Explicit immersed boundary",
      "one-field": "One-field interpolation",
      "dirichlet-neumann": "Dirichlet-Neumann",
      aitken: "Dirichlet-Neumann with Aitken",
      loose: "Loose Dirichlet-Neumann",
      "robin-neumann": "Explicit Robin-Neumann",
    },
  },
  integrals: {
    label: "Integrals",
    options: { gauss: "Gauss rule", vertex: "Vertex rule", exact: "Exact intersection" },
  },
  preconditioner: {
    label: "Preconditioner",
    options: { robin: "Robin", triangular: "Block-triangular", diagonal: "Block-diagonal" },
  },
  timeScheme: { label: "Time scheme", options: { bdf2: "BDF2", "backward-euler": "Backward Euler" } },
  stress: { label: "Stress", options: { "traction-free": "Traction-free", linear: "P = κF" } },
  pressure: { label: "Pressure", options: { p1: "P1, with jumps", q1: "Q1, continuous", "q1-p0": "Q1 + P0" } },
  multiplier: { label: "Multiplier", options: { q1: "Q1", p0: "P0", "p0-bubble": "P0 with bubbles" } },
  transfer: {
    label: "Transfer",
    options: { elements: "Finite elements", delta: "Delta kernel", wendland: "Wendland" },
  },
};

export const meshRatios = { min: 0.1, max: 4 };
export const tolerances = { min: 1e-10, max: 0.1 };

/** Sets one choice, and puts back whichever others cannot go with it. */
export function withChoice(method: Method, key: ChoiceKey, value: string): Method {
  const next = { ...method, [key]: value };
  const harmless = { ...defaultMethod, timeScheme: "backward-euler" };
  for (let conflict = conflictIn(next); conflict; conflict = conflictIn(next)) {
    const loser = conflict.keys.findLast((other) => other !== key)!;
    Object.assign(next, { [loser]: harmless[loser] });
  }
  return next;
}

/** A switch that is back where the method started leaves no key behind. */
export function withSwitch(method: Method, name: Addition, isOn: boolean): Method {
  const { [name]: _before, ...rest } = method;
  return isSwitchedOn(rest, name) === isOn ? rest : { ...rest, [name]: isOn };
}

const chosenIn = (method: Method) => choiceKeys.filter((key) => key in writtenMethod(method));
const switchedIn = (method: Method, published = method.published) =>
  additions.filter((name) => isSwitchedOn(method, name) !== isUsuallyOn(name, published));

function describeChoice(method: Method, key: ChoiceKey): string {
  const text = (choices[key].options as Record<string, string>)[method[key]];
  return key === "pressure" || key === "multiplier" ? `${choices[key].label}: ${text}` : text;
}

const describeSwitch = (name: Addition, isOn: boolean) =>
  isOn ? switches[name].label : `No ${switches[name].label.toLowerCase()}`;

const describeNumber = {
  meshRatio: ({ meshRatio }: Method) => `Mesh ratio ${meshRatio ?? "auto"}`,
  tolerance: ({ tolerance }: Method) => `Tolerance ${tolerance?.toExponential() ?? "auto"}`,
};
const numberKeys = ["meshRatio", "tolerance"] as const;

/** How a method departs from the paper's, or from the default. */
function departures(given: Method, published: boolean): string[] {
  const method = { ...given, published };
  const switched = switchedIn(given, published).filter((name) => hasPlaceFor(given, name));
  return [
    ...chosenIn(method).map((key) => describeChoice(method, key)),
    ...switched.map((name) => describeSwitch(name, isSwitchedOn(given, name))),
    ...numberKeys.filter((key) => method[key]).map((key) => describeNumber[key](method)),
  ];
}

/** Names a method by where it departs from the default or from the paper, whichever is nearer. */
export function describeMethod(method: Method): string {
  const [fromPaper, fromDefault] = [true, false].map((published) => departures(method, published));
  if (fromDefault.length <= fromPaper.length) return fromDefault.join(" · ") || "Default method";
  const papersOwn = [choices.integrals.options.exact, choices.preconditioner.options.diagonal];
  const isPapers = fromPaper.every((part) => papersOwn.includes(part));
  return isPapers ? ["As published", ...fromPaper].join(" · ") : `Paper + ${fromPaper.join(" · ")}`;
}

/** These say how a choice is carried out, so a scheme that has no place for one does not differ by it. */
const details: Addition[] = ["warmStart", "exactMass", "wallMultiplier", "oneLinearisation", "heldArea"];

/** What a method has, wherever another one has something else. */
export function differences(method: Method, other: Method): string[] {
  const counts = (name: Addition) => !details.includes(name) || (hasPlaceFor(method, name) && hasPlaceFor(other, name));
  const switched = additions.filter((name) => counts(name) && hasAddition(method, name) !== hasAddition(other, name));
  return [
    ...choiceKeys.filter((key) => method[key] !== other[key]).map((key) => describeChoice(method, key)),
    ...switched.map((name) => describeSwitch(name, hasAddition(method, name))),
    ...numberKeys.filter((key) => method[key] !== other[key]).map((key) => describeNumber[key](method)),
  ];
}

/** Two methods that differ in one thing are named by that, which their full names would bury. */
export function describeBeside(method: Method, other: Method): string {
  const hasName = [method, other].some((one) => [true, false].some((from) => departures(one, from).length === 0));
  const own = differences(method, other);
  return own.length === 1 && !hasName ? own[0] : describeMethod(method);
}

/** A method in a link, such as `aitken,vertex,no-stabiliser,0.5`. The bare number is the mesh ratio. */
export function writeMethod(given: Partial<Method>): string {
  const method = completeMethod(given);
  const words = [
    method.published && "published",
    ...chosenIn(method).map((key) => method[key]),
    ...switchedIn(method).map((name) => (isSwitchedOn(method, name) ? name : `no-${name}`)),
    method.meshRatio,
    method.tolerance && `tolerance-${method.tolerance}`,
  ];
  return words.filter(Boolean).join(",") || "default";
}

const isWithin = (value: number, { min, max }: typeof meshRatios) => value >= min && value <= max;

/** What one word of a written method sets, if it means anything. */
export function choiceIn(word: string): Partial<Method> | undefined {
  // The multiplier's `q1` is never written, so that word is the pressure's.
  const key = choiceKeys.find((candidate) => Object.hasOwn(choices[candidate].options, word));
  const name = [...additions, "published" as const].find((candidate) => candidate === word.replace(/^no-/, ""));
  const tolerance = Number(/^tolerance-(.*)/.exec(word)?.[1]);
  if (key) return { [key]: word };
  if (name) return { [name]: name === word };
  if (isWithin(tolerance, tolerances)) return { tolerance };
  return isWithin(Number(word), meshRatios) ? { meshRatio: Number(word) } : undefined;
}

export const readMethod = (text: string): Method => completeMethod(Object.assign({}, ...text.split(",").map(choiceIn)));
