// What each step leaves for the host: integrals over the fluid and over each body. The fluid's force on a body is
//
//   F = integral of (rho_f dV/dt + lambda) - the share of its dry outline,
//
// since the multiplier acts on the solid's excess alone, and the fluid that fills the body is accelerated too.

// What the fluid carries from one step to the next, besides its fields.
struct Summary {
  // Each Windkessel's pressure, and its change in the last step.
  stored: vec4f,
  storedChange: vec4f,
  fastest: f32,
}

struct FluidReport {
  // Through the left, right, bottom and top.
  outflow: vec4f,
  kineticEnergy: f32,
  dissipation: f32,
  springEnergy: f32,
  // The L2 norm of div u.
  divergence: f32,
  fastest: f32,
  iterations: f32,
  slip: f32,
  // 1 if the step needed more solves than it was given, if the driver ended a loop early, and if a law was unknown.
  isUnfinished: f32,
  wasCapped: f32,
  hasUnknownLaw: f32,
}

// Its energies and its dissipation are what it adds to the fluid's.
struct BodyReport {
  centroid: vec2f,
  velocity: vec2f,
  force: vec2f,
  tip: vec2f,
  // What its motion takes. That torque is about the pivot, and the fluid's about the centroid.
  driveForce: vec2f,
  driveTorque: f32,
  torque: f32,
  angle: f32,
  spin: f32,
  area: f32,
  swelling: f32,
  minJacobian: f32,
  maxStrain: f32,
  kineticEnergy: f32,
  elasticEnergy: f32,
  dissipation: f32,
  hasLeft: f32,
  isForced: f32,
  // How far it reaches through a closed side, and into a body.
  trespass: f32,
  intrusion: f32,
  fastest: f32,
}

fn reportFluid() {
  var sums = vec4f();
  var peaks = vec4f();
  for (var cell = lane; cell < params.nx * params.ny; cell += LANES) {
    sums += heap[at.cellMeasures + cell];
    peaks = max(peaks, heap[at.cellMeasures + cell]);
  }
  var springs = vec2f();
  for (var spring = lane; spring < params.springCount; spring += LANES) { springs += springEnergies(spring); }
  for (var edge = lane; edge < params.outlineCount; edge += LANES) { keepContactForces(edge, at.change); }

  let totals = sumOfLanes(vec4f(sums.x, sums.y + springs.y, springs.x, sums.w));
  var fluid = FluidReport();
  fluid.outflow = sumOfLanes(outflowShare(at.flow));
  fluid.kineticEnergy = totals.x;
  fluid.dissipation = totals.y;
  fluid.springEnergy = totals.z;
  fluid.divergence = sqrt(totals.w);
  fluid.fastest = sqrt(maxOfLanes(peaks).z);
  fluid.iterations = f32(max(status.solves - 1, 0));
  fluid.slip = status.slip;
  fluid.isUnfinished = f32(params.bodyCount > 0 && status.isDone == 0);
  fluid.wasCapped = f32(status.wasCapped);
  fluid.hasUnknownLaw = f32(status.hasUnknownLaw);
  if (lane > 0) { return; }
  let stored = storedPressures(fluid.outflow);
  setSummary(0, Summary(stored, stored - summaryAt(0).stored, fluid.fastest));
  setFluidReport(params.reportSlot, fluid);
}

// Whether a body with these bounds lies wholly beyond an open side.
fn hasLeftBox(bounds: vec4f) -> bool {
  let inside = vec4f(bounds.zw, params.counts * params.cell + bounds.xy).xzyw;
  return dot(params.isOpen, max(-inside, vec4f())) > 0.0;
}

// How much farther through the closed sides a body reaches than it was drawn.
fn trespassOf(bounds: vec4f, drawnBounds: vec4f) -> f32 {
  let allowed = max(vec4f(vec2f(), params.counts * params.cell), drawnBounds);
  return length(params.isClosed * max(bounds - allowed, vec4f()).xzyw);
}

// Whether a good part of a given inflow goes through a body, which then must be in its only way. Far more than
// that is no seepage, but an iteration that has failed.
fn isForcedThrough(body: i32, seepage: f32) -> bool {
  return bodies[body].couplingLines > 0 && !isRetired(body) && seepage > 0.25 * params.supply && seepage < 4.0 * params.supply;
}

