import type { Sizes } from "../backends/backend";
import { constants, structs } from "../kernels/compiled";
import { isActive } from "../scene/formulas";
import { isOneSweep, meshRatioOf } from "../scene/method";
import type { Scene } from "../scene/schema";
import { sideNodeCount } from "./fluid/boundary";
import { type Grid, gridOf } from "./fluid/grid";
import { StokesModes } from "./fluid/stokes";
import { heapLength, type Offsets } from "./records";
import { identityOf, immersedIn } from "./solid/parts";
import { buildSolids, type Solids } from "./solid/solids";
import { springCountOf } from "./solid/springs";

/** Steps between two readbacks, at most. */
export const MAX_BATCH = 32;

/** All that the sliders leave alone: the grid, the meshes, and where everything lies in the buffers. */
export interface Model {
  /** Equal for scenes that can share a model. */
  key: string;
  grid: Grid;
  modes: StokesModes;
  solids: Solids;
  springCount: number;
  /** Whether the solids' elements have bubbles. */
  hasBulges: boolean;
  tables: Partial<Record<keyof Offsets, Int32Array>>;
  at: Offsets;
  sizes: Sizes;
}

export function modelKeyOf(scene: Scene): string {
  const things = immersedIn(scene).map((thing) => [
    identityOf(thing),
    "meshSize" in thing ? (thing.meshSize ?? null) : null,
    "divisions" in thing ? (thing.divisions ?? null) : null,
    "material" in thing && thing.material === "hoop-fibres",
    thing.shape !== "surface" && isActive(thing),
  ]);
  const { box, method, sources } = scene;
  return JSON.stringify([
    box,
    gridOf(scene),
    things,
    meshRatioOf(method),
    method.multiplier,
    method.coupling,
    sources.length,
    springCountOf(scene),
  ]);
}

/** The length of each array in the heap. Those that are read back come first, and `sideNodes` follows them. */
function heapLengths(grid: Grid, { bases }: StokesModes, solids: Solids, scene: Scene) {
  const { plane, columns, rows } = grid;
  const { nodeCount, elementCount, parts, tables } = solids;
  const cells = grid.nx * grid.ny;
  const perSolve = (constants.MAX_SOLVES + 1) * nodeCount;
  const bulges = scene.method.multiplier === "p0-bubble" ? elementCount : 0;
  return {
    flow: 3 * plane,
    previousFlow: 2 * plane,
    elementStates: heapLength("ElementState", elementCount),
    stiffness: heapLength("Stiffness", elementCount),
    bodyStates: heapLength("BodyState", parts.length),
    bulges: heapLength("Bulge", bulges),
    remembered: isOneSweep(scene.method) || scene.method.multiplier !== "q1" ? nodeCount : 0,
    summary: heapLength("Summary", 1),
    residuals: heapLength("Residual", constants.MAX_SOLVES),
    fluidReports: heapLength("FluidReport", MAX_BATCH),
    bodyReports: heapLength("BodyReport", MAX_BATCH * parts.length),
    sideNodes: heapLength("SideNode", sideNodeCount(grid)),
    sources: heapLength("Source", scene.sources.length),
    springs: heapLength("Spring", springCountOf(scene)),
    drives: heapLength("Drive", scene.bodies.length),
    rulePoints: heapLength("RulePoint", constants.RULE_POINTS),
    bodyForce: 2 * plane,
    basesX: bases[0].floats.length / 4,
    basesY: bases[1].floats.length / 4,
    wallShapesX: columns,
    wallShapesY: rows,
    outletShapesX: columns,
    outletShapesY: rows,
    modeInverses: constants.MODE_INVERSE * plane,
    wallInverse: 4 * (columns + rows + 1) ** 2,
    wind: 2 * plane,
    lift: 2 * plane,
    cellLoads: constants.CELL_LOAD * cells,
    cellMeasures: cells,
    nodal: 3 * plane,
    halfway: 3 * plane,
    signals: 6 * plane,
    spectrum: 3 * plane,
    solutions: 3 * plane * (parts.length > 0 ? constants.MAX_SOLVES : 1),
    wallSlip: columns + rows + 1,
    wallForces: columns + rows + 1,
    predicted: nodeCount,
    trial: nodeCount + bulges,
    chunkBounds: Math.ceil(tables.outline.length / 2 / constants.CHUNK),
    cornerValues: 4 * elementCount + bulges,
    elementMatrices: 16 * elementCount + 9 * bulges,
    factor: 4 * tables.entryColumns.length,
    teamShares: 4 * constants.LANES * parts.length,
    paired: tables.pairs.length / 2,
    imbalance: nodeCount,
    rightSide: nodeCount,
    change: nodeCount,
    remainder: nodeCount,
    smoothed: nodeCount,
    search: nodeCount,
    product: nodeCount,
    spare: nodeCount,
    motions: perSolve,
    loads: perSolve,
    densities: perSolve,
    flows: perSolve,
    krylov: perSolve,
    enclosures: heapLength("Enclosure", constants.MAX_SOLVES * parts.length),
  };
}

function layOut<Name extends string>(lengths: Record<Name, number>): [Record<Name, number>, number] {
  let end = 0;
  const starts = Object.entries<number>(lengths).map(([name, length]) => [name, (end += length) - length]);
  return [Object.fromEntries(starts), end];
}

/** Takes the fluid's modes over from `previous` if the grid is the same. */
export function buildModel(scene: Scene, cellSize: number, previous?: Model): Model {
  const grid = gridOf(scene);
  const modes =
    previous && JSON.stringify(previous.grid) === JSON.stringify(grid) ? previous.modes : new StokesModes(grid);
  const solids = buildSolids(scene, cellSize);
  const springCount = springCountOf(scene);
  const tables = { axisX: modes.bases[0].integers, axisY: modes.bases[1].integers, ...solids.tables };
  const tableLengths = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, table.length]));
  const [inHeap, heap] = layOut(heapLengths(grid, modes, solids, scene));
  const [inTable, table] = layOut(tableLengths as Record<keyof typeof tables, number>);
  const [inCounters, counters] = layOut({
    spreadLoad: 12 * grid.plane,
    nodeLinks: constants.LINK_LIST * solids.nodeCount,
    islands: solids.parts.length,
    areDue: solids.parts.length,
    areFactorised: solids.parts.length,
  });
  const linkCount = (constants.CONTACTS_PER_NODE * solids.tables.outline.length) / 2 + springCount;
  const buffers = {
    params: structs.Params.words,
    at: structs.Offsets.words,
    heap: 4 * heap,
    table,
    counters,
    status: structs.Status.words,
    // A binding cannot be empty.
    bodies: structs.Body.words * Math.max(1, solids.parts.length),
    nodes: structs.Node.words * Math.max(1, solids.nodeCount),
    elements: structs.Element.words * Math.max(1, solids.elementCount),
    links: structs.Link.words * Math.max(1, linkCount),
  };
  const at = { ...inHeap, ...inTable, ...inCounters };
  return {
    key: modelKeyOf(scene),
    grid,
    modes,
    solids,
    springCount,
    hasBulges: scene.method.multiplier === "p0-bubble",
    tables,
    at,
    sizes: { buffers, heapRead: 4 * at.sideNodes },
  };
}
