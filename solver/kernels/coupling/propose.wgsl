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

// Turns a solve's load into the density that `spread` reads.
fn prepareSpread(solve: i32) {
  let densities = ofSolve(at.densities, solve);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { heap[densities + node] = heap[ofSolve(at.loads, solve) + node]; }
  sync();
  var largest = padded(vec2f(2.0 * separatePressures(densities, solve)));
  divideByMass(densities, densities);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    // A skin adds its load to that of the elements along it.
    largest = max(largest, abs(heap[densities + node]) * (1.0 + 0.25 * bodies[walk.body].skinDepth * f32(nodes[node].outlineLength > 0.0)));
  }
  largest = maxOfLanes(largest);
  if (lane == 0) { status.members[island].largestLoad = largest; }
}

// Scales the islands' loads to the range of the counters.
@compute @workgroup_size(GROUP)
fn scaleLoads(@builtin(global_invocation_id) id: vec3u) {
  if (id.x > 0u || status.isDone == 1) { return; }
  var bound = vec4f(1e-20);
  for (var body = 0; body < params.bodyCount; body++) { bound = max(bound, status.members[body].largestLoad); }
  status.spreadScale = 6e7 / max(bound, bound.yxzw);
}

fn findWindow() {
  var bounds = vec4f(-HUGE);
  for (var node = lane; node < params.nodeCount; node += LANES) {
    if (!isRetired(nodes[node].body)) { bounds = max(bounds, boundsOf(coupledPosition(node) / params.cell)); }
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

// Notes the bodies whose factor has just been made. Returns whether the island has a stiff one.
fn noteFactors() -> bool {
  var hasStiffBody = false;
  for (var body = island; body >= 0; body = nextMember(body)) {
    hasStiffBody = hasStiffBody || bodies[body].isStiff == 1;
    setFactorised(body, true);
  }
  return hasStiffBody;
}

// The first guess: the solids balance their forces against the last step's load, and settle which contacts push.
@compute @workgroup_size(LANES)
fn proposeMotion(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (!joinIsland(i32(group.x), index)) { return; }
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    let left = sumAtNode(node);
    let velocity = nodes[node].velocity;
    let force = lastForce(node);
    sortLinkList(node);
    heap[at.imbalance + node] = -(left + padded(force));
    heap[at.loads + node] = vec4f(force, left.zw);
    heap[at.motions + node] = vec4f(velocity.xy, velocity.z * bodies[nodes[node].body].pressureWeight, 0.0);
    heap[at.spare + node] = velocity;
  }
  sync();
  for (var attempt = 0; attempt < CONTACT_ROUNDS + select(0, FRICTION_ROUNDS, params.friction > 0.0); attempt++) {
    let contacts = chooseContacts(at.spare, attempt > 0);
    if (attempt > 0 && contacts.x == 0.0) { break; }
    factorise();
    if (lane == 0) { status.members[island].isFactorExact = i32(!noteFactors() && contacts.y < 0.5); }
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      heap[at.rightSide + node] = heap[at.imbalance + node] + padded(linksOnNode(node, at.motions, 1.0));
    }
    solveSolids();
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      heap[at.spare + node] = heap[at.motions + node] + heap[at.change + node];
    }
    sync();
  }
  addUnsolved(at.loads);
  applySurrogate(at.change, 0.0);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[at.motions + node] += heap[at.change + node];
    heap[at.loads + node] += sumAtNode(node);
    // A factor with links in it serves this step alone.
    if (linkListEnd(node) > linkListOf(node) + 1) { setFactorised(walk.body, false); }
  }
  finishProposal(0);
}

// The change of motion and load that would take the slip in `vector` away, if the fluid were R.
fn answerSlip(vector: i32, solve: i32) {
  let loads = ofSolve(at.loads, solve);
  applySurrogate(vector, 1.0);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[at.rightSide + node] = sumAtNode(node);
    heap[loads + node] = vec4f(vec2f(), heap[at.rightSide + node].zw);
  }
  solveSolids();
  addUnsolved(loads);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[ofSolve(at.motions, solve) + node] = vec4f(heap[at.change + node].xy, heap[vector + node].zw);
    heap[at.change + node] -= heap[vector + node];
  }
  sync();
  // The force comes from R, not from the solid's equation, whose large terms would cancel in f32.
  applySurrogate(at.change, 0.0);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { heap[loads + node] += sumAtNode(node); }
  sync();
}

// Answers the newest slip. Before the first solve there is none, and it answers a rise of the pressure's level.
@compute @workgroup_size(LANES)
fn proposeChange(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (!joinIsland(i32(group.x), index)) { return; }
  let solves = agreeOn(status.solves);
  if (solves == 0) { raiseLevel(at.krylov); }
  let solve = select(solves, MAX_SOLVES, solves == 0);
  answerSlip(ofSolve(at.krylov, max(solves - 1, 0)), solve);
  finishProposal(solve);
}

// In a closed box with compressible bodies, balanceVolume has the last word on the load.
fn finishProposal(solve: i32) {
  if (params.isSealed == 1) {
    let growth = growthOfSolve(solve);
    if (lane == 0 && solve < MAX_SOLVES) { status.members[island].growth = growth; }
    if (lane == 0 && solve == MAX_SOLVES) { status.members[island].breathingGrowth = growth; }
  } else {
    prepareSpread(solve);
  }
  checkLoops();
}
