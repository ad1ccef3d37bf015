import { forgoes, hasAddition, isPointwise, type Method } from "../../solver/doors/scene";

/** The linear system that a method solves in each step. */
export interface System {
  /** The symbols of the unknowns: velocity and pressure, then the solids' and the multiplier if they are in it. */
  unknowns: string[];
  blocks: string[][];
  /** What a preconditioner leaves out, or what sweeps take from the sweep before, as rows and columns. */
  dashed: [row: number, column: number][];
  caption: string;
}

const fluidAlone = (first: string, caption: string): System => ({
  unknowns: ["u", "p"],
  blocks: [
    [first, "−Bᵀ"],
    ["−B", ""],
  ],
  dashed: [],
  caption,
});

const FORCE_ON_FLUID: [number, number] = [0, 3];
const FLOW_AT_SOLID: [number, number] = [3, 0];
const SOLID_VELOCITY: [number, number] = [3, 2];

function lagOf(method: Method): Pick<System, "dashed" | "caption"> {
  const { coupling, preconditioner } = method;
  if (coupling === "loose") return { dashed: [SOLID_VELOCITY], caption: "Dashed: from the last step." };
  if (coupling === "robin-neumann") return { dashed: [SOLID_VELOCITY], caption: "Dashed: by inertia alone." };
  if (coupling !== "multiplier") return { dashed: [SOLID_VELOCITY], caption: "Dashed: from the last sweep." };
  if (preconditioner === "robin") return { dashed: [], caption: "C ties the two meshes together." };
  const triangular = forgoes(method, "warmStart") ? [FORCE_ON_FLUID] : [FLOW_AT_SOLID];
  const dashed = preconditioner === "diagonal" ? [FORCE_ON_FLUID, FLOW_AT_SOLID] : triangular;
  return { dashed, caption: "Dashed: not in preconditioner." };
}

/** `hasExtras` says that the solids have more than elasticity: excess inertia or viscosity, drag, springs or anchors. */
export function systemOf(method: Method, hasExtras: boolean): System {
  if (method.coupling === "one-field") return fluidAlone("A + DᵀZD", "D interpolates u onto the solid.");
  if (method.coupling === "explicit") {
    return hasExtras
      ? fluidAlone("A + DᵀZD", "Z holds all but elasticity.")
      : fluidAlone("A", "The solid is only a known force.");
  }
  const [coupling, transposed] = isPointwise(method) ? ["LD", "DᵀL"] : ["C", "Cᵀ"];
  // The paper solves for the position, and the rest for the velocity.
  const isPosition = forgoes(method, "warmStart");
  const stabiliser = hasAddition(method, "stabiliser") ? "−S" : "";
  const lag = lagOf(method);
  if (stabiliser && method.preconditioner !== "robin") lag.dashed.push([3, 3]);
  return {
    unknowns: ["u", "p", isPosition ? "X" : "V", "λ"],
    blocks: [
      ["A", "−Bᵀ", "", transposed],
      ["−B", "", "", ""],
      ["", "", isPosition ? "K" : "Z", "−Lᵀ"],
      [coupling, "", isPosition ? "−L/Δt" : "−L", stabiliser],
    ],
    ...lag,
  };
}
