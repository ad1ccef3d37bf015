// Integrals over the fluid:
//
//   kinetic energy = integral of |u|^2 / 2,   dissipation = integral of mu |grad u + grad u^T|^2 / 2,
//   outflow = integral of u . n along a side.

// A parabola's values and slopes at the Gauss points.
struct Sampled {
  low: vec4f,
  middle: vec4f,
  high: vec4f,
  lowSlope: vec4f,
  middleSlope: vec4f,
  highSlope: vec4f,
}

fn atGaussPoints(first: vec4f, middle: vec4f, last: vec4f) -> Sampled {
  let slope = last - first;
  let bend = first + last - middle - middle;
  let even = middle + 0.3 * bend;
  let odd = 0.3872983346 * slope;
  let change = 1.5491933385 * bend;
  return Sampled(even - odd, middle, even + odd, slope - change, slope, slope + change);
}

fn gaussSum(low: vec4f, middle: vec4f, high: vec4f) -> vec4f {
  return gaussWeight(0) * (low + high) + gaussWeight(1) * middle;
}

// The squares of u, v, u_x and v_y; those of div u and of u_y + v_x; and that of the speed.
struct Squares {
  squares: vec4f,
  strains: vec4f,
  fastest: vec4f,
}

// From u and v with their slopes along y, and their slopes along x.
fn measurePoint(value: vec4f, slope: vec4f) -> Squares {
  let gradient = vec4f(slope.xy, value.zw) / params.cell.xxyy;
  let own = vec4f(value.xy, gradient.xw);
  let squares = own * own;
  let strains = gradient + gradient.wzyx;
  return Squares(squares, strains * strains, squares + squares.yxwz);
}

fn measureRow(near: vec4f, nearSlope: vec4f, far: vec4f, farSlope: vec4f) -> Squares {
  let row = atGaussPoints(vec4f(near.xy, nearSlope.xy), vec4f(near.zw, nearSlope.zw), vec4f(far.xy, farSlope.xy));
  let a = measurePoint(row.low, row.lowSlope);
  let b = measurePoint(row.middle, row.middleSlope);
  let c = measurePoint(row.high, row.highSlope);
  return Squares(gaussSum(a.squares, b.squares, c.squares), gaussSum(a.strains, b.strains, c.strains), max(a.fastest, max(b.fastest, c.fastest)));
}

// Each cell's kinetic energy, rate of dissipation, largest squared speed, and integral of (div u)^2.
@compute @workgroup_size(GROUP)
fn measureCells(@builtin(global_invocation_id) id: vec3u) {
  let row = i32(id.x) / params.nx;
  if (row >= params.ny) { return; }
  let slot = at.flow + row * params.columns + i32(id.x) - row * params.nx;
  let half = slot + params.plane;
  let top = slot + params.columns;
  let near = atGaussPoints(heap[slot], heap[half], heap[top]);
  let far = atGaussPoints(heap[slot + 1], heap[half + 1], heap[top + 1]);
  let low = measureRow(near.low, near.lowSlope, far.low, far.lowSlope);
  let middle = measureRow(near.middle, near.middleSlope, far.middle, far.middleSlope);
  let high = measureRow(near.high, near.highSlope, far.high, far.highSlope);
  let squares = gaussSum(low.squares, middle.squares, high.squares);
  let strains = gaussSum(low.strains, middle.strains, high.strains);
  let fastest = max(low.fastest, max(middle.fastest, high.fastest));
  // (2 u_x)^2 + (2 v_y)^2 + 2 (u_y + v_x)^2, halved.
  let dissipation = params.viscosity * (2.0 * (squares.z + squares.w) + strains.y);
  heap[at.cellMeasures + i32(id.x)] = vec4f(0.5 * (squares.x + squares.y), dissipation, fastest.x, strains.x);
}

// Area per unit of time that leaves through each side, for this lane's share of the cells.
fn outflowShare(field: i32) -> vec4f {
  let simpson = vec4f(1.0, 4.0, 1.0, 0.0) / 6.0;
  var sideways = vec2f();
  for (var row = lane; row < params.ny; row += LANES) {
    let first = field + row * params.columns;
    let right = combineNodes(first + params.nx - 1, shapes(1.0), simpson).x;
    sideways += params.cell.y * vec2f(-combineNodes(first, shapes(0.0), simpson).x, right);
  }
  var upright = vec2f();
  for (var column = lane; column < params.nx; column += LANES) {
    let top = combineNodes(field + (params.ny - 1) * params.columns + column, simpson, shapes(1.0)).y;
    upright += params.cell.x * vec2f(-combineNodes(field + column, simpson, shapes(0.0)).y, top);
  }
  return vec4f(sideways, upright);
}
