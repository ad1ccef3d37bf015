// Integrals over a body as drawn, at unit density and with r measured from one of its nodes:
//
//   moment = integral of r,   momentum = integral of V,   angular momentum = integral of r x V,
//   kinetic energy = integral of |V|^2 / 2,   elastic energy = integral of W(F),   area = integral of det F.

struct ElementMeasures {
  moment: vec2f,
  momentum: vec2f,
  angularMomentum: f32,
  inertia: f32,
  // The integral of r x dV/dt.
  turning: f32,
  // What a solid covers, or a curve encloses.
  area: f32,
  // The flow through a curve, toward its left.
  through: f32,
  kineticEnergy: f32,
  elasticEnergy: f32,
  // Beyond the fluid's.
  dissipation: f32,
  minJacobian: f32,
  maxStrain: f32,
}

struct NodeMeasures {
  // On the fluid, and the dry outline's share of that, each with its moment.
  force: vec4f,
  dryForce: vec4f,
  acceleration: vec2f,
  tip: vec2f,
  // The cosine and sine of the turn that fits it best.
  turn: vec2f,
  // The integral of the speed at which fluid slips through it.
  slip: f32,
  bounds: vec4f,
  drawnBounds: vec4f,
  fastest: f32,
}

// Also keeps the element's state.
fn measureElement(element: i32, origin: vec2f) -> ElementMeasures {
  let body = elements[element].body;
  let isSolid = bodies[body].kind == SOLID;
  var shifts: array<vec4f, 4>;
  var velocities: array<vec4f, 4>;
  var arms: array<vec4f, 4>;
  var changes: array<vec2f, 4>;
  for (var corner = 0; corner < 4; corner++) {
    let node = cornerNode(element, corner);
    shifts[corner] = nodes[node].shift;
    velocities[corner] = nodes[node].velocity;
    arms[corner] = padded(positionOf(node) - origin);
    changes[corner] = nodes[node].velocity.xy - nodes[node].lastVelocity;
  }
  var moment = vec2f();
  var momenta = vec4f();
  var kinetic = 0.0;
  var turning = 0.0;
  for (var corner = 0; corner < 4; corner++) {
    let momentum = massTimes(element, corner, velocities[0], velocities[1], velocities[2], velocities[3]);
    let arm = massTimes(element, corner, arms[0], arms[1], arms[2], arms[3]);
    moment += arm;
    turning += dot(turned(arm), nodes[cornerNode(element, corner)].acceleration);
    momenta += vec4f(momentum, dot(turned(arms[corner].xy), momentum), dot(arms[corner].xy, arm));
    kinetic += 0.5 * dot(velocities[corner].xy, momentum);
  }

  let strain = strainOfShifts(element, shifts[0], shifts[1], shifts[2], shifts[3]);
  let deformation = identity() + strain.gradient;
  let material = materialAt(element, strain.gradient, 1.0);
  let area = elements[element].area;
  let fibres = 0.5 * dot(fibreStress(element, material, deformation), deformation);
  let bending = bendingOf(element, strain, material.shear);
  let elastic = area * (material.energy + fibres) + bending.energy;
  let first = velocities[0].xy;
  let rate = strainFrom(element, velocities[1].xy - first, velocities[2].xy - first, velocities[3].xy - first);
  let drag = bodies[body].drag * (1.0 - bodyStateAt(body).isOpenValve);
  let dissipation = area * dot(extraViscousStress(element, rate.gradient), rate.gradient) + 2.0 * drag * kinetic;
  let edge = (arms[1] - arms[0]).xy;
  let through = dot(turned(edge), 0.5 * (first + velocities[1].xy));

  let volume = select(1.0, 1.0 + growthOf(strain.gradient), isSolid);
  let cauchy = shearOf(compose(stressOf(element, material, strain.gradient), transposed(deformation)));
  let stretch = length(times(deformation, elements[element].fibre));
  let shown = select(material.shear * stretch * length(elements[element].fibre), 0.5 * length(cauchy.xy) / max(volume, 0.01), isSolid);
  let change = strainFrom(element, changes[1] - changes[0], changes[2] - changes[0], changes[3] - changes[0]);
  let meanStress = elements[element].meanStress + dot(elements[element].meanStressRate, change.gradient);
  setElementState(element, ElementState(meanStress, shown, volume));

  let principal = abs(length(conformal(deformation).xz) - 1.0) + 0.5 * length(shearOf(strain.gradient).xy);
  let covered = select(0.5 * dot(turned(arms[0].xy), edge), area * volume, isSolid);
  let largestStrain = select(abs(stretch - 1.0), principal, isSolid);
  return ElementMeasures(moment, momenta.xy, momenta.z, momenta.w, turning, covered, through, kinetic, elastic, dissipation, volume, largestStrain);
}

fn measureElements(body: i32, origin: vec2f) -> ElementMeasures {
  var vectors = vec4f();
  var scalars = vec4f();
  var energies = vec4f();
  var peaks = vec2f(-HUGE);
  for (var index = lane; index < bodies[body].elementCount; index += LANES) {
    let one = measureElement(bodies[body].firstElement + index, origin);
    vectors += vec4f(one.moment, one.momentum);
    scalars += vec4f(one.angularMomentum, one.inertia, one.area, one.through);
    energies += vec4f(one.kineticEnergy, one.elasticEnergy, one.dissipation, one.turning);
    peaks = max(peaks, vec2f(-one.minJacobian, one.maxStrain));
  }
  vectors = sumOfLanes(vectors);
  scalars = sumOfLanes(scalars);
  energies = sumOfLanes(energies);
  peaks = maxOfLanes(padded(peaks)).xy;
  return ElementMeasures(vectors.xy, vectors.zw, scalars.x, scalars.y, energies.w, scalars.z, scalars.w, energies.x, energies.y, energies.z, -peaks.x, peaks.y);
}

fn measureNodes(body: i32, origin: vec2f) -> NodeMeasures {
  var forces = vec4f();
  var weighted = vec4f();
  var fastest = 0.0;
  var slip = 0.0;
  var bounds = vec4f(-HUGE);
  var drawnBounds = vec4f(-HUGE);
  for (var index = lane; index < bodies[body].nodeCount; index += LANES) {
    let node = bodies[body].firstNode + index;
    let arm = positionOf(node) - origin;
    let drawnArm = nodes[node].rest - bodies[body].centroid;
    forces += withMoment(nodes[node].force, arm);
    weighted += nodes[node].area * vec4f(nodes[node].acceleration, dot(drawnArm, arm), dot(turned(drawnArm), arm));
    fastest = max(fastest, length(nodes[node].velocity.xy));
    slip += nodes[node].area * length(nodes[node].slip);
    bounds = max(bounds, boundsOf(positionOf(node)));
    drawnBounds = max(drawnBounds, boundsOf(nodes[node].rest));
  }
  var tip = vec4f();
  for (var index = lane; index < bodies[body].tipCount; index += LANES) {
    tip += padded(positionOf(table[at.tips + bodies[body].firstTip + index])) / f32(bodies[body].tipCount);
  }
  forces = sumOfLanes(forces);
  weighted = sumOfLanes(weighted);
  tip = sumOfLanes(vec4f(tip.xy, slip, 0.0));
  let dry = sumOfLanes(dryForce(body, origin));
  bounds = maxOfLanes(bounds);
  drawnBounds = maxOfLanes(drawnBounds);
  fastest = maxOfLanes(vec4f(fastest)).x;
  return NodeMeasures(forces, dry, weighted.xy, tip.xy, unit(weighted.zw), tip.z, bounds, drawnBounds, fastest);
}
