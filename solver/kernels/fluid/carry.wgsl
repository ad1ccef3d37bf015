// Convection, by Lagrange-Galerkin. With Y1 and Y2 the places where the fluid at x was one and two steps ago,
//
//   Du/Dt = (u - past) / tau,   past = u1(Y1) + lag (u1(Y1) - u2(Y2)).
//
// This file leaves each cell's share of the right-hand side, the integral of past . v / tau.

// A cell's load: its three rows of nodes for the left and middle columns, then for the right column, then the
// right-hand side of its three continuity equations.
const CELL_LOAD = 7;

fn addToRows(load: i32, near: vec4f, far: vec4f, alongY: vec4f) {
  heap[load] += near * alongY.xxxx;
  heap[load + 1] += near * alongY.yyyy;
  heap[load + 2] += near * alongY.zzzz;
  heap[load + 3] += far * alongY.xxxx;
  heap[load + 4] += far * alongY.yyyy;
  heap[load + 5] += far * alongY.zzzz;
}

fn storeRow(load: i32, shares: vec4f, a: vec4f, b: vec4f, c: vec4f, farA: vec2f, farB: vec2f, farC: vec2f) {
  heap[load] = a * shares.x + b * shares.y + c * shares.z;
  heap[load + 3] = padded(farA * shares.x + farB * shares.y + farC * shares.z);
}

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
      heap[at.lift + slot] = vec4f(sideVelocity(2 * column, 2 * row + half), sideVelocity(2 * column + 1, 2 * row + half));
    }
  }
  if (id.x == 0u) {
    status.solves = 0;
    status.isDone = 0;
    status.slip = 0.0;
    status.weights[0] = 1.0;
  }
}

fn stirred(velocity: vec2f, point: vec2f) -> vec2f {
  let offset = (point * params.cell - params.stirAt) / params.stirRadius;
  let nearness = max(0.0, 1.0 - dot(offset, offset));
  return velocity + 0.3 * nearness * nearness * (params.stirVelocity - velocity);
}

// Three points and their weights on [0, 1], for a flow that moves this many cells in a step. A rule is unstable when one
// of its points has its foot near a cell's edge, where the velocity has a kink. One of the two Radau rules is always
// clear of that, and both integrate the mass matrix exactly.
struct Rule {
  points: vec4f,
  weights: vec4f,
}

fn ruleFor(cells: f32) -> Rule {
  if (abs(cells) < 0.02) {
    return Rule(vec4f(0.11270167, 0.5, 0.88729833, 0.0), vec4f(0.27777778, 0.44444444, 0.27777778, 0.0));
  }
  let part = abs(cells) - floor(abs(cells));
  let leansUpstream = (part < 0.235) || ((part > 0.5) && (part < 0.765));
  if (leansUpstream == (cells > 0.0)) {
    return Rule(vec4f(0.0, 0.35505103, 0.84494897, 0.0), vec4f(0.11111111, 0.51248583, 0.37640306, 0.0));
  }
  return Rule(vec4f(0.15505103, 0.64494897, 1.0, 0.0), vec4f(0.37640306, 0.51248583, 0.11111111, 0.0));
}

// A cell's rule (points along x and y, weights along x and y), and the velocity carried to each of its points.
var<private> rules: array<vec4f, 4>;
var<private> pasts: array<vec2f, 9>;
// Each point with the way that the wind goes in a step, and its feet one and two steps ago. A tenth makes up the pairs.
var<private> ways: array<vec4f, 10>;
var<private> feet: array<vec4f, 10>;

