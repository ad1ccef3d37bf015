// A Windkessel adds to an open side's pressure, by the flow Q that leaves there:
//
//   p = proximal Q + stored,   compliance d(stored)/dt = Q - stored / distal.
//
// Within a step that is Q = conductance (p - resting), one more row of the walls' system in modes.wgsl. So it is
// implicit, and no resistance limits the step. Each vec4f here holds the left, right, bottom and top.

// The stored pressure after this step, if nothing flows.
fn restingPressures() -> vec4f {
  let last = summaryAt(0);
  return params.outletStorage * (last.stored + params.lag * last.storedChange);
}

fn storedPressures(outflow: vec4f) -> vec4f {
  return restingPressures() + params.outletDrain * outflow;
}

fn outletRow() -> i32 {
  return params.columns + params.rows;
}

// A wave's shapes are its outward normal velocity at the axis' two ends, and the integrals of its two tangential parts.
@compute @workgroup_size(LANES)
fn traceOutlets(@builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  if (agreeOn(status.isDone) == 1) { return; }
  var flows = vec4f();
  for (var mode = lane; mode < params.plane; mode += LANES) {
    let alongX = heap[at.outletShapesX + mode % params.columns];
    let alongY = heap[at.outletShapesY + mode / params.columns];
    let lower = heap[solution() + mode];
    let sideways = dot(alongY.zw, vec2f(lower.x, heap[solution() + mode + params.plane].x));
    flows += vec4f(sideways * alongX.xy, dot(alongX.zw, lower.yw) * alongY.xy);
  }
  if (status.solves == 0) { flows += outflowShare(at.lift) + f32(lane == 0) * params.outletConductance * restingPressures(); }
  flows = sumOfLanes(flows);
  if (lane == 0) { heap[at.wallSlip + outletRow()] = flows; }
}

@compute @workgroup_size(GROUP)
fn pushOnOutlets(@builtin(global_invocation_id) id: vec3u) {
  let mode = i32(id.x);
  if (status.isDone == 1 || mode >= params.plane) { return; }
  let alongX = heap[at.outletShapesX + mode % params.columns];
  let alongY = heap[at.outletShapesY + mode / params.columns];
  let pressures = heap[at.wallForces + outletRow()];
  let force = vec4f(dot(pressures.xy, alongX.xy) * alongY.zw, dot(pressures.zw, alongY.xy) * alongX.zw);
  for (var plane = 0; plane < 3; plane++) {
    let place = 3 * mode + plane;
    let fromU = inverseColumn(place, 0) * force.xxxx + inverseColumn(place, 4) * force.yyyy;
    heap[solution() + mode + plane * params.plane] -= fromU + inverseColumn(place, 1) * force.zzzz + inverseColumn(place, 3) * force.wwww;
  }
}
