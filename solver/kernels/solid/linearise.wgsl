// Linearises each solid about where it would be if it kept its velocity.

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
  heap[at.predicted + node] = nodes[node].shift + vec4f(vec2f(), moveAt(node, nodes[node].velocity.xy));
  atomicStore(&counters[linkListOf(node)], 0);
  if (CHUNK * node < params.outlineCount) { boundChunk(node); }
}

// The solid's density over that of the fluid that fills it.
fn excessDensity(body: i32) -> f32 {
  let filling = select(1.0, bodyState(body).y, bodies[body].pressureWeight > 0.0);
  return bodies[body].density - filling;
}

// The stress of the solid's viscosity beyond the fluid's.
fn extraViscousStress(element: i32, change: vec4f) -> vec4f {
  let cofactor = elements[element].cofactor;
  let rate = compose(change, transposed(cofactor));
  return bodies[elements[element].body].extraViscosity * compose(rate + transposed(rate), cofactor);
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
  return limited(0.1 / params.dt * (params.grabTo - positionOf(max(params.grabNode, 0))), 0.5 / params.dt);
}

// The force per unit of area on a node that keeps its velocity, from inertia, weight and drag.
fn nodalResistance(node: i32, excess: f32, drag: f32, pull: vec2f) -> vec4f {
  let velocity = nodes[node].velocity.xy;
  let acceleration = -params.lag / params.tau * (velocity - nodes[node].lastVelocity);
  return padded(excess * (acceleration - params.gravity) + drag * velocity - pull);
}

fn unitMatrix(part: i32) -> vec4f {
  return max(vec4f(), 1.0 - abs(vec4f(0.0, 1.0, 2.0, 3.0) - f32(part)));
}

fn storeTangent(element: i32, material: Material, strain: Strain) {
  let body = elements[element].body;
  let deformation = identity() + strain.gradient;
  let part = conformal(deformation);
  let cofactor = select(identity(), cofactorOf(deformation), bodies[body].kind == SOLID);
  elements[element].cofactor = cofactor;
  elements[element].spin = part.yxwz * vec4f(1.0, -1.0, 1.0, -1.0) / max(dot(part, part), 1e-2);
  elements[element].hourglassTurn = turned(strain.hourglass);
  elements[element].meanStress = material.byVolume;
  elements[element].meanStressRate = params.tau * material.volumeCurvature * cofactor;
  let tension = max(heap[at.elementStates + element].x, 0.0);
  for (var column = 0; column < 4; column++) {
    let change = unitMatrix(column);
    let elastic = params.tau * stressChange(element, material, strain.gradient, tension, change);
    let surrogate = surrogateStress(element, Strain(change, vec2f()));
    let own = elements[element].area * (elastic + extraViscousStress(element, change));
    elements[element].tangent[column] = own + surrogate.gradient;
  }
}

// The 4x4 blocks of R + Z.
fn storeMatrix(element: i32) {
  for (var column = 0; column < 4; column++) {
    let gradient = elements[element].gradients[column];
    let weight = elements[element].hourglassWeights[column];
    let alongX = systemStress(element, Strain(padded(gradient.xy), vec2f(weight, 0.0)));
    let alongY = systemStress(element, Strain(vec4f(vec2f(), gradient.xy), vec2f(0.0, weight)));
    for (var row = 0; row < 4; row++) {
      let stiffness = transposed(vec4f(cornerForce(element, row, alongX), cornerForce(element, row, alongY)));
      let mass = elements[element].inertia * elements[element].mass[row][column];
      heap[at.elementMatrices + 16 * element + 4 * row + column] = stiffness + mass * identity();
    }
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
  var resistances: array<vec4f, 4>;
  let grab = grabDrag(element);
  let pull = select(vec2f(), grab * grabVelocity(), grab > 0.0);
  let drag = grab + bodies[body].drag * (1.0 - bodyState(body).w);
  let excess = excessDensity(body);
  for (var corner = 0; corner < 4; corner++) {
    let node = cornerNode(element, corner);
    shifts[corner] = heap[at.predicted + node];
    velocities[corner] = nodes[node].velocity;
    resistances[corner] = nodalResistance(node, excess, drag, pull);
    elements[element].positions[corner] = padded(predictedPosition(node) / params.cell);
  }
  let strain = strainOfShifts(element, shifts[0], shifts[1], shifts[2], shifts[3]);
  let first = velocities[0].xy;
  let rate = strainFrom(element, velocities[1].xy - first, velocities[2].xy - first, velocities[3].xy - first);
  let material = materialAt(body, strain.gradient);
  let shape = bendingShape(element, strain.gradient);
  let bendingViscosity = 4.0 * bodies[body].extraViscosity;
  elements[element].inertia = bodies[body].surrogateDrag + excess / params.tau + drag;
  elements[element].hourglassStiffness = (params.tau * bodies[body].bendingModulus + bendingViscosity) * shape;
  storeTangent(element, material, strain);
  storeMatrix(element);

  let cofactor = elements[element].cofactor;
  let bend = bodies[body].bendingModulus * strain.hourglass + bendingViscosity * bendingRate(element, rate);
  let bending = times(shape, bend);
  // A compressible solid's own pressure cancels that of the fluid inside it.
  let pressure = 0.25 * (velocities[0] + velocities[1] + velocities[2] + velocities[3]).z;
  let piola = stressOf(element, material, strain.gradient) + extraViscousStress(element, rate.gradient);
  let stress = Strain(area * (piola + pressure * cofactor) + bendingTorque(element, bending), bending);
  let growth = select(0.0, 0.25 * area * dot(cofactor, rate.gradient), bodies[body].pressureWeight > 0.0);
  // A membrane holds its pressure jump itself, which the grid could not do without leaking.
  let edge = (elements[element].positions[1] - elements[element].positions[0]).xy * params.cell;
  let inflation = 0.25 * bodyState(body).z * turned(edge);
  for (var corner = 0; corner < 4; corner++) {
    let inertia = massTimes(element, corner, resistances[0], resistances[1], resistances[2], resistances[3]);
    let force = cornerForce(element, corner, stress) + inertia + inflation;
    heap[at.cornerValues + 4 * element + corner] = vec4f(force, growth, 0.0);
  }
}
