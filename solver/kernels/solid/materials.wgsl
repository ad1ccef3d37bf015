// Stored energies W(D, J), of the distortion D = |F|^2 - 2 J and J = det F. The first Piola stress is
//
//   P = 2 dW/dD (F - cof F) + dW/dJ cof F,   and a neo-Hookean solid has W = G D / 2 + K (J - 1)^2 / 2.
//
// F - cof F is free of traction at rest, so no pressure jump has to stand at the solid's edge.

const NEO_HOOKEAN = 0;
const LINEAR = 1;
const EXPONENTIAL = 2;
const ST_VENANT_KIRCHHOFF = 3;
const FIBRES = 4;

// Beyond this |F|^2 - 2, a stretch of 4, solids stiffen: a flow would draw a very soft one into an endless thread.
const LIMIT_STRETCH = 14.0;
// They also stiffen below this det F, so that no impact turns an element inside out.
const LIMIT_VOLUME = 0.25;

// The energy, and its derivatives by distortion and by J.
struct Material {
  energy: f32,
  byDistortion: f32,
  byVolume: f32,
  distortionCurvature: f32,
  volumeCurvature: f32,
}

// The shear modulus in use. When the user stiffens a body that is far out of shape, it would snap back with any amount
// of energy. So the modulus rises only as fast as keeps that energy within a bound, and is whole within moments.
fn shearModulusOf(body: i32) -> f32 {
  let last = bodyStateAt(body);
  let rise = max(1.0 + 0.1 * min(params.dt, 0.5), bodies[body].energyBound / max(last.elasticEnergy, 1e-12 * bodies[body].energyBound + TINY));
  let isWhole = last.shearModulus == 0.0 || bodies[body].kind != SOLID || params.hasGuards == 0;
  return select(min(bodies[body].shearModulus, rise * last.shearModulus), bodies[body].shearModulus, isWhole);
}

fn bendingModulusOf(body: i32) -> f32 {
  return bodies[body].bendingRatio * shearModulusOf(body);
}

// `growth` is J - 1.
fn isotropicMaterial(body: i32, distortion: f32, growth: f32) -> Material {
  let shear = shearModulusOf(body);
  let law = bodies[body].law;
  // The energy of P = G F also has G (J - 1), which stands only for the area that has leaked, and is not stored.
  if (law == LINEAR) { return Material(0.5 * shear * distortion, 0.5 * shear, shear, 0.0, 0.0); }

  var byDistortion = select(0.5 * shear, 0.0, law == FIBRES);
  var energy = byDistortion * distortion;
  var byVolume = 0.0;
  var distortionCurvature = 0.0;
  var volumeCurvature = 0.0;
  let exponent = bodies[body].volumeExponent;

  if (law == EXPONENTIAL) {
    let eta = bodies[body].stiffening;
    let power = min(eta * distortion, 12.0);
    let factor = exp(power);
    energy = 0.5 * shear / eta * select(factor - 1.0, power * (1.0 + 0.5 * power), power < 0.01);
    byDistortion *= factor;
    distortionCurvature = eta * byDistortion;
  }
  if (law == ST_VENANT_KIRCHHOFF) {
    // The Green strain's trace, and the Lame constants' sum.
    let trace = 0.5 * distortion + growth;
    let lame = shear * (1.0 + exponent);
    energy = 0.5 * lame * trace * trace + 0.125 * shear * distortion * (distortion + 4.0 + 4.0 * growth);
    byDistortion = 0.5 * lame * trace + 0.25 * shear * (distortion + 2.0 + 2.0 * growth);
    byVolume = lame * trace + 0.5 * shear * distortion;
    distortionCurvature = 0.25 * (lame + shear);
    volumeCurvature = lame;
  } else if (exponent > 0.0) {
    // The law goes on as a parabola below the volume at which its pressure is 20 shear moduli.
    let volume = max(1.0 + growth, exp(-3.0 / (1.0 + exponent)));
    let below = 1.0 + growth - volume;
    let squeeze = pow(volume, -exponent - 1.0);
    let slope = shear * (1.0 - squeeze);
    volumeCurvature = shear * (1.0 + exponent) * squeeze / volume;
    byVolume = slope + volumeCurvature * below;
    // Near J = 1 the terms cancel in f32, so their series stands in.
    let series = 0.5 * (1.0 + exponent) * growth * growth * (1.0 - (2.0 + exponent) * growth / 3.0);
    let stored = select(volume - 1.0 + (squeeze * volume - 1.0) / exponent, series, (2.0 + exponent) * abs(growth) < 0.1);
    energy += shear * stored + 0.5 * (slope + byVolume) * below;
  }

  let flowStress = bodies[body].flowStress;
  let bulk = max(bodies[body].bulkRatio * shear, bodies[body].leastBulk);
  let excess = distortion + 2.0 * growth - LIMIT_STRETCH;
  let limit = select(0.0, 0.1 * max(shear, flowStress), excess > 0.0 && params.hasGuards == 1);
  let crushed = min(1.0 + growth - LIMIT_VOLUME, 0.0);
  let barrier = select(0.0, 100.0 * flowStress + 10.0 * bodies[body].leastBulk, crushed < 0.0 && params.hasGuards == 1);
  return Material(
    energy + 0.5 * (bulk * growth * growth + limit * excess * excess + barrier * crushed * crushed),
    byDistortion + limit * excess,
    byVolume + bulk * growth + 2.0 * limit * excess + barrier * crushed,
    distortionCurvature + limit,
    volumeCurvature + bulk + 4.0 * limit + barrier,
  );
}

