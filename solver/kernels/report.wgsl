// What each step leaves for the host: a record for the fluid, then one for each body. The layout is read in
// solver/step/reports.ts.

const REPORT = 5;
// How hard a membrane's pressure answers a loss of area, in units of that pressure.
const AREA_GAIN = 10.0;

fn reportOf(index: i32) -> i32 {
  return at.reports + REPORT * (params.reportSlot * (params.bodyCount + 1) + index);
}

fn reportFluid() {
  var sums = vec4f();
  var largest = vec4f();
  for (var cell = lane; cell < params.nx * params.ny; cell += LANES) {
    sums += heap[at.cellMeasures + cell];
    largest = max(largest, heap[at.cellMeasures + cell]);
  }
  var springs = 0.0;
  for (var spring = lane; spring < params.springCount; spring += LANES) { springs += springEnergy(spring); }
  for (var edge = lane; edge < params.outlineCount; edge += LANES) { keepContactForces(edge, at.change); }
  let totals = sumOfLanes(vec4f(sums.xy, springs, 0.0));
  let speed = sqrt(maxOfLanes(largest).z);
  let outflow = sumOfLanes(outflowShare());
  if (lane == 0) {
    heap[at.summary] = vec4f(speed);
    heap[reportOf(0)] = vec4f(totals.xy, totals.z, speed);
    heap[reportOf(0) + 1] = outflow;
    heap[reportOf(0) + 2] = vec4f(f32(max(status.solves - 1, 0)), status.slip, 0.0, 0.0);
  }
}

struct ElementMeasures {
  // The first moment of its area about the origin given, and the area that it covers or, on a curve, encloses.
  moments: vec4f,
  // Momentum at unit density, and moment of that momentum and of inertia about the same point.
  momenta: vec4f,
  // Kinetic energy at unit density, elastic energy, dissipation beyond the fluid's, and flow through a surface.
  energies: vec4f,
  // Minus det F, and the largest principal strain.
  extremes: vec2f,
}

// Also keeps the element's state: the mean stress that the step solved for, its stress to show, and det F.
fn measureElement(element: i32, origin: vec2f) -> ElementMeasures {
  let body = elements[element].body;
  let isSolid = bodies[body].kind == SOLID;
  var shifts: array<vec4f, 4>;
  var velocities: array<vec4f, 4>;
  var arms: array<vec4f, 4>;
  var changes: array<vec2f, 4>;
  for (var corner = 0; corner < 4; corner++) {
    let node = cornerNode(element, corner);
    shifts[corner] = nodes[node].shift;
    velocities[corner] = nodes[node].velocity;
    arms[corner] = padded(positionOf(node) - origin);
    changes[corner] = nodes[node].velocity.xy - nodes[node].lastVelocity;
  }
  var moment = vec2f();
  var momenta = vec4f();
  var kinetic = 0.0;
  for (var corner = 0; corner < 4; corner++) {
    let momentum = massTimes(element, corner, velocities[0], velocities[1], velocities[2], velocities[3]);
    let arm = massTimes(element, corner, arms[0], arms[1], arms[2], arms[3]);
    moment += arm;
    momenta += vec4f(momentum, dot(turned(arms[corner].xy), momentum), dot(arms[corner].xy, arm));
    kinetic += 0.5 * dot(velocities[corner].xy, momentum);
  }

  let strain = strainOfShifts(element, shifts[0], shifts[1], shifts[2], shifts[3]);
  let deformation = identity() + strain.gradient;
  let material = materialAt(body, strain.gradient);
  let area = elements[element].area;
  let fibres = 0.5 * dot(fibreStress(element, deformation), deformation);
  let bending = dot(strain.hourglass, times(bendingShape(element, strain.gradient), strain.hourglass));
  let elastic = area * (material.energy + fibres) + 0.5 * bendingModulusOf(body) * bending;
  let first = velocities[0].xy;
  let rate = strainFrom(element, velocities[1].xy - first, velocities[2].xy - first, velocities[3].xy - first);
  let drag = bodies[body].drag * (1.0 - bodyState(body).w);
  let dissipation = area * dot(extraViscousStress(element, rate.gradient), rate.gradient) + 2.0 * drag * kinetic;
  let edge = (arms[1] - arms[0]).xy;
  let through = dot(turned(edge), 0.5 * (first + velocities[1].xy));

  let volume = select(1.0, 1.0 + growthOf(strain.gradient), isSolid);
  let cauchy = shearOf(compose(stressOf(element, material, strain.gradient), transposed(deformation)));
  let stretch = length(times(deformation, elements[element].fibre));
  let shown = select(shearModulusOf(body) * stretch, 0.5 * length(cauchy.xy) / max(volume, 0.01), isSolid);
  let change = strainFrom(element, changes[1] - changes[0], changes[2] - changes[0], changes[3] - changes[0]);
  let meanStress = elements[element].meanStress + dot(elements[element].meanStressRate, change.gradient);
  heap[at.elementStates + element] = vec4f(meanStress, shown, volume, 0.0);

  let principal = abs(length(conformal(deformation).xz) - 1.0) + 0.5 * length(shearOf(strain.gradient).xy);
  let covered = select(0.5 * dot(turned(arms[0].xy), edge), area * volume, isSolid);
  return ElementMeasures(
    vec4f(moment, covered, 0.0),
    momenta,
    vec4f(kinetic, elastic, dissipation, through),
    vec2f(-volume, select(abs(stretch - 1.0), principal, isSolid)),
  );
}

