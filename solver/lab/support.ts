import type { Method, Scene } from "../scene/schema";

export function nameOf({ coupling, preconditioner }: Method): string {
  if (coupling === "multiplier") {
    return preconditioner === "robin" ? "The implicit multiplier" : `The block-${preconditioner} preconditioner`;
  }
  return {
    explicit: "The explicit immersed boundary method",
    "one-field": "The one-field method",
    "dirichlet-neumann": "Dirichlet-Neumann coupling",
    aitken: "Dirichlet-Neumann coupling with Aitken relaxation",
  }[coupling];
}

export const isPointwise = ({ coupling }: Method) => coupling === "explicit" || coupling === "one-field";

/** Why a scene cannot run with its method, if it cannot. */
export function refusalOf({ method, bodies }: Scene): string | undefined {
  const { coupling, integrals, preconditioner } = method;
  const name = nameOf(method);
  const solids = bodies.filter((body) => body.shape !== "membrane").filter(({ anchor }) => anchor !== "all");
  if (coupling !== "multiplier" && preconditioner !== "robin") {
    return `${name} does not solve the multiplier's block system, so the block-${preconditioner} preconditioner has nothing to act on. Set the preconditioner back to Robin, or the coupling to the multiplier.`;
  }
  if (isPointwise(method) && integrals === "exact") {
    return `${name} reads the flow at the solid's nodes only, so it has no coupling integrals to take exactly. Set the integrals back to the Gauss rule, or choose another coupling.`;
  }
  if (coupling === "explicit" && solids.some(({ rigid }) => rigid)) {
    return `${name} cannot move a rigid body: its stable time step falls to zero as the stiffness grows. Make the body elastic, or choose another coupling.`;
  }
  const isCompressible = solids.some(({ poissonRatio, rigid }) => poissonRatio < 0.5 && !rigid);
  if (isCompressible && (coupling !== "multiplier" || preconditioner !== "robin")) {
    return `${name} has no unknown for the pressure in a compressible body. Set each Poisson ratio to 0.5, or use the multiplier with the Robin preconditioner.`;
  }
  return undefined;
}
