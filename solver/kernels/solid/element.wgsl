// The Q1 element. Its stored energy is
//
//   area W(F) + E h . H h / 2,
//
// with F at its centre alone. h is the one mode that this point misses (the hourglass), and E H the exact stiffness of
// bending. One layer of them bends as a beam does, however long they are.

// The gradient and the hourglass amplitude of a nodal field. Also the stress and the force that work on them.
struct Strain {
  gradient: vec4f,
  hourglass: vec2f,
}

// From the second, third and fourth corners' values less the first's, so that a translation has exactly no strain.
fn strainFrom(element: i32, second: vec2f, third: vec2f, fourth: vec2f) -> Strain {
  let weights = elements[element].hourglassWeights;
  return Strain(
    second.xxyy * elements[element].gradients[1] + third.xxyy * elements[element].gradients[2]
      + fourth.xxyy * elements[element].gradients[3],
    second * weights.yy + third * weights.zz + fourth * weights.ww,
  );
}

fn strainOfShifts(element: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) -> Strain {
  let moved = strainFrom(element, (b - a).xy + (b - a).zw, (c - a).xy + (c - a).zw, (d - a).xy + (d - a).zw);
  return Strain(moved.gradient + elements[element].drawnGradient, moved.hourglass + elements[element].drawnHourglass);
}

fn cornerForce(element: i32, corner: i32, stress: Strain) -> vec2f {
  return rowSums(stress.gradient * elements[element].gradients[corner])
    + stress.hourglass * elements[element].hourglassWeights[corner];
}

// Row `corner` of the element's mass matrix, times the corners' values.
fn massTimes(element: i32, corner: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) -> vec2f {
  return blend(elements[element].mass[corner], a, b, c, d).xy;
}

// The same for the values' departure from their mean.
fn roughMassTimes(element: i32, corner: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) -> vec2f {
  let mean = blend(meanShares(element), a, b, c, d);
  return massTimes(element, corner, a - mean, b - mean, c - mean, d - mean);
}

fn meanShares(element: i32) -> vec4f {
  let sums = elements[element].mass[0] + elements[element].mass[1] + elements[element].mass[2] + elements[element].mass[3];
  return sums / elements[element].area;
}

// The rotation nearest to F.
fn rotationOf(gradient: vec4f) -> vec4f {
  let part = conformal(identity() + gradient);
  return part / max(length(part.xz), 1e-3);
}

// How that rotation's angle changes with F.
fn spinOf(gradient: vec4f) -> vec4f {
  let part = conformal(identity() + gradient);
  return part.yxwz * vec4f(1.0, -1.0, 1.0, -1.0) / max(dot(part, part), 1e-2);
}

// A solid stiffens beyond this strain of bending within one element, which would fold up at twice as much.
const LIMIT_FOLD = 0.25;

// An element's energy of bending, and its secant and tangent stiffness. `shape` is that of a unit modulus.
struct Bending {
  shape: vec4f,
  secant: vec4f,
  tangent: vec4f,
  energy: f32,
  // The guard's modulus, and how far the fold is beyond the limit.
  guard: f32,
  excess: f32,
}

fn hourglassShapeUnder(element: i32, map: vec4f) -> vec4f {
  return compose(compose(map, elements[element].hourglassShape), transposed(map));
}

// The fold is measured against the element's present shape: one that is drawn out thin folds up that much sooner.
fn bendingOf(element: i32, strain: Strain, shear: f32) -> Bending {
  let body = elements[element].body;
  let area = elements[element].area;
  let shape = hourglassShapeUnder(element, rotationOf(strain.gradient));
  let elastic = bodies[body].bendingRatio * shear * shape;
  let folding = hourglassShapeUnder(element, cofactorOf(identity() + strain.gradient));
  let excess = max(sqrt(max(dot(strain.hourglass, times(folding, strain.hourglass)) / area, 0.0)) - LIMIT_FOLD, 0.0);
  let guard = select(0.0, 10.0 * bodies[body].flowStress, excess > 0.0 && params.hasGuards == 1);
  let energy = 0.5 * (dot(strain.hourglass, times(elastic, strain.hourglass)) + area * guard * excess * excess);
  return Bending(shape, elastic + guard * excess / (excess + LIMIT_FOLD) * folding, elastic + 2.0 * guard * folding, energy, guard, excess);
}

// How the fold grows with F, turning aside. The guard's stress needs it, or a cycle of strain would make energy.
// Its tangent leaves out the terms that join F and the hourglass, and doubles the others to make up for them.
fn foldSlope(element: i32, strain: Strain, bend: Bending) -> vec4f {
  if (bend.guard == 0.0) { return vec4f(); }
  let cofactor = cofactorOf(identity() + strain.gradient);
  let moment = times(compose(elements[element].hourglassShape, transposed(cofactor)), strain.hourglass);
  let torque = dot(times(cofactor, moment), turned(strain.hourglass));
  let slope = cofactorOf(outer(strain.hourglass, moment)) + torque * spinOf(strain.gradient);
  return slope / (elements[element].area * (bend.excess + LIMIT_FOLD));
}

// The hourglass's rate of change, less what the element's turning explains.
fn bendingRate(stiffness: Stiffness, rate: Strain) -> vec2f {
  return rate.hourglass - dot(stiffness.spin, rate.gradient) * stiffness.hourglassTurn;
}

