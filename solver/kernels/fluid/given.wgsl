// What the sides and the sources add to a cell's load. The velocity is an unknown part plus the lift w of the sides'
// given velocity, so the right-hand sides gain
//
//   -(w, v) / tau - mu (grad w + grad w^T, grad v)   and   (q, div w - source).

// What a side prescribes at one of its Q2 nodes.
struct SideNode {
  velocity: vec2f,
  force: vec2f,
}

struct Source {
  place: vec2f,
  rate: f32,
}

// Side nodes lie along the bottom, the top, the left and the right. One more, of zeros, stands for every other node.
fn sideNodeIndex(column: i32, row: i32) -> i32 {
  let across = 2 * params.nx + 1;
  let up = 2 * params.ny + 1;
  let none = 2 * (across + up);
  if (column >= across || row >= up) { return none; }
  if (row == 0) { return column; }
  if (row == up - 1) { return across + column; }
  if (column == 0) { return 2 * across + row; }
  if (column == across - 1) { return 2 * across + up + row; }
  return none;
}

// For the two nodes of a slot.
fn givenForces(column: i32, row: i32) -> vec4f {
  return vec4f(sideNodeAt(sideNodeIndex(column, row)).force, sideNodeAt(sideNodeIndex(column + 1, row)).force);
}

// A source is shared among the four nearest cells, so that it moves smoothly and adds its exact rate.
fn sourceIn(cell: vec2f) -> f32 {
  var rate = 0.0;
  for (var index = 0; index < params.sourceCount; index++) {
    let source = sourceAt(index);
    let centre = clamp(source.place / params.cell - 0.5, vec2f(), params.counts - 1.0);
    let share = max(vec2f(), 1.0 - abs(centre - cell));
    rate += source.rate * share.x * share.y;
  }
  return rate;
}

// Moves the given boundary velocity's share of the Stokes operator to the right-hand side.
fn subtractLift(slot: i32, load: i32) {
  var given = vec4f();
  for (var column = at.lift + slot; column < at.lift + slot + 2; column++) {
    given += abs(heap[column]) + abs(heap[column + params.plane]) + abs(heap[column + params.columns]);
  }
  if (dot(given, vec4f(1.0)) == 0.0) { return; }
  for (var point = 0; point < 9; point++) {
    let local = vec2f(gaussPoint(point % 3), gaussPoint(point / 3));
    let weight = gaussWeight(point % 3) * gaussWeight(point / 3);
    let alongX = shapes(local.x);
    let alongY = shapes(local.y);
    let gradient = velocityGradient(at.lift + slot, local);
    let stress = weight * params.viscosity * (gradient + transposed(gradient)) / params.cell.xyxy;
    let inertia = weight / params.tau * combineNodes(at.lift + slot, alongX, alongY);
    let slopeX = shapeSlopes(local.x);
    let near = inertia.xyxy * alongX.xxyy + stress.xzxz * slopeX.xxyy;
    let far = inertia.xyxy * alongX.zzww + stress.xzxz * slopeX.zzww;
    addToRows(load, near, far, -alongY);
    addToRows(load, stress.ywyw * alongX.xxyy, stress.ywyw * alongX.zzww, -shapeSlopes(local.y));
    heap[load + 6] += weight * (gradient.x + gradient.w) * pressureShapes(local);
  }
}
