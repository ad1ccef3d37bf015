import type { Dispatch, KernelName, Plan } from "../backends/backend";
import { constants } from "../kernels/compiled";
import type { Model } from "../model/model";

/** The time step, as the kernels that it runs. Both back ends follow it. */
export function planStep({ grid, solids, springCount }: Model, isSealed: boolean, hasWindkessel: boolean): Plan {
  const over = (count: number, ...kernels: KernelName[]): Dispatch[] =>
    kernels.filter(() => count > 0).map((kernel) => ({ kernel, count }));
  // A transform has a workgroup for each pair of lines in each plane.
  const transform = (planes: number, ...kernels: KernelName[]) =>
    kernels.flatMap((kernel) => over((planes * (kernel.endsWith("X") ? grid.rows : grid.columns)) / 2, kernel));
  const wallGroups = Math.ceil((grid.columns + grid.rows + 1) / constants.FAN_IN);
  const cells = grid.nx * grid.ny;
  const hasSolids = solids.parts.length > 0;
  const together = (kernel: KernelName) => over(Number(hasSolids), kernel);
  const byIsland = (kernel: KernelName) => over(solids.parts.length, kernel);

  const carryFluid = [
    ...over(grid.plane, "prepareFluid"),
    ...over(cells, "carry"),
    ...over(Number(grid.sides.includes("periodic")), "conserveMomentum"),
  ];
  const predictSolids = [
    ...over(solids.nodeCount, "predictNodes"),
    ...over(solids.elementCount, "linearise"),
    ...over(solids.tables.outline.length / 2 + springCount, "findLinks"),
    ...over(solids.elementCount, "storeMatrices"),
    ...together("findIslands"),
    ...byIsland("proposeMotion"),
    ...(isSealed ? byIsland("proposeChange") : []),
  ];
  const prepareLoad = [...(isSealed ? byIsland("balanceVolume") : []), ...together("scaleLoads")];
  const holdWalls = [
    ...over(wallGroups, "traceWalls"),
    ...over(Number(hasWindkessel), "traceOutlets"),
    ...over(wallGroups, "solveWalls"),
    ...over(grid.plane, "stickToWalls"),
    ...over(hasWindkessel ? grid.plane : 0, "pushOnOutlets"),
  ];
  const solveStokes = [
    ...over(grid.plane, "assembleLoad"),
    ...transform(3, "toModesAlongX", "toModesAlongY"),
    ...over(grid.plane, "solveModes"),
    ...(grid.sides.includes("wall") || hasWindkessel ? holdWalls : []),
  ];
  const reduceSlip = [
    ...transform(hasSolids ? 3 : 0, "toWindowAlongY", "toWindowAlongX"),
    ...over(solids.elementCount, "gather"),
    ...byIsland("measureSlip"),
    ...together("iterate"),
  ];
  const moveFluid = [...over(3 * grid.plane, "combineSolves"), ...transform(3, "toFlowAlongY", "toFlowAlongX")];
  const measure = [...over(cells, "measureCells"), ...over(solids.parts.length + 1, "report")];

  return {
    start: [...carryFluid, ...predictSolids, ...prepareLoad],
    iteration: [...over(solids.elementCount, "spread"), ...solveStokes, ...reduceSlip],
    between: [...byIsland("proposeChange"), ...prepareLoad],
    maxRepeats: hasSolids ? constants.MAX_SOLVES : 1,
    finish: [...moveFluid, ...over(solids.nodeCount, "moveSolids"), ...measure],
  };
}