// The torque of a bending force, as a stress. With it, bending conserves angular momentum.
fn bendingTorque(stiffness: Stiffness, force: vec2f) -> vec4f {
  return -dot(force, stiffness.hourglassTurn) * stiffness.spin;
}

// R, the stand-in for the fluid's resistance, is a drag and this stress of a viscosity.
fn surrogateStress(element: i32, rate: Strain, viscosity: f32) -> Strain {
  let cofactor = elements[element].cofactor;
  let shape = elements[element].hourglassShape;
  let stress = compose(compose(rate.gradient, transposed(cofactor)), cofactor)
    + 2.0 * dot(cofactor, rate.gradient) * cofactor;
  return Strain(2.0 * viscosity * elements[element].area * stress, 2.0 * viscosity * (shape.x + shape.w) * rate.hourglass);
}

// A share of R.
fn surrogateOf(element: i32, share: f32) -> Stiffness {
  let relief = prepareSkin(element);
  let viscosity = share * elements[element].resistance;
  let first = surrogateStress(element, Strain(unitMatrix(0), vec2f(1.0)), viscosity);
  let second = surrogateStress(element, Strain(unitMatrix(1), vec2f()), viscosity);
  let third = surrogateStress(element, Strain(unitMatrix(2), vec2f()), viscosity);
  let fourth = surrogateStress(element, Strain(unitMatrix(3), vec2f()), viscosity);
  return Stiffness(first.gradient, second.gradient, third.gradient, fourth.gradient, vec4f(), vec4f(), vec2f(), share * relief, share * elements[element].drag, 0.0, 0.0, first.hourglass.x);
}

// R + Z, without their mass terms.
fn systemStress(element: i32, stiffness: Stiffness, rate: Strain) -> Strain {
  let bending = times(stiffness.hourglass, bendingRate(stiffness, rate));
  return Strain(
    blend(rate.gradient, stiffness.byFirst, stiffness.bySecond, stiffness.byThird, stiffness.byFourth) + bendingTorque(stiffness, bending),
    bending + stiffness.surrogateBending * rate.hourglass,
  );
}

fn relieved(element: i32, drag: f32, momentum: vec2f) -> vec2f {
  let relief = elements[element].stiffness.relief;
  return drag * momentum - dot(relief, momentum) * relief;
}

// Leaves (R + Z) times a nodal vector at the corners.
fn applySystem(vector: i32) {
  for (var element = firstOf(at.bodyElements); element >= 0; element = after(element)) {
    let a = heap[vector + cornerNode(element, 0)];
    let b = heap[vector + cornerNode(element, 1)];
    let c = heap[vector + cornerNode(element, 2)];
    let d = heap[vector + cornerNode(element, 3)];
    let stress = systemStress(element, elements[element].stiffness, strainFrom(element, (b - a).xy, (c - a).xy, (d - a).xy));
    for (var corner = 0; corner < 4; corner++) {
      var inertia = relieved(element, elements[element].stiffness.inertia, massTimes(element, corner, a, b, c, d));
      if (elements[element].stiffness.roughInertia > 0.0) {
        inertia += elements[element].stiffness.roughInertia * roughMassTimes(element, corner, a, b, c, d);
      }
      heap[at.cornerValues + 4 * element + corner] = padded(cornerForce(element, corner, stress) + inertia);
    }
    if (elements[element].stiffness.follower > 0.0) {
      heap[at.cornerValues + 4 * element] += padded(elements[element].stiffness.follower * turned(b.xy));
      heap[at.cornerValues + 4 * element + 1] -= padded(elements[element].stiffness.follower * turned(a.xy));
    }
  }
  sync();
}

// Leaves R times a nodal vector at the corners, with a compressible solid's rate of growth as the third part. With
// `withPressure` 1, the vector's third part pushes as a weighted pressure.
fn applySurrogate(vector: i32, withPressure: f32) {
  for (var element = firstOf(at.bodyElements); element >= 0; element = after(element)) {
    let body = elements[element].body;
    let a = heap[vector + cornerNode(element, 0)];
    let b = heap[vector + cornerNode(element, 1)];
    let c = heap[vector + cornerNode(element, 2)];
    let d = heap[vector + cornerNode(element, 3)];
    let rate = strainFrom(element, (b - a).xy, (c - a).xy, (d - a).xy);
    let viscous = surrogateStress(element, rate, elements[element].resistance);
    var push = vec4f();
    var growth = 0.0;
    if (bodies[body].pressureWeight > 0.0) {
      let divergence = 0.25 * elements[element].area * elements[element].cofactor;
      push = withPressure * (a + b + c + d).z / bodies[body].pressureWeight * divergence;
      growth = dot(divergence, rate.gradient);
    }
    let stress = Strain(viscous.gradient - push, viscous.hourglass);
    for (var corner = 0; corner < 4; corner++) {
      let drag = relieved(element, elements[element].drag, massTimes(element, corner, a, b, c, d));
      heap[at.cornerValues + 4 * element + corner] = vec4f(cornerForce(element, corner, stress) + drag, growth, 0.0);
    }
  }
  sync();
}
