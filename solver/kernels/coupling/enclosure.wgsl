// A membrane's area A changes by exactly what flows out through it:
//
//   dA/dt = integral of (u - w) . n,
//
// with the same two-step formula as its nodes. The polygon's normal n is no Q1 function, so the multiplier gains it as
// one more: the part of the load along grad A is spread as a pressure on n, which the Stokes solve takes up whole.

// For a membrane in one of a step's solves.
struct Enclosure {
  pressure: f32,
  outflow: f32,
}

// How the enclosed area changes as a node moves, where it is coupled.
fn areaGradient(body: i32, index: i32) -> vec2f {
  let first = bodies[body].firstNode;
  let count = bodies[body].nodeCount;
  return 0.5 * turned(coupledPosition(first + (index + count - 1) % count) - coupledPosition(first + (index + 1) % count));
}

// The velocity, or the force per unit of area, that goes with that gradient.
fn swellingMode(body: i32, index: i32) -> vec2f {
  let node = bodies[body].firstNode + index;
  return nodes[node].free * areaGradient(body, index) / nodes[node].area;
}

// The same two in the multiplier's space, whose places along a membrane are its nodes or, for P0, its elements.
fn firstPlaceOf(body: i32) -> i32 {
  return select(bodies[body].firstNode, bodies[body].firstElement, params.isMultiplierP0 == 1);
}

fn pressureLoadAndMode(body: i32, index: i32) -> vec4f {
  if (params.isMultiplierP0 == 0) { return vec4f(areaGradient(body, index), swellingMode(body, index)); }
  let element = bodies[body].firstElement + index;
  let outward = turned(coupledPosition(cornerNode(element, 0)) - coupledPosition(cornerNode(element, 1)));
  return vec4f(outward, outward / elements[element].area);
}

// That pressure p turns with the membrane, which adds -p d2A/dX2 to its stiffness. Left to the predicted position, it
// would make a taut membrane swing ever wider at a long step. Z takes the pressure that the membrane has when it is
// round, 2 pi over the sum of its elements' compliances, which is the most that keeps Z positive.
fn roundPressureOf(body: i32) -> f32 {
  if (bodies[body].holdsArea == 0) { return 0.0; }
  var compliance = 0.0;
  for (var element = bodies[body].firstElement; element < bodies[body].firstElement + bodies[body].elementCount; element++) {
    let rate = 2.0 * dot(elements[element].gradients[1].xy, elements[element].fibre);
    compliance += 1.0 / (elements[element].area * rate * rate);
  }
  return FULL_TURN * bodies[body].shearModulus / compliance;
}

// The last step's force on the fluid, with a membrane's pressure turned to where it is heading.
fn lastForce(node: i32) -> vec2f {
  let body = nodes[node].body;
  if (bodies[body].holdsArea == 0 || isRetired(body)) { return nodes[node].force; }
  return nodes[node].force - nodes[node].heldForce + bodyStateAt(body).heldPressure * areaGradient(body, node - bodies[body].firstNode);
}

// Takes each membrane's mean pressure out of a solve's load. Returns the largest.
fn separatePressures(load: i32, solve: i32) -> f32 {
  var largest = 0.0;
  for (var body = 0; body < params.bodyCount; body++) {
    if (bodies[body].holdsArea == 0) { continue; }
    if (!isInIsland(body)) { continue; }
    let first = load + firstPlaceOf(body);
    var sums = vec2f();
    for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
      let both = pressureLoadAndMode(body, index);
      sums += rowSums(both.zwzw * vec4f(heap[first + index].xy, both.xy));
    }
    let totals = sumOfLanes(padded(sums));
    let pressure = totals.x / max(totals.y, TINY);
    for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
      heap[first + index] -= padded(pressure * pressureLoadAndMode(body, index).xy);
    }
    if (lane == 0) { setEnclosure(solve * params.bodyCount + body, Enclosure(pressure, 0.0)); }
    largest = max(largest, abs(pressure));
  }
  sync();
  return largest;
}

// The area that a membrane must enclose after this step, over its area as drawn, if nothing flows out.
fn coastedSwelling(body: i32) -> f32 {
  return bodyStateAt(body).heldSwelling + params.lag * bodyStateAt(body).heldChange;
}

// Gives the fluid's velocity at each membrane the part along grad A that leads to the right area.
fn holdAreas(flow: i32, solve: i32) {
  for (var body = 0; body < params.bodyCount; body++) {
    if (bodies[body].holdsArea == 0) { continue; }
    if (!isInIsland(body)) { continue; }
    let first = bodies[body].firstNode;
    let places = flow + firstPlaceOf(body);
    let origin = coupledPosition(first);
    var sums = vec4f();
    for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
      let node = first + index;
      let both = pressureLoadAndMode(body, index);
      // This adds up to the area that it would enclose if it came to rest.
      let arm = 0.5 * (coupledPosition(node) - origin) + (predictedPosition(node) - coupledPosition(node)) - params.tau * nodes[node].velocity.xy;
      sums += vec4f(dot(both.xy, heap[places + index].xy), dot(both.xy, both.zw), dot(areaGradient(body, index), arm), sumAtNode(node).w);
    }
    let totals = sumOfLanes(sums);
    let missing = select(0.0, coastedSwelling(body) * bodies[body].enclosedArea - totals.z, solve == 0);
    let amount = (totals.w + missing / params.tau - totals.x) / max(totals.y, TINY);
    for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
      heap[places + index] += padded(amount * pressureLoadAndMode(body, index).zw);
    }
    let record = solve * params.bodyCount + body;
    if (lane == 0) { setEnclosure(record, Enclosure(enclosureAt(record).pressure, totals.w)); }
  }
  sync();
}

fn finalPosition(node: i32) -> vec2f {
  let velocity = wholeOf(at.motions, node).xy;
  return predictedPosition(node) + params.tau * (velocity - nodes[node].velocity.xy);
}

// The area is quadratic in the motion, and GMRES has met its linear part. One more step of Newton's method, for this
// unknown alone, meets the rest, which counts where a taut membrane crosses cells in a step.
fn finishAreas() {
  for (var body = 0; body < params.bodyCount; body++) {
    if (bodies[body].holdsArea == 0) { continue; }
    let first = bodies[body].firstNode;
    let count = bodies[body].nodeCount;
    let origin = predictedPosition(first);
    var sums = vec2f();
    for (var index = lane; index < count; index += LANES) {
      let gradient = 0.5 * turned(finalPosition(first + (index + count - 1) % count) - finalPosition(first + (index + 1) % count));
      sums += rowSums(gradient.xyxy * vec4f(0.5 * (finalPosition(first + index) - origin), swellingMode(body, index)));
    }
    let totals = sumOfLanes(padded(sums));
    let enclosure = wholeEnclosure(body);
    let missing = coastedSwelling(body) * bodies[body].enclosedArea + params.tau * enclosure.outflow - totals.x;
    if (!(totals.y > 0.0)) { continue; }
    for (var index = lane; index < count; index += LANES) {
      heap[at.motions + first + index] += padded(missing / (params.tau * totals.y) * swellingMode(body, index));
    }
  }
}

// The step's solves, added up.
fn wholeEnclosure(body: i32) -> Enclosure {
  var sum = vec2f();
  for (var solve = 0; solve < status.solves; solve++) {
    let one = enclosureAt(solve * params.bodyCount + body);
    sum += status.weights[solve] * vec2f(one.pressure, one.outflow);
  }
  return Enclosure(sum.x, sum.y);
}
