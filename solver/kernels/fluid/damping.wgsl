// What keeps the carried velocity tame where the grid does not resolve the flow. With b its bulge across a cell,
//
//   past <- past + min(1/2, dt (b - 20 nu / h) / h) (mean - past),   where b h / nu > 20.

// A cell resolves the flow up to this Reynolds number of the velocity's bulge across it.
const RESOLVED = 20.0;

// Where the velocity bulges within one cell by more than viscosity can smooth, it is drawn toward the cell's mean.
fn dampUnresolved(reach: f32) {
  let bulge = 0.5 * (length(pasts[0] + pasts[8] - 2.0 * pasts[4]) + length(pasts[2] + pasts[6] - 2.0 * pasts[4]));
  let excess = reach * (bulge - RESOLVED * params.viscosity / max(params.cell.x, params.cell.y));
  if (excess <= 0.0) { return; }
  var mean = vec2f();
  for (var k = 0; k < 9; k++) { mean += rules[2][k % 3] * rules[3][k / 3] * pasts[k]; }
  for (var k = 0; k < 9; k++) { pasts[k] += min(0.5, excess) * (mean - pasts[k]); }
}

// Fluid that comes back in through an open side would otherwise feed on its own speed.
fn limitBackflow(velocity: vec2f, foot: vec2f) -> vec2f {
  let beyond = max(vec4f(-foot, foot - params.counts).xzyw, vec4f());
  return select(velocity, limited(velocity, params.backflowLimit), dot(beyond, params.isOpen) > 0.0);
}
