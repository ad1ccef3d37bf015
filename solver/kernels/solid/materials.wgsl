// Stored energies, in terms of J = det F and the distortion |F|^2 - 2 J. The distortion's stress, F - cof F, is free
// of traction at rest, so no pressure jump has to stand at the solid's edge.

const NEO_HOOKEAN = 0;
const LINEAR = 1;
const EXPONENTIAL = 2;
const ST_VENANT_KIRCHHOFF = 3;
const FIBRES = 4;

// Beyond this distortion, a stretch of 4, solids stiffen: a flow would draw a very soft one into an endless thread.
const LIMIT_DISTORTION = 14.0;

// The energy, and its derivatives by distortion and by J.
struct Material {
  energy: f32,
  byDistortion: f32,
  byVolume: f32,
  distortionCurvature: f32,
  volumeCurvature: f32,
}

// `growth` is J - 1.
fn isotropicMaterial(body: i32, distortion: f32, growth: f32) -> Material {
  let shear = bodies[body].shearModulus;
  let law = bodies[body].law;
  if (law == LINEAR) { return Material(shear * (0.5 * distortion + growth), 0.5 * shear, shear, 0.0, 0.0); }

  var energy = 0.5 * shear * distortion;
  var byDistortion = 0.5 * shear;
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
    energy += shear * (volume - 1.0 + (squeeze * volume - 1.0) / exponent) + 0.5 * (slope + byVolume) * below;
  }

  let bulk = bodies[body].bulkModulus;
  let limit = select(0.0, bodies[body].limitModulus, distortion > LIMIT_DISTORTION);
  let excess = distortion - LIMIT_DISTORTION;
  return Material(
    energy + 0.5 * (bulk * growth * growth + limit * excess * excess),
    byDistortion + limit * excess,
    byVolume + bulk * growth,
    distortionCurvature + limit,
    volumeCurvature + bulk,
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
  if (bodies[body].law == FIBRES) { return Material(0.0, 0.0, 0.0, 0.0, 0.0); }
  let shear = shearOf(gradient);
  return isotropicMaterial(body, 0.5 * dot(shear, shear), growthOf(gradient));
}

// P = G F e (x) e for fibres along e. It is linear in F, so it is its own tangent. Other laws have e = 0.
fn fibreStress(element: i32, deformation: vec4f) -> vec4f {
  let fibre = elements[element].fibre;
  return bodies[elements[element].body].shearModulus * outer(times(deformation, fibre), fibre);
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
  let modulus = max(material.byDistortion, 0.25 * bodies[elements[element].body].shearModulus);
  let isotropic = select(2.0 * modulus - 0.5 * min(tension, 2.0 * modulus), 0.0, material.byDistortion == 0.0);
  return isotropic * shearOf(change) + tension * conformal(change)
    + 4.0 * material.distortionCurvature * dot(shear, change) * shear
    + material.volumeCurvature * dot(cofactor, change) * cofactor
    + fibreStress(element, change);
}
