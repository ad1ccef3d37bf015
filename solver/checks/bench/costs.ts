import type { KernelName } from "../../backends/backend";
import { constants, structs } from "../../kernels/compiled";
import type { Model } from "../../model/model";
import { Records } from "../../model/records";
import { canPartFluid } from "../../model/solid/parts";
import { type IslandWork, most, REDUCTION, total } from "./islands";

type Phase = "convection" | "solids" | "transfer" | "stokes" | "iteration" | "reports";

export interface Cost {
  phase: Phase;
  flops: number;
  /** Each array that the kernel reads or writes counts once for each pass over it; caches serve the rest. */
  bytes: number;
  /** The rounds of its busiest lane's loops, each of which waits for a load. A barrier counts as one. */
  chain: number;
}

/** The shares of the grid's columns and rows that a transform covers. */
export type Coverage = [number, number];

const cost = (phase: Phase, flops: number, bytes: number, chain: number): Cost => ({ phase, flops, bytes, chain });

function transformCost(
  { grid, modes }: Model,
  axis: 0 | 1,
  planes: number,
  window: Coverage,
  isForward: boolean,
): Cost {
  const record = new Records("Axis", new Float32Array(modes.bases[axis].integers.buffer));
  const [size, widest, passes, residues] = (["size", "widest", "passes", "residues"] as const).map((field) =>
    record.get(0, field),
  );
  const slots = planes * grid.plane * (axis === 0 ? window[1] : 1);
  const width = Math.ceil(size * window[axis]);
  const turns = (items: number) => Math.ceil(items / constants.LINE_LANES);
  if (width <= widest) {
    const chain = isForward ? width * turns(size) : size * turns(width);
    return cost("stokes", 8 * slots * width, 32 * slots + 16 * planes * size * width, chain);
  }
  const chain = turns(2 * size) + passes * (turns(size / 2) + 1) + turns(size) * (residues + 2);
  return cost("stokes", slots * (12 + 34 * passes + 24 * residues), 64 * slots, chain);
}

/**
 * Operations counted from the kernels' loops, with rounded counts for their bodies. The factorisations and substitutions
 * are not among them; see islands.ts.
 */
export function costsOf(model: Model, load: Coverage, window: Coverage, { turns, factorisedElements }: IslandWork) {
  const { grid, solids } = model;
  const { plane, columns, rows } = grid;
  const { nodeCount, elementCount, tables, parts } = solids;
  const cells = grid.nx * grid.ny;
  const field = 16 * plane;
  const waves = columns + rows;
  const edges = tables.outline.length / 2;
  // A sealing line is cut into about two pieces of three points, which cost twice as much as a plain one.
  const pointsOf = (part: (typeof parts)[number]) => (canPartFluid(part) ? (part.mesh.isCurve ? 12 : 36) : 9);
  const points = total(parts.map((part) => part.elementCount * pointsOf(part)));
  const elementBytes = 4 * structs.Element.words * elementCount;
  const nodeBytes = 4 * structs.Node.words * nodeCount;
  const loadPlanes = load[0] * load[1] === 1 ? 3 : 2;
  const shared = (items: number) => Math.ceil(items / constants.LANES);
  const byTeam = (items: number) => Math.ceil(items / constants.FAN_IN) + constants.FAN_IN + 2;

  const massFlops = constants.MASS_STEPS * (4 * tables.massEntries.length + 20 * nodeCount);
  const massBytes = constants.MASS_STEPS * (4 * tables.massEntries.length + 48 * nodeCount);
  const massChain = constants.MASS_STEPS * (turns * (1 + 9 / constants.MASS_RUN) + 1);
  const costs: Record<KernelName, Cost> = {
    prepareFluid: cost("convection", 24 * plane, 6 * field, 4),
    carry: cost("convection", 3000 * cells, 6 * field + 16 * constants.CELL_LOAD * cells, 35),
    conserveMomentum: cost("convection", 50 * cells, 16 * (1 + 12) * cells, 2 * shared(cells) + REDUCTION),
    predictNodes: cost("solids", 10 * nodeCount, nodeBytes, constants.CHUNK),
    linearise: cost("solids", 1500 * elementCount, elementBytes + 200 * elementCount + nodeBytes, 16),
    findLinks: cost("solids", 2 * edges * (300 + 2 * edges), 256 * edges, edges / constants.CHUNK + 40),
    storeMatrices: cost("solids", 1200 * factorisedElements, 700 * factorisedElements, 16),
    findIslands: cost("solids", 20 * nodeCount, nodeBytes, shared(nodeCount) + parts.length + 3 * REDUCTION),
    proposeMotion: cost(
      "solids",
      massFlops + 550 * elementCount,
      massBytes + 2 * elementBytes,
      massChain + 30 * turns + 4 * REDUCTION,
    ),
    balanceVolume: cost("iteration", massFlops, massBytes, massChain + 4 * turns + REDUCTION),
    scaleLoads: cost("iteration", 4 * parts.length, 16 * parts.length, parts.length),
    spread: cost("transfer", 130 * points, 128 * elementCount + 72 * points, most(parts.map(pointsOf))),
    assembleLoad: cost("transfer", 30 * plane * load[0] * load[1], 14 * field * load[0] * load[1], 8),
    toModesAlongX: transformCost(model, 0, loadPlanes, load, true),
    toModesAlongY: transformCost(model, 1, loadPlanes, load, true),
    solveModes: cost("stokes", 264 * plane, (constants.MODE_INVERSE + 6) * field, 3),
    traceWalls: cost("stokes", 16 * plane, 3 * field, byTeam(Math.max(columns, rows))),
    solveWalls: cost("stokes", 32 * waves ** 2, 64 * waves ** 2, byTeam(waves)),
    stickToWalls: cost("stokes", 110 * plane, 18 * field, 3),
    traceOutlets: cost("stokes", 12 * plane, 2 * field, shared(plane) + REDUCTION),
    pushOnOutlets: cost("stokes", 110 * plane, 18 * field, 3),
    toWindowAlongY: transformCost(model, 1, 2, window, false),
    toWindowAlongX: transformCost(model, 0, 2, window, false),
    gather: cost(
      "transfer",
      150 * points,
      144 * elementCount + 2 * field * window[0] * window[1],
      most(parts.map(pointsOf)),
    ),
    measureSlip: cost(
      "iteration",
      massFlops + 120 * nodeCount,
      massBytes + nodeBytes,
      massChain + 12 * turns + REDUCTION,
    ),
    iterate: cost("iteration", 40 * nodeCount, 96 * nodeCount, 4 * shared(nodeCount) + 2 * REDUCTION),
    proposeChange: cost(
      "iteration",
      massFlops + 800 * elementCount,
      massBytes + 3 * elementBytes,
      massChain + 30 * turns + 2 * REDUCTION,
    ),
    combineSolves: cost("stokes", 48 * plane, 16 * field, 3),
    toFlowAlongY: transformCost(model, 1, 3, [1, 1], false),
    toFlowAlongX: transformCost(model, 0, 3, [1, 1], false),
    moveSolids: cost("solids", 100 * nodeCount, 2 * nodeBytes, 12),
    measureCells: cost("reports", 600 * cells, 3 * field, 1),
    report: cost(
      "reports",
      8 * cells + 600 * elementCount,
      16 * cells + elementBytes + nodeBytes,
      Math.max(shared(cells), 10 * most(parts.map((part) => shared(part.elementCount)))) + 13 * REDUCTION,
    ),
  };
  return costs;
}
