// What each step leaves for the host: a record for the fluid, then one for each body. The layout is read in
// solver/step/reports.ts.

const REPORT = 5;
// How hard a membrane's pressure answers a loss of area, in units of that pressure.
const AREA_GAIN = 10.0;

fn reportOf(index: i32) -> i32 {
  return at.reports + REPORT * (params.reportSlot * (params.bodyCount + 1) + index);
}

// What a lane has gathered: sums, then maxima.
const SUMS = 5;
const TALLIES = 8;
var<private> tallies: array<vec4f, TALLIES>;

fn tallyFluid() {
  for (var cell = lane; cell < params.nx * params.ny; cell += LANES) {
    tallies[0] += heap[at.cellMeasures + cell];
    tallies[SUMS] = max(tallies[SUMS], heap[at.cellMeasures + cell]);
  }
  tallies[1] = outflowShare();
  for (var spring = lane; spring < params.springCount; spring += LANES) { tallies[2].x += springEnergy(spring); }
  for (var edge = lane; edge < params.outlineCount; edge += LANES) { keepContactForces(edge, at.change); }
}

fn reportFluid() {
  let speed = sqrt(tallies[SUMS].z);
  heap[at.summary] = vec4f(speed);
  heap[reportOf(0)] = vec4f(tallies[0].xy, tallies[2].x, speed);
  heap[reportOf(0) + 1] = tallies[1];
  heap[reportOf(0) + 2] = vec4f(f32(max(status.solves - 1, 0)), status.slip, 0.0, 0.0);
}

fn tallyBody(body: i32) {
  let origin = positionOf(bodies[body].firstNode);
  for (var index = lane; index < bodies[body].elementCount; index += LANES) {
    let measures = measureElement(bodies[body].firstElement + index, origin);
    tallies[0] += measures.moments;
    tallies[1] += measures.momenta;
    tallies[2] += measures.energies;
    tallies[SUMS] = max(tallies[SUMS], padded(measures.extremes));
  }
  for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
    let node = bodies[body].firstNode + index;
    tallies[3] += vec4f(nodes[node].area * nodes[node].acceleration, nodes[node].force);
    tallies[SUMS].z = max(tallies[SUMS].z, length(nodes[node].velocity.xy));
    tallies[SUMS + 1] = max(tallies[SUMS + 1], boundsOf(positionOf(node)));
    tallies[SUMS + 2] = max(tallies[SUMS + 2], boundsOf(nodes[node].rest));
  }
  for (var index = lane; index < bodies[body].tipCount; index += LANES) {
    tallies[4] += padded(positionOf(table[at.tips + bodies[body].firstTip + index])) / f32(bodies[body].tipCount);
  }
}

fn reportBody(body: i32) {
  let origin = positionOf(bodies[body].firstNode);
  let moments = tallies[0];
  let momenta = tallies[1];
  let energies = tallies[2];
  let forces = tallies[3];
  let peaks = tallies[SUMS];
  let bounds = tallies[SUMS + 1];

  let mass = bodies[body].area;
  let arm = moments.xy / mass;
  let spin = (momenta.z - dot(turned(arm), momenta.xy)) / (momenta.w - mass * dot(arm, arm));
  let excess = excessDensity(body);
  let isSolid = bodies[body].kind == SOLID;
  let force = select(0.0, bodies[body].density - excess, isSolid) * forces.xy - forces.zw;
  // How far inside each side its farthest part still is, and how far its nearest part has gone through.
  let size = cellCounts() * params.cell;
  let inside = vec4f(bounds.zw, size + bounds.xy).xzyw;
  let beyond = (1.0 - params.isOpen) * max(bounds - max(vec4f(vec2f(), size), tallies[SUMS + 2]), vec4f()).xzyw;
  let hasLeft = isRetired(body) || dot(params.isOpen, max(-inside, vec4f())) > 0.0;
  let swelling = moments.z / bodies[body].enclosedArea;
  // By the virial theorem a membrane's mean pressure is its energy over its area. The rest holds that area.
  let held = energies.y / bodies[body].enclosedArea * (1.0 + AREA_GAIN * clamp(1.0 - swelling, -0.05, 0.05));
  let isOpenValve = bodies[body].valveDirection * energies.w > 0.0;
  heap[at.bodyStates + BODY_STATE * body + 1] = vec4f(shearModulusOf(body), energies.y, 0.0, 0.0);
  heap[at.bodyStates + BODY_STATE * body] = vec4f(f32(hasLeft), swelling, select(0.0, held, bodies[body].kind == MEMBRANE), f32(isOpenValve));

  let record = reportOf(body + 1);
  heap[record] = vec4f(origin + arm, momenta.xy / mass);
  heap[record + 1] = vec4f(force, spin, moments.z);
  heap[record + 2] = vec4f(tallies[4].xy, -peaks.x, peaks.y);
  heap[record + 3] = vec4f(excess * energies.x, energies.y, energies.z, f32(hasLeft));
  heap[record + 4] = vec4f(length(beyond), peaks.z, swelling, 0.0);
}

// One workgroup for the fluid, and one for each body.
@compute @workgroup_size(LANES)
fn report(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  let body = i32(group.x) - 1;
  for (var tally = 0; tally < TALLIES; tally++) { tallies[tally] = vec4f(select(-HUGE, 0.0, tally < SUMS)); }
  if (body < 0) { tallyFluid(); } else { tallyBody(body); }
  for (var tally = 0; tally < TALLIES; tally++) { tallies[tally] = reduceLanes(tallies[tally], tally >= SUMS); }
  if (lane > 0) { return; }
  if (body < 0) { reportFluid(); } else { reportBody(body); }
}