fn keepBodyState(body: i32, measured: BodyReport, through: f32, seepage: f32) {
  var state = BodyState();
  state.laps = bodyStateAt(body).laps + bodyStateAt(body).dueLaps;
  state.dueLaps = f32(bodies[body].wraps) * cellsBeyond(measured.centroid / params.cell) / max(params.repeat, vec2f(1.0));
  state.angle = measured.angle;
  state.hasLeft = measured.hasLeft;
  state.swelling = measured.swelling;
  state.seepage = seepage;
  state.isForced = measured.isForced;
  if (bodies[body].holdsArea == 1) {
    let enclosure = wholeEnclosure(body);
    state.heldChange = params.lag * bodyStateAt(body).heldChange + params.tau * enclosure.outflow / bodies[body].enclosedArea;
    state.heldPressure = enclosure.pressure;
    state.heldSwelling = bodyStateAt(body).heldSwelling + state.heldChange;
  }
  state.isOpenValve = f32(bodies[body].valveDirection * through > 0.0);
  state.shearModulus = shearModulusOf(body);
  state.elasticEnergy = measured.elasticEnergy;
  setBodyState(body, state);
}

fn reportBody(body: i32) {
  let origin = positionOf(bodies[body].firstNode);
  let elementSums = measureElements(body, origin);
  let nodeSums = measureNodes(body, origin);
  let intrusion = maxOfLanes(vec4f(intrusionOf(body))).x;
  var linked = vec4f();
  if (bodies[body].drive != UNDRIVEN) { linked = linksOnBody(body, origin); }
  linked = sumOfLanes(linked);
  if (lane > 0) { return; }

  let mass = bodies[body].area;
  let arm = elementSums.moment / mass;
  let excess = excessDensity(body);
  let filling = select(0.0, bodies[body].density - excess, bodies[body].kind == SOLID);
  var measured = BodyReport();
  measured.centroid = origin + arm;
  measured.velocity = elementSums.momentum / mass;
  let inertia = vec4f(nodeSums.acceleration, elementSums.turning, 0.0);
  let wetted = filling * inertia - nodeSums.force - nodeSums.dryForce;
  measured.force = wetted.xy;
  measured.torque = wetted.z - dot(turned(arm), wetted.xy);
  measured.angle = angleNear(atan2(nodeSums.turn.y, nodeSums.turn.x), bodyStateAt(body).angle);
  if (bodies[body].drive != UNDRIVEN) {
    let taken = excess * (inertia - withMoment(mass * params.gravity, arm)) + nodeSums.force + nodeSums.dryForce - linked;
    measured.driveForce = taken.xy;
    measured.driveTorque = taken.z - dot(turned(pivotOf(body, measured.centroid, nodeSums.turn) - origin), taken.xy);
  }
  measured.tip = nodeSums.tip;
  measured.spin = (elementSums.angularMomentum - dot(turned(arm), elementSums.momentum)) / (elementSums.inertia - mass * dot(arm, arm));
  measured.area = elementSums.area;
  measured.swelling = elementSums.area / bodies[body].enclosedArea;
  measured.minJacobian = elementSums.minJacobian;
  measured.maxStrain = elementSums.maxStrain;
  measured.kineticEnergy = excess * elementSums.kineticEnergy;
  measured.elasticEnergy = elementSums.elasticEnergy;
  measured.dissipation = elementSums.dissipation;
  measured.hasLeft = f32(isRetired(body) || hasLeftBox(nodeSums.bounds));
  measured.trespass = trespassOf(nodeSums.bounds, nodeSums.drawnBounds);
  measured.intrusion = intrusion;
  measured.fastest = nodeSums.fastest;
  // One step that ends early must not count, so this is a mean over the last few.
  let seepage = 0.75 * bodyStateAt(body).seepage + 0.25 * nodeSums.slip / bodies[body].thickness;
  measured.isForced = f32(isForcedThrough(body, seepage));
  keepBodyState(body, measured, elementSums.through, seepage);
  measured.centroid += bodyStateAt(body).laps * periods();
  measured.tip += bodyStateAt(body).laps * periods();
  setBodyReport(params.reportSlot * params.bodyCount + body, measured);
}

// One workgroup for the fluid, and one for each body.
@compute @workgroup_size(LANES)
fn report(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  if (group.x == 0u) { reportFluid(); } else { reportBody(i32(group.x) - 1); }
}
