// A solid's equation, for what it adds to the fluid that fills it, and for all Q1 functions Y:
//
//   (rho_s - rho_f) (dV/dt - gravity, Y) + (P(F), grad Y) + g(Y) = 0,
//
// where g is its force on the fluid. About a trial velocity and where that takes it, this is Z dV + r + g = 0.
// A step's first trial is the velocity that the solid has.

const MOST_CANCELLED = 0.97;
// A strip that couples to u - w can be dragged along by less fluid than it covers, as if it were this many cells thinner.
const BUBBLE_LAYER = 1.6;

// How far a node goes in this step at a given velocity.
fn moveAt(node: i32, velocity: vec2f) -> vec2f {
  if (bodies[nodes[node].body].kind == SURFACE) { return vec2f(); }
  return carriedMove(node) + params.tau * velocity;
}

fn predictedPosition(node: i32) -> vec2f {
  let shift = heap[at.predicted + node];
  return nodes[node].rest + shift.xy + shift.zw;
}

// Where the coupling integrals take a node to be: where it is heading, or where it was.
fn coupledShift(node: i32) -> vec4f {
  return select(nodes[node].shift, heap[at.predicted + node], params.couplesAhead == 1);
}

fn coupledPosition(node: i32) -> vec2f {
  return nodes[node].rest + coupledShift(node).xy + coupledShift(node).zw;
}

@compute @workgroup_size(GROUP)
fn predictNodes(@builtin(global_invocation_id) id: vec3u) {
  let node = i32(id.x);
  if (node >= params.nodeCount) { return; }
  if (isRetired(nodes[node].body)) {
    nodes[node].free = vec2f();
    nodes[node].velocity = vec4f();
    nodes[node].lastVelocity = vec2f();
    nodes[node].lastMove = vec2f();
    nodes[node].force = vec2f();
  }
  let isDriven = bodies[nodes[node].body].drive == BY_CLAMP && !isRetired(nodes[node].body);
  nodes[node].kick = vec2f();
  if (isDriven) { nodes[node].kick = drivenVelocity(node) - nodes[node].velocity.xy; }
  nodes[node].velocity += padded(nodes[node].kick);
  heap[at.predicted + node] = nodes[node].shift + vec4f(vec2f(), moveAt(node, nodes[node].velocity.xy));
  heap[at.trial + node] = vec4f();
  atomicStore(&counters[linkListOf(node)], 0);
  if (node < params.bodyCount) {
    atomicStore(&counters[at.areDue + node], 0);
    status.members[node].roundPressure = roundPressureOf(node);
  }
  if (CHUNK * node < params.outlineCount) { boundChunk(node); }
}

// The solid's density over that of the fluid that fills it.
fn excessDensity(body: i32) -> f32 {
  let filling = select(1.0, bodyStateAt(body).swelling, bodies[body].pressureWeight > 0.0);
  return bodies[body].density - filling;
}

// A light solid's excess inertia is negative. It must never cancel more fluid than the element really covers, or the
// two together would have a negative mass: not where the element is squeezed, drawn out, past the box's side, or lets
// the fluid through. Nor may it outweigh R, which counts on twice the fluid that it covered as drawn.
fn excessInertia(element: i32, gradient: vec4f) -> f32 {
  if (params.hasGuards == 0) { return excessDensity(elements[element].body); }
  let centre = 0.5 * (elements[element].positions[0] + elements[element].positions[2]).xy;
  let depths = min(centre, params.counts - centre) + HUGE * params.repeat;
  let inside = clamp(2.0 * min(depths.x, depths.y), 0.0, 1.0);
  let shear = shearOf(gradient);
  let body = elements[element].body;
  let aspect = params.cell.x / params.cell.y;
  let layer = bodies[body].solenoidalShare * BUBBLE_LAYER * max(aspect, 1.0 / aspect) / bodies[body].thickness;
  let covered = inside * clamp(1.0 + growthOf(gradient), 0.0, 1.8) / (1.0 + 0.02 * dot(shear, shear));
  return max(excessDensity(body), -MOST_CANCELLED * covered / (1.0 + layer) * (1.0 - bodyStateAt(body).isForced));
}

// The stress of the solid's viscosity beyond the fluid's: mu (L + L^T) cof F, with L = dF/dt F^-1.
fn extraViscousStress(element: i32, change: vec4f) -> vec4f {
  let cofactor = elements[element].cofactor;
  let rate = compose(change, transposed(cofactor));
  let volume = max(0.5 * dot(cofactor, cofactorOf(cofactor)), LIMIT_VOLUME);
  return bodies[elements[element].body].extraViscosity / volume * compose(rate + transposed(rate), cofactor);
}

// The user's hand drags a patch of the body, since a force on one point would tear a soft one.
fn grabDrag(element: i32) -> f32 {
  let body = elements[element].body;
  if (params.grabNode < 0 || nodes[max(params.grabNode, 0)].body != body) { return 0.0; }
  let centre = 0.5 * (nodes[cornerNode(element, 0)].rest + nodes[cornerNode(element, 2)].rest);
  let offset = (centre - nodes[params.grabNode].rest) / bodies[body].grabRadius;
  return bodies[body].grabRate * exp(-dot(offset, offset));
}

fn grabVelocity() -> vec2f {
  let way = params.grabTo - positionOf(max(params.grabNode, 0));
  return limited(0.1 / params.dt * (way - periodsIn(way)), 0.5 / params.dt);
}

fn unitMatrix(part: i32) -> vec4f {
  return max(vec4f(), 1.0 - abs(vec4f(0.0, 1.0, 2.0, 3.0) - f32(part)));
}

