// The Q2 velocity and the discontinuous P1 pressure, at the place (s, t) of the unit cell:
//
//   u = sum of u_ab N_a(s) N_b(t),   p = p_0 + p_x (2 s - 1) + p_y (2 t - 1).
//
// A field has one slot per grid vertex in each of three planes. Plane 0 holds u and v at the vertex and at the midpoint
// to its right, plane 1 the same half a cell higher, and plane 2 the cell's pressure: p_0, p_x, p_y.

// The three quadratic shape functions on [0, 1].
fn shapes(t: f32) -> vec4f {
  return (vec4f(2.0, -4.0, 2.0, 0.0) * t + vec4f(-3.0, 4.0, -1.0, 0.0)) * t + vec4f(1.0, 0.0, 0.0, 0.0);
}

// The same at four places at once.
struct Parabolas {
  low: vec4f,
  middle: vec4f,
  high: vec4f,
}

fn parabolas(t: vec4f) -> Parabolas {
  let rest = 1.0 - t;
  let low = rest * (rest - t);
  let high = t * (t - rest);
  return Parabolas(low, 1.0 - low - high, high);
}

fn shapeSlopes(t: f32) -> vec4f {
  return vec4f(4.0, -8.0, 4.0, 0.0) * t + vec4f(-3.0, 4.0, -1.0, 0.0);
}

// The three pressure shape functions at a point of the unit cell, and the twist that only a continuous pressure has.
fn pressureShapes(local: vec2f) -> vec4f {
  let slopes = 2.0 * local - 1.0;
  return vec4f(1.0, slopes.x, slopes.y, slopes.x * slopes.y);
}

// For a point in cell counts: its place in the unit cell, then that cell's column and row. Points outside the box go
// round a periodic axis, and else to the nearest point on it.
fn locate(point: vec2f) -> vec4f {
  return locateWithin(point - cellsBeyond(point));
}

fn locateWithin(point: vec2f) -> vec4f {
  let inside = min(max(vec2f(), point), params.counts);
  let cell = min(floor(inside), params.counts - 1.0);
  return vec4f(inside - cell, cell);
}

// A whole number that is added to 2^23 stands in the sum's last bits, which is quicker than converting it.
const WHOLE = 8388608.0;
const WHOLE_BITS = 1258291200;

fn slotOf(located: vec4f) -> i32 {
  let whole = located + WHOLE;
  return (bitcast<i32>(whole.w) - WHOLE_BITS) * params.columns + bitcast<i32>(whole.z) - WHOLE_BITS;
}

// The velocities at a cell's left and middle, and at its right.
struct Across {
  near: vec4f,
  far: vec4f,
}

// The three rows of nodes of the cell at `slot`, weighted.
fn combineRows(slot: i32, low: vec4f, middle: vec4f, high: vec4f) -> Across {
  let half = slot + params.plane;
  let top = slot + params.columns;
  return Across(heap[slot] * low + heap[half] * middle + heap[top] * high, heap[slot + 1] * low + heap[half + 1] * middle + heap[top + 1] * high);
}

// Its nine nodes, weighted by alongX[a] alongY[b].
fn combineNodes(slot: i32, alongX: vec4f, alongY: vec4f) -> vec2f {
  let row = combineRows(slot, alongY.xxxx, alongY.yyyy, alongY.zzzz);
  let sum = row.near * alongX.xxyy + row.far * alongX.zzww;
  return sum.xy + sum.zw;
}

fn velocityIn(slot: i32, local: vec2f) -> vec2f {
  let shape = parabolas(local.xyxy);
  let row = combineRows(slot, shape.low.yyyy, shape.middle.yyyy, shape.high.yyyy);
  return row.near.xy * shape.low.xx + row.near.zw * shape.middle.xx + row.far.xy * shape.high.xx;
}

fn velocityAt(field: i32, point: vec2f) -> vec2f {
  let located = locate(point);
  return velocityIn(field + slotOf(located), located.xy);
}

// Two look-ups for little more than the cost of one.
fn velocitiesAt(firstField: i32, secondField: i32, points: vec4f) -> vec4f {
  let counts = params.counts.xyxy;
  var wrapped = points;
  if (params.isPeriodic == 1) { wrapped -= vec4f(cellsBeyond(points.xy), cellsBeyond(points.zw)); }
  let inside = min(max(vec4f(), wrapped), counts);
  let cells = min(floor(inside), counts - 1.0);
  let shape = parabolas(inside - cells);
  let slots = cells + f32(params.columns) * cells.yyww + WHOLE;
  let a = combineRows(firstField + bitcast<i32>(slots.x) - WHOLE_BITS, shape.low.yyyy, shape.middle.yyyy, shape.high.yyyy);
  let b = combineRows(secondField + bitcast<i32>(slots.z) - WHOLE_BITS, shape.low.wwww, shape.middle.wwww, shape.high.wwww);
  return vec4f(a.near.xy, b.near.xy) * shape.low.xxzz + vec4f(a.near.zw, b.near.zw) * shape.middle.xxzz
    + vec4f(a.far.xy, b.far.xy) * shape.high.xxzz;
}

fn velocityGradient(slot: i32, local: vec2f) -> vec4f {
  let alongX = combineNodes(slot, shapeSlopes(local.x), shapes(local.y));
  let alongY = combineNodes(slot, shapes(local.x), shapeSlopes(local.y));
  return transposed(vec4f(alongX, alongY)) / params.cell.xyxy;
}

fn isOnRim(column: i32, row: i32) -> bool {
  return column == 0 || row == 0 || column >= params.nx - 1 || row >= params.ny - 1;
}
