import { defaultMethod } from "./default-method";
import type { Method } from "./schema";

export { defaultMethod };

export type ChoiceKey = keyof typeof defaultMethod;

export const choiceKeys = Object.keys(defaultMethod) as ChoiceKey[];

/** What can be added to the core paper's method. Each has a key of `method` that switches it. */
export const additions = [
  "coarseMesh",
  "warmStart",
  "exactMass",
  "wallMultiplier",
  "onePoint",
  "oneLinearisation",
  "predictedPosition",
  "areaPenalty",
  "solenoidal",
  "heldArea",
  "skin",
  "stabiliser",
  "contact",
  "damping",
  "guards",
] as const;

export type Addition = (typeof additions)[number];

/** The core paper's solid elements, over its cells: all of its bar's, and the short side of its annulus's. */
const PAPER_MESH_RATIO = 2 / 15;

export const isOneSweep = ({ coupling }: Partial<Method>) => coupling === "loose" || coupling === "robin-neumann";

/** Whether the fluid is solved alone, under the solids' velocity: a Dirichlet condition. */
export const imposesVelocity = ({ coupling }: Method) => ["dirichlet-neumann", "aitken", "loose"].includes(coupling);

/** Whether the solids read the flow at their nodes, with no integral to take. */
export const isPointwise = ({ coupling, transfer }: Method) =>
  coupling === "explicit" || coupling === "one-field" || transfer !== "elements";

/** Whether the coupling integrals belong to where the solids are heading, not to where they were. */
export const couplesAhead = (method: Method) =>
  method.coupling === "explicit" ? method.timeScheme === "bdf2" : hasAddition(method, "predictedPosition");

/** The choices that a method takes where it makes none. They never conflict with those that it does make. */
function usualChoices(given: Partial<Method>): Pick<Method, ChoiceKey> {
  const { published, coupling = "multiplier", multiplier = "q1" } = given;
  if (!published) return isOneSweep(given) ? { ...defaultMethod, timeScheme: "backward-euler" } : defaultMethod;
  const preconditioner = coupling === "multiplier" && multiplier === "q1" ? "triangular" : "robin";
  return { ...defaultMethod, integrals: "vertex", preconditioner, timeScheme: "backward-euler", stress: "linear" };
}

export const completeMethod = (given: Partial<Method>): Method => ({ ...usualChoices(given), ...given });

/** The inverse of `completeMethod`: only what has to be said. */
export function writtenMethod(method: Method): Partial<Method> {
  const usual: Partial<Method> = usualChoices(method);
  return Object.fromEntries(Object.entries(method).filter(([key, value]) => value !== usual[key as keyof Method]));
}

/** The paper's method has no addition, and the default has all but the skin. */
export const isUsuallyOn = (name: Addition, published = false) => !published && name !== "skin";

export const isSwitchedOn = (method: Method, name: Addition) => method[name] ?? isUsuallyOn(name, method.published);

/** Whether an addition's switch means anything, given the method's choices. */
export function hasPlaceFor(method: Method, name: Addition): boolean {
  const isImplicit = method.coupling !== "explicit";
  const hasNodalMultiplier = !isPointwise(method) && method.multiplier === "q1";
  const hasVertexRule = hasNodalMultiplier && method.integrals === "vertex";
  const isProjected = hasNodalMultiplier && (!hasVertexRule || isSwitchedOn(method, "exactMass"));
  const canSeal = method.pressure === "p1" && method.transfer === "elements";
  const places: Partial<Record<Addition, boolean>> = {
    coarseMesh: method.meshRatio === undefined,
    warmStart: method.preconditioner !== "robin",
    exactMass: hasVertexRule,
    wallMultiplier: isProjected,
    onePoint: method.multiplier !== "p0-bubble",
    oneLinearisation: isImplicit,
    predictedPosition: isImplicit,
    areaPenalty: isImplicit,
    solenoidal: canSeal,
    // A fluid that is given a membrane's velocity cannot tell the pressure inside it.
    heldArea: canSeal && isSwitchedOn(method, "solenoidal") && !imposesVelocity(method),
    skin: isProjected,
    stabiliser: isProjected,
    contact: isImplicit,
  };
  return places[name] ?? true;
}

export const hasAddition = (method: Method, name: Addition) => hasPlaceFor(method, name) && isSwitchedOn(method, name);

/** Whether it would be in use, were it not switched off. */
export const forgoes = (method: Method, name: Addition) => hasPlaceFor(method, name) && !isSwitchedOn(method, name);

/** The element size, in cells, of bodies that give none. If it is undefined, each kind of body has its own. */
export const meshRatioOf = (method: Method) => (forgoes(method, "coarseMesh") ? PAPER_MESH_RATIO : method.meshRatio);

export const backendNames = ["cpu", "webgpu"] as const;

export type BackendName = (typeof backendNames)[number];

/** However each is written. */
export const isSameMethod = (a: Method, b: Method) =>
  ([...choiceKeys, "meshRatio", "tolerance"] as const).every((key) => a[key] === b[key]) &&
  additions.every((name) => hasAddition(a, name) === hasAddition(b, name));

export const isDefaultMethod = (method: Method) => isSameMethod(method, defaultMethod);

/** Whether the kernels' own iteration can solve for the solids. If not, the lab does so on the host. */
export const suitsKernelIteration = (method: Method) =>
  (method.coupling === "multiplier" || method.coupling === "one-field") &&
  method.preconditioner === "robin" &&
  method.multiplier === "q1" &&
  method.tolerance === undefined &&
  !(["onePoint", "oneLinearisation", "exactMass", "wallMultiplier"] as const).some((name) => forgoes(method, name));

/** Whether the host must take part in each step, and so the CPU run it. Otherwise the kernels can, on any back end. */
export const needsLab = (method: Method) =>
  !suitsKernelIteration(method) || isPointwise(method) || method.integrals !== "gauss";
