// The fluid's right-hand side: its past velocity, carried along the characteristics (Lagrange-Galerkin).

// A cell's load: its three rows of nodes for the left and middle columns, then for the right column, then the
// right-hand side of its three continuity equations.
const CELL_LOAD = 7;

// Extrapolates the wind to the new time, and lifts the given boundary velocity to a field.
@compute @workgroup_size(GROUP)
fn prepareFluid(@builtin(global_invocation_id) id: vec3u) {
  let row = i32(id.x) / params.columns;
  let column = i32(id.x) - row * params.columns;
  if (row >= params.rows) { return; }
  for (var half = 0; half < 2; half++) {
    let slot = i32(id.x) + half * params.plane;
    let now = heap[at.flow + slot];
    heap[at.wind + slot] = now + params.stepRatio * (now - heap[at.previousFlow + slot]);
    if (isOnRim(column, row)) {
      heap[at.lift + slot] = vec4f(givenAt(2 * column, 2 * row + half).xy, givenAt(2 * column + 1, 2 * row + half).xy);
    }
  }
  if (id.x == 0u) {
    status.solves = 0;
    status.isDone = 0;
    status.slip = 0.0;
    status.weights[0] = 1.0;
  }
}

// Fluid that comes back in through an open side would otherwise feed on its own speed.
fn limitBackflow(velocity: vec2f, foot: vec2f, counts: vec2f) -> vec2f {
  let beyond = max(vec4f(-foot, foot - counts).xzyw, vec4f());
  return select(velocity, limited(velocity, params.backflowLimit), dot(beyond, params.isOpen) > 0.0);
}

fn stirred(velocity: vec2f, point: vec2f) -> vec2f {
  let offset = (point * params.cell - params.stirAt) / params.stirRadius;
  let nearness = max(0.0, 1.0 - dot(offset, offset));
  return velocity + 0.3 * nearness * nearness * (params.stirVelocity - velocity);
}

// A source is shared among the four nearest cells, so that it moves smoothly and adds its exact rate.
fn sourceIn(cell: vec2f, counts: vec2f) -> f32 {
  var rate = 0.0;
  for (var index = 0; index < params.sourceCount; index++) {
    let source = heap[at.sources + index];
    let centre = clamp(source.xy / params.cell - 0.5, vec2f(), counts - 1.0);
    let share = max(vec2f(), 1.0 - abs(centre - cell));
    rate += source.z * share.x * share.y;
  }
  return rate;
}

// Moves the given boundary velocity's share of the Stokes operator to the right-hand side.
fn subtractLift(slot: i32, load: i32) {
  for (var point = 0; point < 9; point++) {
    let local = vec2f(gaussPoint(point % 3), gaussPoint(point / 3));
    let weight = gaussWeight(point % 3) * gaussWeight(point / 3);
    let alongX = shapes(local.x);
    let alongY = shapes(local.y);
    let gradient = velocityGradient(at.lift + slot, local);
    let stress = weight * params.viscosity * (gradient + transposed(gradient)) / params.cell.xyxy;
    let inertia = weight / params.tau * combineNodes(at.lift + slot, alongX, alongY);
    let slopeX = shapeSlopes(local.x);
    let slopeY = shapeSlopes(local.y);
    let near = inertia.xyxy * alongX.xxyy + stress.xzxz * slopeX.xxyy;
    let far = inertia.xyxy * alongX.zzww + stress.xzxz * slopeX.zzww;
    let nearShear = stress.ywyw * alongX.xxyy;
    let farShear = stress.ywyw * alongX.zzww;
    heap[load] -= near * alongY.x + nearShear * slopeY.x;
    heap[load + 1] -= near * alongY.y + nearShear * slopeY.y;
    heap[load + 2] -= near * alongY.z + nearShear * slopeY.z;
    heap[load + 3] -= far * alongY.x + farShear * slopeY.x;
    heap[load + 4] -= far * alongY.y + farShear * slopeY.y;
    heap[load + 5] -= far * alongY.z + farShear * slopeY.z;
    heap[load + 6] += weight * (gradient.x + gradient.w) * pressureShapes(local);
  }
}

@compute @workgroup_size(GROUP)
fn carry(@builtin(global_invocation_id) id: vec3u) {
  let row = i32(id.x) / params.nx;
  let column = i32(id.x) - row * params.nx;
  if (row >= params.ny) { return; }
  let slot = row * params.columns + column;
  let cell = vec2f(f32(column), f32(row));
  let counts = cellCounts();
  let reach = f32(params.hasConvection) * params.dt / params.cell;
  // The older velocity lies this many steps back.
  let age = 1.0 + 1.0 / params.stepRatio;

  // Each stage runs over all nine points, so that their look-ups overlap.
  var winds: array<vec2f, 9>;
  var points: array<vec2f, 9>;
  for (var j = 0; j < 3; j++) {
    for (var i = 0; i < 3; i++) {
      points[3 * j + i] = cell + vec2f(gaussPoint(i), gaussPoint(j));
      winds[3 * j + i] = reach * combineNodes(at.wind + slot, shapes(gaussPoint(i)), shapes(gaussPoint(j)));
    }
  }
  var bends: array<vec2f, 9>;
  for (var k = 0; k < 9; k++) {
    bends[k] = 0.5 * (reach * velocityAt(at.wind, locate(points[k] - winds[k], counts)) - winds[k]);
  }
  var pasts: array<vec2f, 9>;
  for (var k = 0; k < 9; k++) {
    let last = velocityAt(at.flow, locate(points[k] - winds[k] - bends[k], counts));
    let older = velocityAt(at.previousFlow, locate(points[k] - age * (winds[k] + age * bends[k]), counts));
    pasts[k] = last + params.lag * (last - older);
  }
  let isRim = isOnRim(column, row);
  if (isRim || params.stirRadius > 0.0 || params.hasBodyForce == 1) {
    for (var k = 0; k < 9; k++) {
      pasts[k] = limitBackflow(pasts[k], points[k] - age * winds[k], counts);
      if (params.stirRadius > 0.0) { pasts[k] = stirred(pasts[k], points[k]); }
      if (params.hasBodyForce == 1) { pasts[k] += params.tau * velocityAt(at.bodyForce, locate(points[k], counts)); }
    }
  }

  let load = at.cellLoads + CELL_LOAD * i32(id.x);
  for (var k = 0; k < 6; k++) { heap[load + k] = vec4f(); }
  for (var j = 0; j < 3; j++) {
    var near = vec4f();
    var far = vec4f();
    for (var i = 0; i < 3; i++) {
      let alongX = gaussWeight(i) * shapes(gaussPoint(i));
      near += pasts[3 * j + i].xyxy * alongX.xxyy;
      far += pasts[3 * j + i].xyxy * alongX.zzww;
    }
    let alongY = gaussWeight(j) / params.tau * shapes(gaussPoint(j));
    heap[load] += near * alongY.xxxx;
    heap[load + 1] += near * alongY.yyyy;
    heap[load + 2] += near * alongY.zzzz;
    heap[load + 3] += far * alongY.xxxx;
    heap[load + 4] += far * alongY.yyyy;
    heap[load + 5] += far * alongY.zzzz;
  }
  heap[load + 6] = vec4f(-sourceIn(cell, counts), 0.0, 0.0, 0.0);
  if (isRim) { subtractLift(slot, load); }
}
