// An open side gives the pressure, and leaves the flow through it free. The Stokes solve needs the velocity along it, v,
// as given. With no gradient of pressure along the side, that is what the flow and viscosity bring from inside:
//
//   v(x) = v1(x - dt u - d n),   d = min(h / 2, 2 nu dt / h).
//
// Fluid that enters brings none, so there v fades over an inflow as long as half of the side.

fn velocityAlongSide(point: vec2f, outward: vec2f) -> vec2f {
  let counts = params.counts;
  let along = abs(outward.yx);
  let drift = params.dt * velocityAt(at.flow, point) / params.cell;
  let outflow = dot(drift, outward);
  let cell = dot(params.cell, abs(outward));
  let seepage = min(0.5, 2.0 * params.viscosity * params.dt / (cell * cell));
  let foot = point - f32(params.hasConvection) * (drift * along + max(outflow, 0.0) * outward) - seepage * outward;
  let fade = 2.0 * max(-outflow, 0.0) * cell / dot(counts * params.cell, along);
  return along * velocityAt(at.flow, foot) / (1.0 + fade);
}

// The velocity that is given at a Q2 node: zero inside the box. A corner belongs to its closed side, if it has one.
fn sideVelocity(column: i32, row: i32) -> vec2f {
  var velocity = sideNodeAt(sideNodeIndex(column, row)).velocity;
  let isOn = (params.isOpen + params.isClosed) * vec4f(f32(column == 0), f32(column == 2 * params.nx), f32(row == 0), f32(row == 2 * params.ny));
  if (column > 2 * params.nx || row > 2 * params.ny || dot(isOn, params.isClosed) > 0.0) { return velocity; }
  let point = 0.5 * vec2f(f32(column), f32(row));
  let outward = isOn.yw - isOn.xz;
  if (outward.x != 0.0) { velocity += velocityAlongSide(point, vec2f(outward.x, 0.0)); }
  if (outward.y != 0.0) { velocity += velocityAlongSide(point, vec2f(0.0, outward.y)); }
  return velocity;
}
