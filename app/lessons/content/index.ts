import type { Lesson } from "../lesson";
import { addedMass } from "./added-mass";
import { compressible } from "./compressible";
import { integrals } from "./integrals";
import { leaks } from "./leaks";
import { multiplier } from "./multiplier";
import { preconditioners } from "./preconditioners";
import { stepLimit } from "./step-limit";
import { twoMeshes } from "./two-meshes";
import { valves } from "./valves";

/** In the order of a course. */
export const lessons: Lesson[] = [
  twoMeshes,
  multiplier,
  stepLimit,
  addedMass,
  leaks,
  integrals,
  preconditioners,
  valves,
  compressible,
];
