import type { Addition } from "../../solver/doors/scene";

/** What each addition to the paper's method buys, and what it costs. */
export const switches: Record<Addition, { label: string; trade: string }> = {
  coarseMesh: {
    label: "Coarse solid mesh",
    trade: "Elements nearly as large as cells make a step many times cheaper, but leak under the vertex rule.",
  },
  warmStart: {
    label: "Warm start",
    trade: "GMRES goes on from the last step and stops on the slip, which takes fewer iterations and leaves more slip.",
  },
  exactMass: {
    label: "Exact mass matrix",
    trade: "It keeps the solid's side of the constraint exact, but the vertex rule then misses even a linear flow.",
  },
  wallMultiplier: {
    label: "Multiplier on walls",
    trade: "A clamp on a wall then needs no special case, but the paper's GMRES takes several times the iterations.",
  },
  onePoint: {
    label: "One-point elements",
    trade: "A single layer bends like a beam and does not lock, but an element sees its strain only at its centre.",
  },
  oneLinearisation: {
    label: "Single linearisation",
    trade: "One linear solve replaces Newton's method, at the price of an error in the force when the velocity jumps.",
  },
  predictedPosition: {
    label: "Predicted position",
    trade: "Coupling where the solid is heading lets BDF2 be of second order, but that place is only a guess.",
  },
  areaPenalty: {
    label: "Area penalty",
    trade:
      "It stops a solid from leaking, but multiplies the block preconditioners' iterations and leaves P = κF alone.",
  },
  solenoidal: {
    label: "Solenoidal coupling",
    trade:
      "Thin, hollow and anchored bodies see a flow with no divergence at any point and so seal, for more iterations. It is off unless you ask for it.",
  },
  heldArea: {
    label: "Held membrane area",
    trade: "A sealed membrane keeps its area however taut it is, for one more unknown in the solve.",
  },
  skin: {
    label: "Skin",
    trade:
      "The flow sees a solid at its true size and its outline moves with the flow, for more work in each iteration.",
  },
  stabiliser: {
    label: "Stabiliser",
    trade: "It keeps the multiplier bounded on a fine solid mesh, by letting its roughest part slip.",
  },
  contact: {
    label: "Contact",
    trade: "Bodies cannot pass through each other or stick to a wall, but they stop a third of a cell apart.",
  },
  damping: {
    label: "Damping",
    trade: "It keeps a flow that the grid cannot resolve from blowing up, by taking energy from its smallest eddies.",
  },
  guards: {
    label: "Guards",
    trade:
      "Limits on stretch, crushing and a light body's inertia keep extreme runs alive, but depart from the material.",
  },
};
