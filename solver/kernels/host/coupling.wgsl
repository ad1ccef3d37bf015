// The coupling, for a scheme that solves on the host, or whose rule is a list of points:
//
//   C(mu, v) = sum over the points of (weights . the corners' mu) . v(place).

// The host hands a list over in parts of this many.
const RULE_POINTS = 1024;

struct RulePoint {
  weights: vec4f,
  // In cell counts.
  place: vec2f,
  element: f32,
}

@compute @workgroup_size(GROUP)
fn spreadPoints(@builtin(global_invocation_id) id: vec3u) {
  var onBubble = Bubble();
  var growth = vec4f();
  for (var index = 0; index < status.pointCount; index++) {
    let point = rulePointAt(index);
    let element = i32(point.element);
    let located = locate(point.place);
    let density = blend(point.weights, densityAt(element, 0), densityAt(element, 1), densityAt(element, 2), densityAt(element, 3));
    let load = density * status.spreadScale;
    loadNodes(load.xy, shapes(located.x), shapes(located.y));
    onBubble = withLoadAt(onBubble, located.xy, load.xy, bodies[elements[element].body].solenoidalShare);
    growth += load.z * pressureShapes(located.xy);
    // An element's points in one cell are summed before they are rounded.
    let next = rulePointAt(min(index + 1, RULE_POINTS - 1));
    if (index + 1 < status.pointCount && next.element == point.element && slotOf(locate(next.place)) == slotOf(located)) { continue; }
    loadCell(slotOf(located), onBubble, growth);
    onBubble = Bubble();
    growth = vec4f();
  }
}

@compute @workgroup_size(GROUP)
fn gatherPoints(@builtin(global_invocation_id) id: vec3u) {
  for (var index = 0; index < status.pointCount; index++) {
    let point = rulePointAt(index);
    let element = i32(point.element);
    let located = locate(point.place);
    let slot = at.nodal + slotOf(located);
    let share = bodies[elements[element].body].solenoidalShare;
    var bubble = Bubble();
    if (share > 0.0) { bubble = bubbleOf(slot); }
    let pressure = f32(params.hasCompressible) * dot(heap[slot + 2 * params.plane], pressureShapes(located.xy));
    let value = vec4f(velocityLessBubble(slot, located.xy, bubble, share), pressure, 0.0);
    for (var corner = 0; corner < 4; corner++) { heap[at.cornerValues + 4 * element + corner] += point.weights[corner] * value; }
  }
}

// Whatever the rule, a skin keeps to its lines, and so do a membrane's pressure and the flow through it.
@compute @workgroup_size(GROUP)
fn spreadOnOutlines(@builtin(global_invocation_id) id: vec3u) {
  let body = elements[i32(id.x)].body;
  if (isRetired(body)) { return; }
  if (bodies[body].holdsArea == 1) { spreadAlongLines(i32(id.x), vec4f(), vec4f(), vec4f(), vec4f()); }
  spreadOnSkin(i32(id.x));
}

@compute @workgroup_size(GROUP)
fn gatherOnOutlines(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  let isHeld = bodies[elements[element].body].holdsArea == 1;
  if (isHeld) { gatherAlongLines(element); }
  for (var corner = at.cornerValues + 4 * element; corner < at.cornerValues + 4 * element + 4; corner++) {
    heap[corner] = vec4f(0.0, 0.0, 0.0, select(0.0, heap[corner].w, isHeld));
  }
  gatherOnSkin(element);
}

// The three stages of coupling/enclosure.wgsl, each by itself.
@compute @workgroup_size(LANES)
fn separateEnclosedPressures(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (joinIsland(i32(group.x), index)) { separatePressures(at.smoothed, status.solves); }
}

@compute @workgroup_size(LANES)
fn holdEnclosedAreas(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (joinIsland(i32(group.x), index)) { holdAreas(at.smoothed, status.solves); }
}

@compute @workgroup_size(LANES)
fn finishEnclosedAreas(@builtin(local_invocation_index) index: u32) {
  finishAreas();
}
