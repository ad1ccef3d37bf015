// What the sides and the sources add to a cell's load.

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
    let near = inertia.xyxy * alongX.xxyy + stress.xzxz * slopeX.xxyy;
    let far = inertia.xyxy * alongX.zzww + stress.xzxz * slopeX.zzww;
    addToRows(load, near, far, -alongY);
    addToRows(load, stress.ywyw * alongX.xxyy, stress.ywyw * alongX.zzww, -shapeSlopes(local.y));
    heap[load + 6] += weight * (gradient.x + gradient.w) * pressureShapes(local);
  }
}
