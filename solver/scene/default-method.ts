/** The method of a scene that chooses none. */
export const defaultMethod = {
  coupling: "multiplier",
  integrals: "gauss",
  preconditioner: "robin",
  timeScheme: "bdf2",
  stress: "traction-free",
  pressure: "p1",
  multiplier: "q1",
  transfer: "elements",
} as const;
