import type { KernelName, Stage } from "../backends/backend";
import { constants } from "../kernels/compiled";
import type { Model } from "../model/model";

export type Operators = ReturnType<typeof operatorsOf>;

/**
 * The operators of a step, each as the kernels that apply it. The default method strings them into one plan, and the
 * classes beside this file apply them one by one, to a scheme's own vectors.
 */
export function operatorsOf(
  { grid, solids, springCount, hasBulges }: Model,
  isSealed: boolean,
  hasWindkessel: boolean,
) {
  const over = (count: number | boolean, ...kernels: KernelName[]): Stage[] =>
    count ? kernels.map((kernel) => ({ kernel, count: Number(count) })) : [];
  // A transform has a workgroup for each pair of lines in each plane.
  const transform = (...kernels: KernelName[]) =>
    kernels.flatMap((kernel) => over((3 * (kernel.endsWith("X") ? grid.rows : grid.columns)) / 2, kernel));
  const { nodeCount: nodes, elementCount: elements } = solids;
  const [cells, modes, bodies] = [grid.nx * grid.ny, grid.plane, solids.parts.length];
  const wallGroups = Math.ceil((grid.columns + grid.rows + 1) / constants.FAN_IN);
  const holdWalls = [
    ...over(wallGroups, "traceWalls"),
    ...over(hasWindkessel, "traceOutlets"),
    ...over(wallGroups, "solveWalls"),
    ...over(modes, "stickToWalls"),
    ...over(hasWindkessel && modes, "pushOnOutlets"),
  ];
  const prepareLoad = [...over(isSealed && bodies, "balanceVolume"), ...over(bodies > 0, "scaleLoads")];

  return {
    fluid: {
      /** Along its characteristics, which gives the load that it has without the solids. */
      carry: [
        ...over(modes, "prepareFluid"),
        ...over(cells, "carry"),
        ...over(grid.sides.includes("periodic"), "conserveMomentum"),
      ],
      /** The Stokes solve, with its sides: the velocity around the solids under the load that has been spread. */
      solve: [
        ...over(modes, "assembleLoad"),
        ...transform("toModesAlongX", "toModesAlongY"),
        ...over(modes, "solveModes"),
        ...(grid.sides.includes("wall") || hasWindkessel ? holdWalls : []),
        ...(bodies > 0 ? transform("toWindowAlongY", "toWindowAlongX") : []),
      ],
      move: [...over(3 * modes, "combineSolves"), ...transform("toFlowAlongY", "toFlowAlongX")],
    },
    solids: {
      /** Where their velocity and their drives take them, with R + Z, the force, the contacts and the springs there. */
      predict: [
        ...over(nodes, "predictNodes"),
        ...over(elements, "linearise"),
        ...over(solids.tables.outline.length / 2 + springCount, "findLinks"),
        ...over(elements, "storeMatrices"),
        ...over(bodies > 0, "findIslands"),
      ],
      /** Z and the force about another velocity, and R, each by itself. */
      linearise: over(elements, "lineariseAboutTrial"),
      surrogate: over(elements, "storeSurrogate"),
      move: [...over(hasBulges && elements, "moveBulges"), ...over(nodes, "moveSolids")],
    },
    coupling: {
      /** Cᵀ and C, by Gauss points or lines. */
      spread: over(elements, "spread"),
      gather: over(elements, "gather"),
      /** The same by a list of points, and what a skin and a membrane's area add to any such rule. */
      spreadPoints: over(1, "spreadPoints"),
      gatherPoints: over(1, "gatherPoints"),
      spreadOnOutlines: over(elements, "spreadOnOutlines"),
      gatherOnOutlines: over(elements, "gatherOnOutlines"),
      /** A membrane's pressure out of a load, and its area into a velocity. The iteration below has these within it. */
      separatePressures: over(bodies, "separateEnclosedPressures"),
      holdAreas: over(bodies, "holdEnclosedAreas"),
      finishAreas: over(1, "finishEnclosedAreas"),
    },
    /** GMRES on the slip, in which the solids move against R. */
    iteration: {
      guess: [...over(bodies, "proposeMotion"), ...over(isSealed && bodies, "proposeChange"), ...prepareLoad],
      takeSlip: [...over(bodies, "measureSlip"), ...over(bodies > 0, "iterate")],
      answerSlip: [...over(bodies, "proposeChange"), ...prepareLoad],
    },
    reports: { measure: [...over(cells, "measureCells"), ...over(bodies + 1, "report")] },
  };
}
