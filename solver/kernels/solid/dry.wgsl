// The fluid fills the solids too, so the multiplier gives the force on a body's whole outline. Where that stands on a
// side or on another body, no real fluid pushes, and this much must be taken away:
//
//   integral over the dry part of (-p + mu (grad u + grad u^T)) n.

// On a stretch of outline, with the body on its left. The third part is its moment about `origin`.
fn tractionOn(start: vec2f, run: vec2f, viscosity: f32, origin: vec2f) -> vec4f {
  let outward = -turned(run);
  var force = vec4f();
  for (var point = 0; point < 3; point++) {
    let located = locate((start + gaussPoint(point) * run) / params.cell);
    let slot = at.flow + slotOf(located);
    let gradient = velocityGradient(slot, located.xy);
    let pressure = dot(heap[slot + 2 * params.plane], pressureShapes(located.xy));
    let traction = viscosity * times(gradient + transposed(gradient), outward) - pressure * outward;
    force += gaussWeight(point) * withMoment(traction, start + gaussPoint(point) * run - origin);
  }
  return force;
}

// For the part of an edge that lies on or beyond the low or the high side along an axis, brought onto that side.
fn tractionAtSide(a: vec2f, b: vec2f, axis: vec2f, isHigh: bool, origin: vec2f) -> vec4f {
  let extent = params.counts * params.cell;
  let depths = select(-1.0, 1.0, isHigh) * (vec2f(dot(axis, a), dot(axis, b)) - select(0.0, dot(axis, extent), isHigh)) + 1e-3;
  if (max(depths.x, depths.y) <= 0.0) { return vec4f(); }
  let crossing = a + (b - a) * depths.x / select(depths.x - depths.y, 1.0, depths.x == depths.y);
  let endless = HUGE * params.repeat;
  let start = clamp(select(crossing, a, depths.x > 0.0), -endless, extent + endless);
  let end = clamp(select(crossing, b, depths.y > 0.0), -endless, extent + endless);
  return tractionOn(start, end - start, params.viscosity, origin);
}

// This lane's share. Of two bodies that were drawn overlapping, what the one loses the other gains.
fn dryForce(body: i32, origin: vec2f) -> vec4f {
  var force = vec4f();
  if (bodies[body].kind != SOLID) { return force; }
  for (var edge = lane; edge < params.outlineCount; edge += LANES) {
    let cover = table[at.edgeCovers + edge];
    let isOwn = nodes[edgeStart(edge)].body == body;
    if (!isOwn && cover != body) { continue; }
    let a = positionOf(edgeStart(edge));
    let b = positionOf(edgeEnd(edge));
    if (cover >= 0) {
      force += select(-1.0, 1.0, isOwn) * tractionOn(a, b - a, 0.0, origin);
      continue;
    }
    for (var side = 0; side < 4; side++) {
      if (params.isClosed[side] == 1.0) { force += tractionAtSide(a, b, select(vec2f(0.0, 1.0), vec2f(1.0, 0.0), side < 2), side % 2 == 1, origin); }
    }
  }
  return force;
}