// What a linearisation takes in.
struct Terms {
  // How far the solid moves per unit of a change in its velocity. With 0, its elastic force is that of where it is coupled.
  reach: f32,
  // 1 or 0: for the law at the element's centre, and for R.
  law: f32,
  surrogate: f32,
}

// Z's change of stress with one part of F, over the element.
fn tangentOf(element: i32, reach: f32, material: Material, gradient: vec4f, guard: f32, fold: vec4f, part: i32) -> vec4f {
  let change = unitMatrix(part);
  let folding = 2.0 * guard * dot(fold, change) * fold;
  let elastic = reach * (stressChange(element, material, gradient, max(elementStateAt(element).meanStress, 0.0), change) + folding);
  return elements[element].area * (elastic + extraViscousStress(element, change));
}

fn trialShift(node: i32, reach: f32) -> vec4f {
  return select(coupledShift(node), heap[at.predicted + node] + vec4f(vec2f(), reach * heap[at.trial + node].xy), reach > 0.0);
}

fn trialAcceleration(node: i32) -> vec4f {
  let kick = (1.0 + params.lag) / params.tau * nodes[node].kick;
  return padded(kick + params.lag / params.tau * (nodes[node].lastVelocity - nodes[node].velocity.xy)) + heap[at.trial + node] / params.tau;
}

// Leaves at the corners the force that is left over at the trial velocity, and the rate of growth.
fn lineariseElement(element: i32, terms: Terms) {
  let body = elements[element].body;
  let area = elements[element].area;
  var shifts: array<vec4f, 4>;
  var velocities: array<vec4f, 4>;
  var accelerations: array<vec4f, 4>;
  for (var corner = 0; corner < 4; corner++) {
    let node = cornerNode(element, corner);
    shifts[corner] = trialShift(node, terms.reach);
    velocities[corner] = nodes[node].velocity + heap[at.trial + node];
    accelerations[corner] = trialAcceleration(node);
    elements[element].positions[corner] = padded(coupledPosition(node) / params.cell);
  }
  let strain = strainOfShifts(element, shifts[0], shifts[1], shifts[2], shifts[3]);
  let grab = grabDrag(element);
  let pull = excessDensity(body) * params.gravity + select(vec2f(), grab * grabVelocity(), grab > 0.0);
  let drag = grab + bodies[body].drag * (1.0 - bodyStateAt(body).isOpenValve);
  let excess = excessInertia(element, strain.gradient);
  // Nor may it cancel the inertia of motion within one element, which the grid follows only in part.
  let roughExcess = 2.0 * f32(params.hasGuards) * max(-excess, 0.0);
  var resistances: array<vec4f, 4>;
  for (var corner = 0; corner < 4; corner++) {
    resistances[corner] = excess * accelerations[corner] + padded(drag * velocities[corner].xy - pull);
  }
  let first = velocities[0].xy;
  let rate = strainFrom(element, velocities[1].xy - first, velocities[2].xy - first, velocities[3].xy - first);
  let material = materialAt(element, strain.gradient, terms.law);
  let bend = bendingOf(element, strain, material.shear);
  let fold = foldSlope(element, strain, bend);
  let bendingViscosity = 4.0 * bodies[body].extraViscosity * bend.shape;
  let cofactor = select(identity(), cofactorOf(identity() + strain.gradient), bodies[body].kind == SOLID);
  elements[element].cofactor = cofactor;
  elements[element].meanStress = material.byVolume;
  elements[element].meanStressRate = params.tau * material.volumeCurvature * cofactor;
  var own: array<vec4f, 4>;
  for (var part = 0; part < 4; part++) { own[part] = tangentOf(element, terms.reach, material, strain.gradient, bend.guard, fold, part); }
  let surrogate = surrogateOf(element, terms.surrogate);
  let present = Stiffness(
    own[0] + surrogate.byFirst, own[1] + surrogate.bySecond, own[2] + surrogate.byThird, own[3] + surrogate.byFourth,
    spinOf(strain.gradient), terms.reach * bend.tangent + bendingViscosity, turned(strain.hourglass), surrogate.relief,
    surrogate.inertia + excess / params.tau + drag, roughExcess / params.tau,
    0.5 * terms.reach * status.members[body].roundPressure, surrogate.surrogateBending,
  );
  elements[element].stiffness = present;

  let bending = times(bend.secant, strain.hourglass) + times(bendingViscosity, bendingRate(present, rate));
  // A compressible solid's own pressure cancels that of the fluid inside it.
  let pressure = 0.25 * (velocities[0] + velocities[1] + velocities[2] + velocities[3]).z;
  let piola = stressOf(element, material, strain.gradient) + bend.guard * bend.excess * fold + extraViscousStress(element, rate.gradient);
  let stress = Strain(area * (piola + pressure * cofactor) + bendingTorque(present, bending), bending);
  let growth = select(0.0, 0.25 * area * dot(cofactor, rate.gradient), bodies[body].pressureWeight > 0.0);
  for (var corner = 0; corner < 4; corner++) {
    let inertia = massTimes(element, corner, resistances[0], resistances[1], resistances[2], resistances[3]);
    var force = cornerForce(element, corner, stress) + inertia;
    if (roughExcess > 0.0) {
      force += roughExcess * roughMassTimes(element, corner, accelerations[0], accelerations[1], accelerations[2], accelerations[3]);
    }
    heap[at.cornerValues + 4 * element + corner] = vec4f(force, growth, 0.0);
  }
}

@compute @workgroup_size(GROUP)
fn linearise(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  if (element >= params.elementCount) { return; }
  lineariseElement(element, Terms(params.tau, 1.0, 1.0));
  if (bodies[elements[element].body].isStiff == 1 || hasDrifted(element)) { makeDue(elements[element].body); }
}
