// The Stokes problem of one step, for all v and q:
//
//   (u, v) / tau + mu (grad u + grad u^T, grad v) - (p, div v) = f(v),   (q, div u) = (q, source).
//
// Among the modes it is an 11x11 block for each pair of wave numbers. That makes every wall a slip side, and a force
// along the walls then takes the slip away.

// A block's inverse is 11 columns of three vec4f, with its unknowns in the order of a slot's planes.
const MODE_INVERSE = 33;

// All the modes' first columns come first, and so on, since most kernels need only some and memory limits their speed.
fn inverseColumn(place: i32, column: i32) -> vec4f {
  return heap[at.modeInverses + place + 3 * params.plane * column];
}

// The modes of the solve in hand. Each of a step's solves keeps its own.
fn solution() -> i32 {
  return at.solutions + 3 * params.plane * status.solves;
}

fn mixColumns(place: i32, first: i32, amounts: vec4f) -> vec4f {
  let front = inverseColumn(place, first) * amounts.xxxx + inverseColumn(place, first + 1) * amounts.yyyy;
  return front + inverseColumn(place, first + 2) * amounts.zzzz;
}

// A continuous pressure has a twelfth unknown, its twist in a cell. The inverse is symmetric, so its row is its column.
fn twistColumn(mode: i32, plane: i32) -> vec4f {
  let place = 3 * mode + 2;
  let first = 4 * plane;
  let last = select(inverseColumn(place, min(first + 3, 10)).w, 0.0, plane == 2);
  return vec4f(inverseColumn(place, first).w, inverseColumn(place, first + 1).w, inverseColumn(place, first + 2).w, last);
}

@compute @workgroup_size(GROUP)
fn solveModes(@builtin(global_invocation_id) id: vec3u) {
  let mode = i32(id.x);
  if (status.isDone == 1 || mode >= params.plane) { return; }
  let lower = heap[at.spectrum + mode];
  let upper = heap[at.spectrum + mode + params.plane];
  let continuity = heap[at.spectrum + mode + 2 * params.plane];
  let hasContinuity = status.solves == 0 || params.hasCompressible == 1;
  let into = solution() + mode;
  for (var plane = 0; plane < 3; plane++) {
    let place = 3 * mode + plane;
    var sum = mixColumns(place, 0, lower) + inverseColumn(place, 3) * lower.wwww;
    sum += mixColumns(place, 4, upper) + inverseColumn(place, 7) * upper.wwww;
    if (hasContinuity) { sum += mixColumns(place, 8, continuity); }
    if (status.solves == 0 && continuity.w != 0.0) { sum += twistColumn(mode, plane) * continuity.wwww; }
    heap[into + plane * params.plane] = sum;
  }
}

// The slip along the bottom and top for each wave along x, then along the left and right for each wave along y.
fn slipShare(wave: i32, member: i32) -> vec4f {
  var slip = vec4f();
  if (wave < params.columns) {
    let first = solution() + wave;
    for (var row = member; row <= params.ny; row += teamSize()) {
      slip += heap[first + row * params.columns].xzxz * heap[at.wallShapesY + row];
    }
  } else {
    let first = solution() + (wave - params.columns) * params.columns;
    for (var column = member; column <= params.nx; column += teamSize()) {
      let v = vec2f(heap[first + column].y, heap[first + column + params.plane].y);
      slip += v.xyxy * heap[at.wallShapesX + column];
    }
  }
  return slip;
}

fn wallForceShare(row: i32, member: i32) -> vec4f {
  let waves = outletRow() + 1;
  var force = vec4f();
  var first = at.wallInverse + 4 * (waves * row + member);
  let end = at.wallSlip + waves;
  for (var wave = at.wallSlip + member; wave < end; wave += teamSize()) {
    let slip = heap[wave];
    let front = heap[first] * slip.xxxx + heap[first + 1] * slip.yyyy;
    force += front + (heap[first + 2] * slip.zzzz + heap[first + 3] * slip.wwww);
    first += 4 * teamSize();
  }
  return force;
}

fn sumForWalls(group: i32, isSlip: bool) {
  let member = lane % teamSize();
  for (var batch = 0; batch < FAN_IN; batch += LANES / teamSize()) {
    let row = FAN_IN * group + batch + lane / teamSize();
    let isAtWork = status.isDone == 0 && row < outletRow() + select(1, 0, isSlip);
    var share = vec4f();
    if (isAtWork && isSlip) { share = slipShare(row, member); }
    if (isAtWork && !isSlip) { share = wallForceShare(row, member); }
    let sum = sumOfTeam(share);
    if (isAtWork && member == 0) { heap[select(at.wallForces, at.wallSlip, isSlip) + row] = sum; }
  }
}

@compute @workgroup_size(LANES)
fn traceWalls(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  sumForWalls(i32(group.x), true);
}

@compute @workgroup_size(LANES)
fn solveWalls(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  sumForWalls(i32(group.x), false);
}

@compute @workgroup_size(GROUP)
fn stickToWalls(@builtin(global_invocation_id) id: vec3u) {
  let mode = i32(id.x);
  if (status.isDone == 1 || mode >= params.plane) { return; }
  let row = mode / params.columns;
  let column = mode - row * params.columns;
  let alongX = heap[at.wallForces + column] * heap[at.wallShapesY + row];
  let alongY = heap[at.wallForces + params.columns + row] * heap[at.wallShapesX + column];
  let force = vec4f(alongX.xy + alongX.zw, alongY.xy + alongY.zw);
  let into = solution() + mode;
  for (var plane = 0; plane < 3; plane++) {
    let place = 3 * mode + plane;
    let fromU = inverseColumn(place, 0) * force.xxxx + inverseColumn(place, 2) * force.yyyy;
    heap[into + plane * params.plane] -= fromU + inverseColumn(place, 1) * force.zzzz + inverseColumn(place, 5) * force.wwww;
  }
}

// Adds up the step's solves, and makes room for the new flow.
@compute @workgroup_size(GROUP)
fn combineSolves(@builtin(global_invocation_id) id: vec3u) {
  let slot = i32(id.x);
  if (slot >= 3 * params.plane) { return; }
  var sum = heap[at.solutions + slot];
  for (var solve = 1; solve < status.solves; solve++) {
    sum += status.weights[solve] * heap[at.solutions + 3 * params.plane * solve + slot];
  }
  heap[at.spectrum + slot] = sum;
  if (slot < 2 * params.plane) { heap[at.previousFlow + slot] = heap[at.flow + slot]; }
}