@compute @workgroup_size(GROUP)
fn carry(@builtin(global_invocation_id) id: vec3u) {
  let row = i32(id.x) / params.nx;
  let column = i32(id.x) - row * params.nx;
  if (row >= params.ny) { return; }
  let slot = row * params.columns + column;
  let cell = vec2f(f32(column), f32(row));
  let reach = f32(params.hasConvection) * params.dt / params.cell;
  // The older velocity lies this many steps back.
  let age = 1.0 + 1.0 / params.stepRatio;

  let drift = reach * heap[at.wind + slot + params.plane].zw;
  let across = ruleFor(drift.x);
  let up = ruleFor(drift.y);
  rules[0] = across.points;
  rules[1] = up.points;
  rules[2] = across.weights;
  rules[3] = up.weights;
  // Each stage runs over all nine points, so that their look-ups overlap.
  let alongX = parabolas(across.points);
  let alongY = parabolas(up.points);
  for (var j = 0; j < 3; j++) {
    let row = combineRows(at.wind + slot, vec4f(alongY.low[j]), vec4f(alongY.middle[j]), vec4f(alongY.high[j]));
    for (var i = 0; i < 3; i++) {
      let wind = row.near.xy * alongX.low[i] + row.near.zw * alongX.middle[i] + row.far.xy * alongX.high[i];
      ways[3 * j + i] = vec4f(cell + vec2f(across.points[i], up.points[j]), reach * wind);
    }
  }
  for (var k = 0; k < 9; k += 2) {
    let points = vec4f(ways[k].xy, ways[k + 1].xy);
    let winds = vec4f(ways[k].zw, ways[k + 1].zw);
    let bends = 0.5 * (reach.xyxy * velocitiesAt(at.wind, at.wind, points - winds) - winds);
    let last = points - winds - bends;
    let older = points - age * (winds + age * bends);
    feet[k] = vec4f(last.xy, older.xy);
    feet[k + 1] = vec4f(last.zw, older.zw);
  }
  for (var k = 0; k < 9; k++) {
    let both = velocitiesAt(at.flow, at.previousFlow, feet[k]);
    pasts[k] = both.xy + params.lag * (both.xy - both.zw);
  }

  if (params.hasDamping == 1) { dampUnresolved(max(reach.x, reach.y)); }
  if (params.isPeriodic == 1) { heap[at.cellMeasures + i32(id.x)] = padded(momentumGained(slot)); }
  let isRim = isOnRim(column, row);
  if (isRim || params.stirRadius > 0.0 || params.hasBodyForce == 1) {
    for (var k = 0; k < 9; k++) {
      if (params.hasDamping == 1) { pasts[k] = limitBackflow(pasts[k], ways[k].xy - age * ways[k].zw); }
      if (params.stirRadius > 0.0) { pasts[k] = stirred(pasts[k], ways[k].xy); }
      if (params.hasBodyForce == 1) { pasts[k] += params.tau * velocityAt(at.bodyForce, ways[k].xy); }
    }
  }

  let load = at.cellLoads + CELL_LOAD * i32(id.x);
  let sharesX = Parabolas(across.weights * alongX.low, across.weights * alongX.middle, across.weights * alongX.high);
  let weights = up.weights / params.tau;
  let sharesY = Parabolas(weights * alongY.low, weights * alongY.middle, weights * alongY.high);
  var near: array<vec4f, 3>;
  var far: array<vec2f, 3>;
  for (var i = 0; i < 3; i++) {
    let share = vec4f(vec2f(sharesX.low[i]), vec2f(sharesX.middle[i]));
    for (var j = 0; j < 3; j++) {
      near[j] += pasts[3 * j + i].xyxy * share;
      far[j] += pasts[3 * j + i] * sharesX.high[i];
    }
  }
  storeRow(load, sharesY.low, near[0], near[1], near[2], far[0], far[1], far[2]);
  storeRow(load + 1, sharesY.middle, near[0], near[1], near[2], far[0], far[1], far[2]);
  storeRow(load + 2, sharesY.high, near[0], near[1], near[2], far[0], far[1], far[2]);
  heap[load + 6] = vec4f(-sourceIn(cell), 0.0, 0.0, 0.0);
  if (isRim) { subtractLift(slot, load); }
}
