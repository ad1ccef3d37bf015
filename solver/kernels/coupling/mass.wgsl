// The solids' mass matrix, over each body as drawn:
//
//   M(mu, nu) = c(mu, nu), as in skin.wgsl.
//
// A compressible solid's growth and pressure, a vector's third part, take the integral over the body alone.

// Chebyshev steps for the Q1 mass matrix, whose eigenvalues lie within 1/9 and 1 of the lumped one's. Each halves the
// error. Must be even.
const MASS_STEPS = 12;
// A row is filled up with zeros to a multiple of this, so that its loads overlap.
const MASS_RUN = 9;

fn massTerm(item: i32, vector: i32) -> vec4f {
  return bitcast<f32>(table[item + 1]) * heap[vector + table[item]];
}

fn threeTerms(item: i32, vector: i32) -> vec4f {
  return massTerm(item, vector) + massTerm(item + 2, vector) + massTerm(item + 4, vector);
}

fn rowTimes(entries: i32, node: i32, vector: i32) -> vec4f {
  var sum = vec4f();
  let end = entries + table[at.massStarts + node + 1];
  for (var item = entries + table[at.massStarts + node]; item < end; item += 2 * MASS_RUN) {
    sum += threeTerms(item, vector) + threeTerms(item + 6, vector) + threeTerms(item + 12, vector);
  }
  return sum;
}

// The mass matrix's row, over its sum, times a nodal vector. The node is that of a walk.
fn averageAround(node: i32, vector: i32) -> vec4f {
  let isSkinned = bodies[walk.body].skinDepth > 0.0;
  let sum = rowTimes(select(at.massEntries, at.skinEntries, isSkinned), node, vector);
  if (isSkinned && bodies[walk.body].pressureWeight > 0.0) { return vec4f(sum.xy, rowTimes(at.massEntries, node, vector).zw); }
  return sum;
}

fn rowSumOf(node: i32) -> f32 {
  return nodes[node].area + bodies[nodes[node].body].skinDepth * nodes[node].outlineLength;
}

// Solves with the solids' mass matrix. A fixed polynomial keeps spreading the exact transpose of gathering, and
// starting from the lumped solution keeps constants exact, so momentum is conserved.
fn divideByMass(vector: i32, into: i32) {
  for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
    let lumped = heap[vector + node] / vec4f(vec2f(rowSumOf(node)), vec2f(nodes[node].area));
    heap[at.product + node] = lumped;
    heap[into + node] = lumped;
    heap[at.spare + node] = lumped;
  }
  sync();
  var ratio = 0.8;
  for (var stage = 0; stage < MASS_STEPS; stage++) {
    let next = select(1.0 / (2.5 - ratio), 0.8, stage == 0);
    let momentum = vec4f(next * ratio);
    let gain = vec4f(select(4.5 * next, 1.8, stage == 0));
    let current = select(at.spare, into, stage % 2 == 0);
    let other = select(into, at.spare, stage % 2 == 0);
    for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) {
      let now = heap[current + node];
      let remainder = heap[at.product + node] - averageAround(node, current);
      heap[other + node] = now + momentum * (now - heap[other + node]) + gain * remainder;
    }
    ratio = next;
    sync();
  }
}
