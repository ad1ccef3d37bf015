struct ElementMeasures {
  // The first moment of its area about the origin given, and the area that it covers or, on a curve, encloses.
  moments: vec4f,
  // Momentum at unit density, and moment of that momentum and of inertia about the same point.
  momenta: vec4f,
  // Kinetic energy at unit density, elastic energy, dissipation beyond the fluid's, and flow through a surface.
  energies: vec4f,
  // Minus det F, and the largest principal strain.
  extremes: vec2f,
}

// Also keeps the element's state: the mean stress that the step solved for, its stress to show, and det F.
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
  for (var corner = 0; corner < 4; corner++) {
    let momentum = massTimes(element, corner, velocities[0], velocities[1], velocities[2], velocities[3]);
    let arm = massTimes(element, corner, arms[0], arms[1], arms[2], arms[3]);
    moment += arm;
    momenta += vec4f(momentum, dot(turned(arms[corner].xy), momentum), dot(arms[corner].xy, arm));
    kinetic += 0.5 * dot(velocities[corner].xy, momentum);
  }

  let strain = strainOfShifts(element, shifts[0], shifts[1], shifts[2], shifts[3]);
  let deformation = identity() + strain.gradient;
  let material = materialAt(body, strain.gradient);
  let area = elements[element].area;
  let fibres = 0.5 * dot(fibreStress(element, deformation), deformation);
  let bending = dot(strain.hourglass, times(bendingShape(element, strain.gradient), strain.hourglass));
  let elastic = area * (material.energy + fibres) + 0.5 * bendingModulusOf(body) * bending;
  let first = velocities[0].xy;
  let rate = strainFrom(element, velocities[1].xy - first, velocities[2].xy - first, velocities[3].xy - first);
  let drag = bodies[body].drag * (1.0 - bodyState(body).w);
  let dissipation = area * dot(extraViscousStress(element, rate.gradient), rate.gradient) + 2.0 * drag * kinetic;
  let edge = (arms[1] - arms[0]).xy;
  let through = dot(turned(edge), 0.5 * (first + velocities[1].xy));

  let volume = select(1.0, 1.0 + growthOf(strain.gradient), isSolid);
  let cauchy = shearOf(compose(stressOf(element, material, strain.gradient), transposed(deformation)));
  let stretch = length(times(deformation, elements[element].fibre));
  let shown = select(shearModulusOf(body) * stretch, 0.5 * length(cauchy.xy) / max(volume, 0.01), isSolid);
  let change = strainFrom(element, changes[1] - changes[0], changes[2] - changes[0], changes[3] - changes[0]);
  let meanStress = elements[element].meanStress + dot(elements[element].meanStressRate, change.gradient);
  heap[at.elementStates + element] = vec4f(meanStress, shown, volume, 0.0);

  let principal = abs(length(conformal(deformation).xz) - 1.0) + 0.5 * length(shearOf(strain.gradient).xy);
  let covered = select(0.5 * dot(turned(arms[0].xy), edge), area * volume, isSolid);
  return ElementMeasures(
    vec4f(moment, covered, 0.0),
    momenta,
    vec4f(kinetic, elastic, dissipation, through),
    vec2f(-volume, select(abs(stretch - 1.0), principal, isSolid)),
  );
}
