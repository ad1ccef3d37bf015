// In a closed box the compressible bodies must make room for exactly what flows in:
//
//   the sum of their rates of growth = forcedGrowth.
//
// The level of the pressure, which the fluid leaves open, sees to that. Their response to it is kept after the last
// solve's place.

fn growthOfSolve(solve: i32) -> f32 {
  var sum = vec4f();
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { sum += heap[ofSolve(at.loads, solve) + node]; }
  return sumOfLanes(sum).z;
}

// A unit rise of the level, as a slip to answer.
fn raiseLevel(vector: i32) {
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[vector + node] = vec4f(0.0, 0.0, bodies[nodes[node].body].pressureWeight, 0.0);
  }
  sync();
}

@compute @workgroup_size(LANES)
fn balanceVolume(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  if (!joinIsland(i32(group.x), index)) { return; }
  let solve = agreeOn(status.solves);
  var growths = vec2f();
  for (var body = 0; body < params.bodyCount; body++) {
    growths += vec2f(status.members[body].growth, status.members[body].breathingGrowth);
  }
  let level = (select(0.0, params.forcedGrowth, solve == 0) - growths.x) / min(growths.y, -TINY);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[ofSolve(at.motions, solve) + node] += level * heap[ofSolve(at.motions, MAX_SOLVES) + node];
    heap[ofSolve(at.loads, solve) + node] += level * heap[ofSolve(at.loads, MAX_SOLVES) + node];
  }
  prepareSpread(solve);
}
