// A solid's equation, for what it adds to the fluid that fills it, and for all Q1 functions Y:
//
//   (rho_s - rho_f) (dV/dt - gravity, Y) + (P(F), grad Y) + g(Y) = 0,
//
// where g is its force on the fluid. About where it would be if it kept its velocity, that is Z dV + r + g = 0.

const MOST_CANCELLED = 0.97;
// A strip that couples to u - w can be dragged along by less fluid than it covers, as if it were this many cells thinner.
const BUBBLE_LAYER = 1.6;

// How far a node goes in this step at a given velocity.
fn moveAt(node: i32, velocity: vec2f) -> vec2f {
  if (bodies[nodes[node].body].kind == SURFACE) { return vec2f(); }
  return params.lag * nodes[node].lastMove + params.tau * velocity;
}

fn predictedPosition(node: i32) -> vec2f {
  let shift = heap[at.predicted + node];
  return nodes[node].rest + shift.xy + shift.zw;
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

fn storeTangent(element: i32, material: Material, strain: Strain, guard: f32, fold: vec4f) {
  let body = elements[element].body;
  let deformation = identity() + strain.gradient;
  let cofactor = select(identity(), cofactorOf(deformation), bodies[body].kind == SOLID);
  elements[element].cofactor = cofactor;
  elements[element].spin = spinOf(strain.gradient);
  elements[element].hourglassTurn = turned(strain.hourglass);
  elements[element].meanStress = material.byVolume;
  elements[element].meanStressRate = params.tau * material.volumeCurvature * cofactor;
  let tension = max(elementStateAt(element).meanStress, 0.0);
  for (var column = 0; column < 4; column++) {
    let change = unitMatrix(column);
    let folding = 2.0 * guard * dot(fold, change) * fold;
    let elastic = params.tau * (stressChange(element, material, strain.gradient, tension, change) + folding);
    let surrogate = surrogateStress(element, Strain(change, vec2f()));
    let own = elements[element].area * (elastic + extraViscousStress(element, change));
    elements[element].tangent[column] = own + surrogate.gradient;
  }
}

// Leaves at the corners the force that is left over if the solid keeps its velocity, and its rate of growth.
@compute @workgroup_size(GROUP)
fn linearise(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  if (element >= params.elementCount) { return; }
  let body = elements[element].body;
  let area = elements[element].area;
  var shifts: array<vec4f, 4>;
  var velocities: array<vec4f, 4>;
  var accelerations: array<vec4f, 4>;
  for (var corner = 0; corner < 4; corner++) {
    let node = cornerNode(element, corner);
    shifts[corner] = heap[at.predicted + node];
    velocities[corner] = nodes[node].velocity;
    let kick = (1.0 + params.lag) / params.tau * nodes[node].kick;
    accelerations[corner] = padded(kick + params.lag / params.tau * (nodes[node].lastVelocity - nodes[node].velocity.xy));
    elements[element].positions[corner] = padded(predictedPosition(node) / params.cell);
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
  let material = materialAt(body, strain.gradient);
  let bend = bendingOf(element, strain);
  let fold = foldSlope(element, strain, bend);
  let bendingViscosity = 4.0 * bodies[body].extraViscosity * bend.shape;
  elements[element].inertia = bodies[body].surrogateDrag + excess / params.tau + drag;
  elements[element].roughInertia = roughExcess / params.tau;
  elements[element].hourglassStiffness = params.tau * bend.tangent + bendingViscosity;
  elements[element].follower = 0.5 * params.tau * status.members[body].roundPressure;
  storeTangent(element, material, strain, bend.guard, fold);
  if (params.keepsFactor == 0 || bodies[body].isStiff == 1 || hasDrifted(element)) { makeDue(body); }

  let present = presentStiffness(element);
  let cofactor = elements[element].cofactor;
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
