// The buffers that every kernel shares. Units: a cell has area 1, the fluid density 1, and the flow speed about 1.

const GROUP = 64;
// Stokes solves in a step, at most: the first, and one for each coupling iteration.
const MAX_SOLVES = 11;
// With the porous surfaces.
const MAX_BODIES = 300;

// What the host sets for each step.
struct Params {
  cell: vec2f,
  // The cells along each axis.
  counts: vec2f,
  gravity: vec2f,
  // For the left, right, bottom and top: 1 if it is open, and 1 if it is neither open nor periodic.
  isOpen: vec4f,
  isClosed: vec4f,
  // Each side's Windkessel; see fluid/windkessel.wgsl.
  outletConductance: vec4f,
  outletStorage: vec4f,
  outletDrain: vec4f,
  // The cells after which each axis repeats, or 0.
  repeat: vec2f,
  // 1 for each of those along which convection can neither bring nor take momentum.
  keepsMomentum: vec2f,
  // The step, its ratio to the one before, and the time scheme: du/dt = (u - past) / tau, where
  // past = u0 + lag (u0 - u1).
  dt: f32,
  stepRatio: f32,
  tau: f32,
  lag: f32,
  viscosity: f32,
  // The viscosity of R, the preconditioner's stand-in for the fluid.
  resistance: f32,
  backflowLimit: f32,
  friction: f32,
  // Area per unit of time that the compressible bodies of a closed box must gain.
  forcedGrowth: f32,
  // The most that any one side or source is given to bring or take.
  supply: f32,
  stirRadius: f32,
  stirAt: vec2f,
  stirVelocity: vec2f,
  grabTo: vec2f,
  grabNode: i32,
  nx: i32,
  ny: i32,
  // A field is planes of rows x columns slots; see fluid/field.wgsl.
  columns: i32,
  rows: i32,
  plane: i32,
  nodeCount: i32,
  elementCount: i32,
  outlineCount: i32,
  springCount: i32,
  sourceCount: i32,
  bodyCount: i32,
  reportSlot: i32,
  hasConvection: i32,
  hasBodyForce: i32,
  hasDamping: i32,
  hasGuards: i32,
  hasCompressible: i32,
  hasContact: i32,
  couplesAhead: i32,
  isMultiplierP0: i32,
  integratesFully: i32,
  hasBulges: i32,
  isSealed: i32,
  isPeriodic: i32,
}

// Where each array starts. An array of the heap that is named after a struct, as `springs` is after Spring, holds that
// struct, and the build writes `springAt(index)` and `setSpring(index, record)` for it.
struct Offsets {
  // In `heap`: the state, which is read back.
  flow: i32,
  previousFlow: i32,
  elementStates: i32,
  stiffness: i32,
  bodyStates: i32,
  bulges: i32,
  remembered: i32,
  summary: i32,
  residuals: i32,
  fluidReports: i32,
  bodyReports: i32,
  // In `heap`: written by the host.
  sideNodes: i32,
  sources: i32,
  springs: i32,
  drives: i32,
  rulePoints: i32,
  bodyForce: i32,
  basesX: i32,
  basesY: i32,
  wallShapesX: i32,
  wallShapesY: i32,
  outletShapesX: i32,
  outletShapesY: i32,
  modeInverses: i32,
  wallInverse: i32,
  // In `heap`: the fluid's work space.
  wind: i32,
  lift: i32,
  cellLoads: i32,
  cellMeasures: i32,
  nodal: i32,
  halfway: i32,
  signals: i32,
  spectrum: i32,
  solutions: i32,
  wallSlip: i32,
  wallForces: i32,
  // In `heap`: the solids' work space.
  predicted: i32,
  trial: i32,
  chunkBounds: i32,
  cornerValues: i32,
  elementMatrices: i32,
  factor: i32,
  teamShares: i32,
  paired: i32,
  imbalance: i32,
  rightSide: i32,
  change: i32,
  remainder: i32,
  smoothed: i32,
  search: i32,
  product: i32,
  spare: i32,
  motions: i32,
  loads: i32,
  densities: i32,
  flows: i32,
  krylov: i32,
  enclosures: i32,
  // In `table`. Each list comes with the starts of its owners' stretches.
  axisX: i32,
  axisY: i32,
  corners: i32,
  nodeCornerStarts: i32,
  nodeCorners: i32,
  massStarts: i32,
  massEntries: i32,
  skinEntries: i32,
  outline: i32,
  edgeNeighbours: i32,
  edgeCovers: i32,
  tips: i32,
  bodyNodes: i32,
  bodyElements: i32,
  bodyEdges: i32,
  bodyEntries: i32,
  bodyLevels: i32,
  pairs: i32,
  rowStarts: i32,
  entryRows: i32,
  entryColumns: i32,
  columnStarts: i32,
  columnEntries: i32,
  termStarts: i32,
  terms: i32,
  runStarts: i32,
  runs: i32,
  levelRowStarts: i32,
  levelRows: i32,
  levelEntryStarts: i32,
  levelEntries: i32,
  // In `counters`.
  spreadLoad: i32,
  nodeLinks: i32,
  islands: i32,
  areDue: i32,
  areFactorised: i32,
}

// How far the step's iteration has come. Only a scheme that solves on the host writes it from there.
struct Status {
  // Fixed-point counts per unit of spread load.
  spreadScale: vec4f,
  solves: i32,
  isDone: i32,
  // The slots that the solids cover, in whole pairs.
  left: i32,
  right: i32,
  bottom: i32,
  top: i32,
  // Whether the driver has ended a loop early; see lanes.wgsl.
  wasCapped: i32,
  hasUnknownLaw: i32,
  // For the kernels in host/: the points handed over, and 0 if elasticity is explicit, or else 1.
  pointCount: i32,
  implicitShare: f32,
  speed: f32,
  slip: f32,
  // The step's result is the sum of its solves, weighted by these.
  weights: array<f32, MAX_SOLVES>,
  projectedResidual: array<f32, MAX_SOLVES>,
  rotations: array<vec2f, MAX_SOLVES>,
  hessenberg: array<array<f32, MAX_SOLVES>, MAX_SOLVES>,
  members: array<Member, MAX_BODIES>,
}

@group(0) @binding(0) var<uniform> params: Params;
@group(0) @binding(1) var<uniform> at: Offsets;
@group(0) @binding(2) var<storage, read_write> heap: array<vec4f>;
@group(0) @binding(3) var<storage, read> table: array<i32>;
@group(0) @binding(4) var<storage, read_write> counters: array<atomic<i32>>;
@group(0) @binding(5) var<storage, read_write> status: Status;
@group(0) @binding(6) var<storage, read> bodies: array<Body>;
@group(0) @binding(7) var<storage, read_write> nodes: array<Node>;
@group(0) @binding(8) var<storage, read_write> elements: array<Element>;
@group(0) @binding(9) var<storage, read_write> links: array<Link>;
