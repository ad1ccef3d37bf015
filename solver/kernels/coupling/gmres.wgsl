// The constraint that the multiplier enforces: the solids' velocity V is the projection of the fluid's u,
//
//   slip = V - M^-1 C u = 0,
//
// with C and M as in transfer.wgsl. V and u are both linear in the solids' load, so GMRES on that load takes the slip
// away. Every iterate is free of divergence and balances all forces, so stopping early only leaves some slip.

// The slip after a solve, as a share of the flow's speed.
struct Residual {
  slip: f32,
}

// The slip, as a share of the flow's speed, that ends the iteration after this many rounds. What the first rounds
// remove is smooth, and would add up to a change of area. What is left after them is finer than the grid.
fn toleranceAfter(iterations: i32) -> f32 {
  return select(select(1e-3, 1e-4, iterations < 3), 2.5e-5, iterations == 0);
}

// Each body counts the same in the slip, however small it is.
fn slipWeight(node: i32) -> f32 {
  return nodes[node].area / (bodies[nodes[node].body].area * f32(params.bodyCount));
}

fn slipProduct(first: i32, second: i32) -> f32 {
  var sum = vec4f();
  for (var node = lane; node < params.nodeCount; node += LANES) {
    sum += slipWeight(node) * heap[first + node] * heap[second + node];
  }
  return dot(sumOfLanes(sum), vec4f(1.0));
}

// A closed box's pressure level is not the fluid's to say; see balanceVolume.
fn removePressureLevel(slip: i32) {
  var sums = vec2f();
  for (var node = lane; node < params.nodeCount; node += LANES) {
    let weight = bodies[nodes[node].body].pressureWeight;
    sums += slipWeight(node) * weight * vec2f(heap[slip + node].z, weight);
  }
  let totals = sumOfLanes(padded(sums));
  for (var node = lane; node < params.nodeCount; node += LANES) {
    heap[slip + node].z -= totals.x / totals.y * bodies[nodes[node].body].pressureWeight;
  }
}

// Leaves the slip of the Stokes solve just done among the Krylov vectors, and notes the fluid's largest speed there.
@compute @workgroup_size(LANES)
fn measureSlip(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (!joinIsland(i32(group.x), index)) { return; }
  let solve = status.solves;
  let slip = ofSolve(at.krylov, solve);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { heap[slip + node] = sumAtNode(node); }
  divideByMass(slip, at.smoothed);
  var fastest = 0.0;
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    let body = nodes[node].body;
    let fluid = select(heap[at.smoothed + node], vec4f(), isRetired(body));
    heap[ofSolve(at.flows, solve) + node] = fluid;
    // The grid cannot answer a multiplier that is rougher than itself. Letting that part slip keeps it bounded.
    let densities = ofSolve(at.densities, solve);
    var give = bodies[body].compliance * (heap[densities + node] - averageAround(node, densities)).xy;
    // No multiplier can stop a flow that has no other way, and it would grow without bound.
    give += bodyStateAt(body).isForced * bodies[body].permeability * heap[densities + node].xy;
    give *= rowSumOf(node) / nodes[node].area;
    heap[at.smoothed + node] = fluid * vec4f(1.0, 1.0, bodies[body].pressureWeight, 0.0) + padded(give);
    fastest = max(fastest, length(fluid.xy));
  }
  sync();
  holdAreas(at.smoothed, solve);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    let difference = heap[ofSolve(at.motions, solve) + node] - heap[at.smoothed + node];
    heap[slip + node] = select(difference, -difference, solve == 0);
  }
  fastest = maxOfLanes(vec4f(fastest)).x;
  if (lane == 0) { status.members[island].fastest = fastest; }
  checkLoops();
}

// Brings the newest column of the Hessenberg matrix to triangular form. Returns the slip that is left.
fn rotateColumn(solve: i32) -> f32 {
  let column = solve - 1;
  for (var row = 0; row < column; row++) {
    let rotation = status.rotations[row];
    let pair = vec2f(status.hessenberg[column][row], status.hessenberg[column][row + 1]);
    status.hessenberg[column][row] = dot(rotation, pair);
    status.hessenberg[column][row + 1] = dot(turned(rotation), pair);
  }
  let last = vec2f(status.hessenberg[column][column], status.hessenberg[column][solve]);
  let size = max(length(last), 1e-15);
  status.rotations[column] = last / size;
  status.hessenberg[column][column] = size;
  status.projectedResidual[solve] = -last.y / size * status.projectedResidual[column];
  status.projectedResidual[column] *= last.x / size;
  return abs(status.projectedResidual[solve]);
}

fn weighSolves(iterations: i32) {
  for (var row = iterations - 1; row >= 0; row--) {
    var sum = status.projectedResidual[row];
    for (var column = row + 1; column < iterations; column++) {
      sum -= status.hessenberg[column][row] * status.weights[column + 1];
    }
    status.weights[row + 1] = sum / status.hessenberg[row][row];
  }
}

// Takes that slip in, then ends the iteration or leaves the next one to answer.
@compute @workgroup_size(LANES)
fn iterate(@builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  if (agreeOn(status.isDone) == 1) { return; }
  let solve = agreeOn(status.solves);
  let newest = ofSolve(at.krylov, solve);
  if (params.isSealed == 1) { removePressureLevel(newest); }
  for (var earlier = 0; earlier < solve; earlier++) {
    let vector = ofSolve(at.krylov, earlier);
    let overlap = slipProduct(vector, newest);
    for (var node = lane; node < params.nodeCount; node += LANES) { heap[newest + node] -= overlap * heap[vector + node]; }
    if (lane == 0) { status.hessenberg[solve - 1][earlier] = overlap; }
  }
  let size = sqrt(slipProduct(newest, newest));

  if (lane == 0) {
    if (solve == 0) {
      // Slip counts against how fast things move now, or creeping motion would stop short.
      status.speed = max(summaryAt(0).fastest, 1e-7);
      for (var body = 0; body < params.bodyCount; body++) { status.speed = max(status.speed, status.members[body].fastest); }
      status.projectedResidual[0] = size;
      status.slip = size / status.speed;
    } else {
      status.hessenberg[solve - 1][solve] = size;
      status.slip = rotateColumn(solve) / status.speed;
    }
    setResidual(solve, Residual(status.slip));
    status.solves = solve + 1;
    if (!(status.slip > toleranceAfter(solve)) || status.solves == MAX_SOLVES) {
      status.isDone = 1;
      weighSolves(solve);
    }
  }
  if (agreeOn(status.isDone) == 1) {
    finishAreas();
    return;
  }

  for (var node = lane; node < params.nodeCount; node += LANES) { heap[newest + node] /= size; }
}
