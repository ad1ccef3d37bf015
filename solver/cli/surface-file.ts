import { writeFileSync } from "node:fs";
import { surfaceCsv } from "../results/csv";
import { surfaceStresses } from "../results/surface";
import type { Simulation } from "../step/types";
import { UsageError } from "./arguments";

/** Writes the header at once, so that a bad path costs no run. Returns the way to write the rows. */
export function startSurfaceFile(path: string): (simulation: Simulation) => void {
  try {
    writeFileSync(path, surfaceCsv([]));
  } catch (error) {
    throw new UsageError(`--surface: cannot write ${path}: ${(error as Error).message}.`);
  }
  return (simulation) => {
    const bodies = surfaceStresses(simulation.scene, simulation.discretisation, simulation.frame());
    writeFileSync(path, surfaceCsv(bodies));
  };
}