fn reportBody(body: i32) {
  let origin = positionOf(bodies[body].firstNode);
  var moments = vec4f();
  var momenta = vec4f();
  var energies = vec4f();
  var extremes = vec2f(-HUGE);
  for (var index = lane; index < bodies[body].elementCount; index += LANES) {
    let measures = measureElement(bodies[body].firstElement + index, origin);
    moments += measures.moments;
    momenta += measures.momenta;
    energies += measures.energies;
    extremes = max(extremes, measures.extremes);
  }
  var forces = vec4f();
  var bounds = vec4f(-HUGE);
  var fastest = 0.0;
  for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
    let node = bodies[body].firstNode + index;
    forces += vec4f(nodes[node].area * nodes[node].acceleration, nodes[node].force);
    bounds = max(bounds, boundsOf(positionOf(node)));
    fastest = max(fastest, length(nodes[node].velocity.xy));
  }
  var tip = vec4f();
  for (var index = lane; index < bodies[body].tipCount; index += LANES) {
    tip += padded(positionOf(table[at.tips + bodies[body].firstTip + index]));
  }
  moments = sumOfLanes(moments);
  momenta = sumOfLanes(momenta);
  energies = sumOfLanes(energies);
  forces = sumOfLanes(forces);
  tip = sumOfLanes(tip) / f32(max(bodies[body].tipCount, 1));
  bounds = maxOfLanes(bounds);
  let peaks = maxOfLanes(vec4f(extremes, fastest, 0.0));
  if (lane > 0) { return; }

  let mass = bodies[body].area;
  let arm = moments.xy / mass;
  let spin = (momenta.z - dot(turned(arm), momenta.xy)) / (momenta.w - mass * dot(arm, arm));
  let excess = excessDensity(body);
  let isSolid = bodies[body].kind == SOLID;
  let force = select(0.0, bodies[body].density - excess, isSolid) * forces.xy - forces.zw;
  // How far inside each side its farthest part still is, and how far its nearest part pokes through.
  let size = cellCounts() * params.cell;
  let inside = vec4f(bounds.zw, size + bounds.xy).xzyw;
  let beyond = (1.0 - params.isOpen) * max(vec4f(bounds.xy, bounds.zw - size).xzyw, vec4f());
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
  heap[record + 2] = vec4f(tip.xy, -peaks.x, peaks.y);
  heap[record + 3] = vec4f(excess * energies.x, energies.y, energies.z, f32(hasLeft));
  heap[record + 4] = vec4f(length(beyond), peaks.z, 0.0, 0.0);
}

// One workgroup for the fluid, and one for each body.
@compute @workgroup_size(LANES)
fn report(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  if (group.x == 0u) { reportFluid(); } else { reportBody(i32(group.x) - 1); }
}
