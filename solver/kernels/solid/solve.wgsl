// The solids' linear system,
//
//   (R + Z) change = rightSide,
//
// by conjugate gradients around the Cholesky factor. In f32 the factor of a stiff body loses its soft modes, which the
// element-by-element product keeps; it also lacks the coupling across contacts.

const INNER_TOLERANCE = 1e-4;
const MAX_INNER_ITERATIONS = 60;

fn solveSolids() {
  let isFactorExact = agreeOn(status.members[island].isFactorExact) == 1;
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[at.remainder + node] = padded(heap[at.rightSide + node].xy * nodes[node].free);
    heap[at.smoothed + node] = heap[at.remainder + node];
    heap[at.change + node] = vec4f();
    heap[at.search + node] = vec4f();
  }
  sync();
  var lastFit = 1.0;
  for (var iteration = 0; iteration < MAX_INNER_ITERATIONS; iteration++) {
    substitute(at.smoothed);
    if (isFactorExact) {
      for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { heap[at.change + node] = heap[at.smoothed + node]; }
      break;
    }
    // The fit of the remainder with its smoothing, and the squares of that smoothing and of the solution.
    var sums = vec4f();
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      let smoothed = heap[at.smoothed + node].xy;
      let pair = vec4f(smoothed, heap[at.change + node].xy);
      sums += vec4f(dot(smoothed, heap[at.remainder + node].xy), 0.0, rowSums(pair * pair));
    }
    let totals = sumOfLanes(sums);
    let fit = totals.x;
    if (fit < TINY || totals.z <= INNER_TOLERANCE * INNER_TOLERANCE * totals.w) { break; }
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      heap[at.search + node] = heap[at.smoothed + node] + select(fit / lastFit, 0.0, iteration == 0) * heap[at.search + node];
    }
    lastFit = fit;
    sync();
    applySystem(at.search);
    var curvature = 0.0;
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      let product = nodes[node].free * (sumAtNode(node).xy - linksOnNode(node, at.search, 0.0));
      heap[at.product + node] = padded(product);
      curvature += dot(product, heap[at.search + node].xy);
    }
    let total = sumOfLanes(vec4f(curvature)).x;
    if (total < TINY) { break; }
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      heap[at.change + node] += fit / total * heap[at.search + node];
      heap[at.remainder + node] -= fit / total * heap[at.product + node];
      heap[at.smoothed + node] = heap[at.remainder + node];
    }
    sync();
  }
  sync();
}

// What a kept factor has left of the right side, added to a load. A body whose factor is kept is an island by itself.
fn addUnsolved(load: i32) {
  if (agreeOn(i32(isDue(island))) == 1) { return; }
  applySystem(at.change);
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    heap[load + node] += padded(heap[at.remainder + node].xy - nodes[node].free * sumAtNode(node).xy);
  }
  sync();
}
