// The right-hand side of a Stokes solve:
//
//   f(v) = (past, v) / tau + the sides' share + C^T M^-1 g.
//
// A step's first solve takes everything. The later ones take only a change in the solids' load g, which is zero outside
// their window.

// The slots that a transform reads or writes.
struct Window {
  left: i32,
  right: i32,
  bottom: i32,
  top: i32,
  planes: i32,
}

fn wholeGrid() -> Window {
  return Window(0, params.columns, 0, params.rows, 3);
}

// It has no planes once the iteration has ended.
fn solidsWindow() -> Window {
  return Window(status.left, status.right, status.bottom, status.top, select(2 + params.hasCompressible, 0, status.isDone == 1));
}

fn loadWindow() -> Window {
  if (status.solves == 0) { return wholeGrid(); }
  return solidsWindow();
}

fn cellLoad(column: i32, row: i32, part: i32) -> vec4f {
  if (column < 0 || row < 0 || column >= params.nx || row >= params.ny) { return vec4f(); }
  return heap[at.cellLoads + CELL_LOAD * (row * params.nx + column) + part];
}

// Reads what the solids spread to a slot, and clears it for the next time.
fn takeSpread(slot: i32) -> vec4f {
  return takeFour(at.spreadLoad + 4 * slot);
}

@compute @workgroup_size(GROUP)
fn assembleLoad(@builtin(global_invocation_id) id: vec3u) {
  let slot = i32(id.x);
  let row = slot / params.columns;
  let column = slot - row * params.columns;
  if (status.isDone == 1 || row >= params.rows) { return; }
  var lower = vec4f();
  var upper = vec4f();
  var continuity = vec4f();
  if (column >= status.left && column < status.right && row >= status.bottom && row < status.top) {
    lower = takeSpread(slot) / status.spreadScale.x;
    upper = takeSpread(slot + params.plane) / status.spreadScale.x;
    if (params.hasCompressible == 1) { continuity = -takeSpread(slot + 2 * params.plane) / status.spreadScale.z; }
  } else if (status.solves > 0) {
    return;
  }
  if (status.solves == 0 && !isOnRim(column, row)) {
    let own = at.cellLoads + CELL_LOAD * (row * params.nx + column);
    let below = own - CELL_LOAD * params.nx;
    lower += heap[own] + heap[own - CELL_LOAD + 3];
    lower += heap[below + 2] + heap[below - CELL_LOAD + 5];
    upper += heap[own + 1] + heap[own - CELL_LOAD + 4];
    continuity += heap[own + 6];
  } else if (status.solves == 0) {
    lower += cellLoad(column, row, 0) + cellLoad(column - 1, row, 3);
    lower += cellLoad(column, row - 1, 2) + cellLoad(column - 1, row - 1, 5);
    upper += cellLoad(column, row, 1) + cellLoad(column - 1, row, 4);
    continuity += cellLoad(column, row, 6);
    lower += givenForces(2 * column, 2 * row);
    upper += givenForces(2 * column, 2 * row + 1);
  }
  heap[at.nodal + slot] = lower;
  heap[at.nodal + slot + params.plane] = upper;
  heap[at.nodal + slot + 2 * params.plane] = continuity;
}
