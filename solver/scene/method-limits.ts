import { type ChoiceKey, defaultMethod, isOneSweep, isPointwise, suitsKernelIteration } from "./method";
import type { Method, Scene } from "./schema";
import { hasCompressibleBody, isFixed } from "./shape/placement";
import { hasOpenSide } from "./sides";

export function nameOf({ coupling }: Method): string {
  return {
    multiplier: "The implicit multiplier",
    explicit: "The explicit immersed boundary method",
    "one-field": "The one-field method",
    "dirichlet-neumann": "Dirichlet-Neumann coupling",
    aitken: "Dirichlet-Neumann coupling with Aitken relaxation",
    loose: "Loose Dirichlet-Neumann coupling",
    "robin-neumann": "Explicit Robin-Neumann coupling",
  }[coupling];
}

/** Two of a method's choices that cannot go together, and why, if it has such a pair. */
export function conflictIn(method: Method): { keys: ChoiceKey[]; reason: string } | undefined {
  const { coupling, integrals, preconditioner, multiplier, transfer } = method;
  const name = nameOf(method);
  const conflict = (first: ChoiceKey, second: ChoiceKey, reason: string) => ({ keys: [first, second], reason });
  if (coupling !== "multiplier" && preconditioner !== "robin") {
    return conflict(
      "coupling",
      "preconditioner",
      `${name} does not solve the multiplier's block system, so the block-${preconditioner} preconditioner has nothing to act on. Set the preconditioner back to Robin, or the coupling to the multiplier.`,
    );
  }
  if (isPointwise(method) && integrals === "exact") {
    const [key, who] =
      transfer === "elements" ? (["coupling", name] as const) : (["transfer", `The ${transfer} transfer`] as const);
    return conflict(
      key,
      "integrals",
      `${who} reads the flow at the solid's nodes only, so it has no coupling integrals to take exactly. Set the integrals back to the Gauss rule, or choose another ${key}.`,
    );
  }
  const nodal = (["coupling", "preconditioner", "transfer"] as const).find((key) => method[key] !== defaultMethod[key]);
  if (multiplier !== "q1" && nodal) {
    return conflict(
      "multiplier",
      nodal,
      `The ${nodal} "${method[nodal]}" needs one value of the multiplier at each node of the solid, and a P0 multiplier has one in each element. Set the multiplier back to Q1, or the ${nodal} to "${defaultMethod[nodal]}".`,
    );
  }
  if (isOneSweep(method) && method.timeScheme === "bdf2") {
    return conflict(
      "coupling",
      "timeScheme",
      `${name} is a scheme of first order, made for backward Euler. Set the time scheme to that, or choose another coupling.`,
    );
  }
  return undefined;
}

/** Why a scene cannot run with its method, if it cannot. */
export function refusalOf(scene: Scene): string | undefined {
  const { method } = scene;
  const conflict = conflictIn(method);
  if (conflict) return conflict.reason;
  const name = nameOf(method);
  if (method.coupling === "explicit" && scene.bodies.some((body) => "rigid" in body && body.rigid && !isFixed(body))) {
    return `${name} cannot move a rigid body: its stable time step falls to zero as the stiffness grows. Make the body elastic, or choose another coupling.`;
  }
  if (method.pressure !== "p1" && hasOpenSide(scene)) {
    return "A continuous pressure needs a box with no open side: the Stokes solve's modes would hold it at zero there. Close the box, or set the pressure back to discontinuous P1.";
  }
  if (
    hasCompressibleBody(scene) &&
    (!suitsKernelIteration(method) || isPointwise(method) || method.pressure !== "p1")
  ) {
    return "A compressible body has a pressure of its own, and only the default's system has an unknown for that: the papers' schemes are for incompressible solids. Set each Poisson ratio to 0.5, or go back to the default's coupling, preconditioner, spaces, transfer, tolerance, mass matrix, elements and linearisation.";
  }
  return undefined;
}
