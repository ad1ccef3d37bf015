// The Robin preconditioner. To take a slip s away, the solids move against R, a sparse stand-in for the fluid, and load
// the fluid with what R took:
//
//   (R + Z) dV = R s,   dg = R (dV - s) = -Z dV.
//
// Each of a step's Stokes solves has a motion (velocity, weighted pressure) and a load (force, growth) that satisfy the
// solids' equation. The first pair is whole, the later ones are changes.

const CONTACT_ROUNDS = 5;
const FRICTION_ROUNDS = 3;

fn ofSolve(vectors: i32, solve: i32) -> i32 {
  return vectors + solve * params.nodeCount;
}

// A node's value in the step's result.
fn wholeOf(vectors: i32, node: i32) -> vec4f {
  var sum = vec4f();
  for (var solve = 0; solve < status.solves; solve++) { sum += status.weights[solve] * heap[ofSolve(vectors, solve) + node]; }
  return sum;
}

// Turns a solve's load into the density that `spread` reads, and scales that to the range of the counters.
fn prepareSpread(solve: i32) {
  let densities = ofSolve(at.densities, solve);
  for (var node = lane; node < params.nodeCount; node += LANES) { heap[densities + node] = heap[ofSolve(at.loads, solve) + node]; }
  sync();
  separatePressures(densities, solve);
  divideByMass(densities, densities);
  var largest = vec4f(1e-20);
  for (var body = lane; body < params.bodyCount; body += LANES) {
    largest = max(largest, padded(vec2f(2.0 * abs(enclosureAt(solve * params.bodyCount + body).pressure))));
  }
  for (var node = lane; node < params.nodeCount; node += LANES) { largest = max(largest, abs(heap[densities + node])); }
  let bound = maxOfLanes(largest);
  if (lane == 0) { status.spreadScale = 6e7 / max(bound, bound.yxzw); }
}

fn findWindow() {
  var bounds = vec4f(-HUGE);
  for (var node = lane; node < params.nodeCount; node += LANES) {
    if (!isRetired(nodes[node].body)) { bounds = max(bounds, boundsOf(predictedPosition(node) / params.cell)); }
  }
  var all = maxOfLanes(bounds) + 0.01;
  // Solids that reach a seam cover both ends of its axis.
  let beyond = max(all.xy, all.zw - params.counts);
  all = max(all, select(vec4f(-HUGE), vec4f(0.0, -HUGE, HUGE, -HUGE), beyond.x * params.repeat.x > 0.0));
  all = max(all, select(vec4f(-HUGE), vec4f(-HUGE, 0.0, -HUGE, HUGE), beyond.y * params.repeat.y > 0.0));
  let low = locateWithin(-all.xy);
  let high = locateWithin(all.zw);
  if (lane == 0) {
    status.left = i32(low.z) / 2 * 2;
    status.bottom = i32(low.w) / 2 * 2;
    status.right = (i32(high.z) + 1) / 2 * 2 + 2;
    status.top = (i32(high.w) + 1) / 2 * 2 + 2;
  }
}

// The first guess: the solids balance their forces against the last step's load, and settle which contacts push.
@compute @workgroup_size(LANES)
fn proposeMotion(@builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  findWindow();
  for (var node = lane; node < params.nodeCount; node += LANES) {
    let left = sumAtNode(node);
    let velocity = nodes[node].velocity;
    sortLinkList(node);
    heap[at.imbalance + node] = -(left + padded(nodes[node].force));
    heap[at.loads + node] = vec4f(nodes[node].force, left.zw);
    heap[at.motions + node] = vec4f(velocity.xy, velocity.z * bodies[nodes[node].body].pressureWeight, 0.0);
    heap[at.spare + node] = velocity;
  }
  sync();
  for (var attempt = 0; attempt < CONTACT_ROUNDS + select(0, FRICTION_ROUNDS, params.friction > 0.0); attempt++) {
    let contacts = chooseContacts(at.spare, attempt > 0);
    if (attempt > 0 && contacts.x == 0.0) { break; }
    if (lane == 0) { status.isFactorExact = select(0, 1, params.hasStiffBody == 0 && contacts.y < 0.5); }
    factorise();
    for (var node = lane; node < params.nodeCount; node += LANES) {
      heap[at.rightSide + node] = heap[at.imbalance + node] + padded(linksOnNode(node, at.motions, 1.0));
    }
    solveSolids();
    for (var node = lane; node < params.nodeCount; node += LANES) {
      heap[at.spare + node] = heap[at.motions + node] + heap[at.change + node];
    }
    sync();
  }
  applySurrogate(at.change, 0.0);
  for (var node = lane; node < params.nodeCount; node += LANES) {
    heap[at.motions + node] += heap[at.change + node];
    heap[at.loads + node] += sumAtNode(node);
  }
  prepareSpread(0);
}

// The change of motion and load that would take the slip in `vector` away, if the fluid were R.
fn proposeChange(vector: i32, solve: i32) {
  applySurrogate(vector, 1.0);
  for (var node = lane; node < params.nodeCount; node += LANES) { heap[at.rightSide + node] = sumAtNode(node); }
  solveSolids();
  for (var node = lane; node < params.nodeCount; node += LANES) {
    heap[ofSolve(at.motions, solve) + node] = vec4f(heap[at.change + node].xy, heap[vector + node].zw);
    heap[at.change + node] -= heap[vector + node];
  }
  sync();
  // The force comes from R, not from the solid's equation, whose large terms would cancel in f32.
  applySurrogate(at.change, 0.0);
  for (var node = lane; node < params.nodeCount; node += LANES) {
    heap[ofSolve(at.loads, solve) + node] = sumAtNode(node) + vec4f(vec2f(), heap[at.rightSide + node].zw);
  }
  sync();
}

fn growthOfSolve(solve: i32) -> f32 {
  var sum = vec4f();
  for (var node = lane; node < params.nodeCount; node += LANES) { sum += heap[ofSolve(at.loads, solve) + node]; }
  return sumOfLanes(sum).z;
}

// In a closed box the compressible bodies must make room for exactly what flows in. The level of the pressure, which
// the fluid leaves open, sees to that. Their response to it is kept after the last solve's place.
@compute @workgroup_size(LANES)
fn balanceVolume(@builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  if (agreeOn(status.isDone) == 1) { return; }
  let solve = agreeOn(status.solves);
  if (solve == 0) {
    for (var node = lane; node < params.nodeCount; node += LANES) {
      heap[at.krylov + node] = vec4f(0.0, 0.0, bodies[nodes[node].body].pressureWeight, 0.0);
    }
    sync();
    proposeChange(at.krylov, MAX_SOLVES);
    let growth = growthOfSolve(MAX_SOLVES);
    if (lane == 0) { status.breathingGrowth = min(growth, -TINY); }
  }
  let missing = select(0.0, params.forcedGrowth, solve == 0) - growthOfSolve(solve);
  let level = missing / status.breathingGrowth;
  for (var node = lane; node < params.nodeCount; node += LANES) {
    heap[ofSolve(at.motions, solve) + node] += level * heap[ofSolve(at.motions, MAX_SOLVES) + node];
    heap[ofSolve(at.loads, solve) + node] += level * heap[ofSolve(at.loads, MAX_SOLVES) + node];
  }
  prepareSpread(solve);
}