// F - cof F, from the displacement gradient.
fn shearOf(gradient: vec4f) -> vec4f {
  return gradient - cofactorOf(gradient);
}

fn growthOf(gradient: vec4f) -> f32 {
  return gradient.x + gradient.w + gradient.x * gradient.w - gradient.y * gradient.z;
}

fn materialAt(body: i32, gradient: vec4f) -> Material {
  if (bodies[body].kind != SOLID) { return Material(0.0, 0.0, 0.0, 0.0, 0.0); }
  let shear = shearOf(gradient);
  return isotropicMaterial(body, 0.5 * dot(shear, shear), growthOf(gradient));
}

// P = G F e (x) e for fibres along e. It is linear in F, so it is its own tangent. Other laws have e = 0.
fn fibreStress(element: i32, deformation: vec4f) -> vec4f {
  let fibre = elements[element].fibre;
  return shearModulusOf(elements[element].body) * outer(times(deformation, fibre), fibre);
}

fn stressOf(element: i32, material: Material, gradient: vec4f) -> vec4f {
  let deformation = identity() + gradient;
  let isotropic = 2.0 * material.byDistortion * shearOf(gradient) + material.byVolume * cofactorOf(deformation);
  return isotropic + fibreStress(element, deformation);
}

// The change of stress with a change of F, kept positive. Its geometric part takes the mean stress that the last step
// solved for: in a stiff body, the stress at the predicted position is mostly error, and would stop it from turning.
fn stressChange(element: i32, material: Material, gradient: vec4f, tension: f32, change: vec4f) -> vec4f {
  let shear = shearOf(gradient);
  let cofactor = cofactorOf(identity() + gradient);
  let modulus = max(material.byDistortion, 0.25 * shearModulusOf(elements[element].body));
  let isotropic = select(2.0 * modulus - 0.5 * min(tension, 2.0 * modulus), 0.0, material.byDistortion == 0.0);
  return isotropic * shearOf(change) + tension * conformal(change)
    + 4.0 * material.distortionCurvature * dot(shear, change) * shear
    + material.volumeCurvature * dot(cofactor, change) * cofactor
    + fibreStress(element, change);
}
