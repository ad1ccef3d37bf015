// However thin the real layer on a sliding wall is, the grid's is a cell thick. It would pump a soft body into the corner
// that the wall starts from, with any force. So where that layer is not resolved, a compact body couples to u less the
// flow whose stream function is
//
//   U(s) d (1 - d)^2,
//
// with U the wall's speed at s and d the distance from it in cells. That flow has the wall's speed, and carries no fluid.

fn sideDistances(point: vec2f) -> vec4f {
  return vec4f(point, params.counts - point).xzyw;
}

// From the wall with this inward normal.
fn layerFlow(point: vec2f, normal: vec2f, distance: f32) -> vec2f {
  let along = abs(normal.yx);
  let foot = locate(point - distance * normal);
  let slot = at.lift + slotOf(foot);
  let speed = dot(along, velocityIn(slot, foot.xy));
  let slope = dot(along, times(velocityGradient(slot, foot.xy), along));
  let size = dot(abs(normal), params.cell);
  let atMiddle = dot(along, velocityIn(slot, foot.xy + along * (0.5 - foot.xy)));
  let share = clamp(abs(atMiddle) * size / (RESOLVED * params.viscosity) - 1.0, 0.0, 1.0);
  let d = clamp(distance, 0.0, 1.0);
  return share * (1.0 - d) * (speed * (1.0 - 3.0 * d) * along - slope * size * d * (1.0 - d) * normal);
}

// Takes that flow out of what `gather` has left at the corners.
fn subtractWallLayers(element: i32) {
  var least = vec4f(HUGE);
  for (var corner = 0; corner < 4; corner++) { least = min(least, sideDistances(elements[element].positions[corner].xy)); }
  let isNear = params.isClosed * max(1.0 - least, vec4f());
  if (dot(isNear, isNear) == 0.0) { return; }
  for (var index = 0; index < 4; index++) {
    let side = unitMatrix(index);
    if (dot(side, isNear) == 0.0) { continue; }
    for (var k = 0; k < COUPLING_POINTS * COUPLING_POINTS; k++) {
      let i = k % COUPLING_POINTS;
      let j = k / COUPLING_POINTS;
      let shape = cornerShapes(gaussPoint(i), gaussPoint(j));
      let point = pointIn(element, shape);
      let weight = gaussWeight(i) * gaussWeight(j) * measureAt(element, gaussPoint(i), gaussPoint(j));
      let flow = weight * layerFlow(point, side.xz - side.yw, dot(side, sideDistances(point)));
      for (var corner = 0; corner < 4; corner++) { heap[at.cornerValues + 4 * element + corner] -= padded(shape[corner] * flow); }
    }
  }
}
