// The elastic laws, as stored energies W(D, J) of the distortion D = |F|^2 - 2 J and J = det F. The first Piola stress is
//
//   P = 2 dW/dD (F - cof F) + dW/dJ cof F,   and a neo-Hookean solid has W = G D / 2.
//
// F - cof F is free of traction at rest, so no pressure jump has to stand at the solid's edge.

const NEO_HOOKEAN = 0;
const LINEAR = 1;
const EXPONENTIAL = 2;
// The core paper's, in |F|^2 - 2 for D.
const LINEAR_EXPONENTIAL = 3;
const ST_VENANT_KIRCHHOFF = 4;
const FIBRES = 5;

// Guards. The exponential's modulus stops growing at e to this power, and a compressible solid's energy goes on as a
// parabola once J^-(1 + exponent) is e to that power, up or down.
const LIMIT_EXPONENT = 12.0;
const LIMIT_SQUEEZE = 3.0;

// The shear modulus, the energy, and the energy's derivatives by D and by J.
struct Material {
  shear: f32,
  energy: f32,
  byDistortion: f32,
  byVolume: f32,
  distortionCurvature: f32,
  mixedCurvature: f32,
  volumeCurvature: f32,
}

// F - cof F, and J - 1, from the displacement gradient.
fn shearOf(gradient: vec4f) -> vec4f {
  return gradient - cofactorOf(gradient);
}

fn growthOf(gradient: vec4f) -> f32 {
  return gradient.x + gradient.w + gradient.x * gradient.w - gradient.y * gradient.z;
}

// (e^x - 1) / x and log(1 + x), which f32 would lose near 0.
fn meanExp(x: f32) -> f32 {
  return select((exp(x) - 1.0) / x, 1.0 + x * (0.5 + x * (1.0 + x * (0.25 + 0.05 * x)) / 6.0), abs(x) < 0.1);
}

fn logOfOnePlus(x: f32) -> f32 {
  let z = x / (2.0 + x);
  return select(log(1.0 + x), 2.0 * z * (1.0 + z * z * (1.0 / 3.0 + 0.2 * z * z)), abs(x) < 0.1);
}

// W = G (exp(eta x) - 1) / (2 eta), with x = D + 2 share (J - 1). As for P = G F, the G (J - 1) in that is not stored.
fn exponentialLaw(shear: f32, eta: f32, distortion: f32, growth: f32, share: f32) -> Material {
  let x = distortion + 2.0 * share * growth;
  let within = min(x, select(HUGE, LIMIT_EXPONENT / eta, params.hasGuards == 1));
  let slope = 0.5 * shear * exp(eta * within);
  let energy = 0.5 * shear * within * meanExp(eta * within) + slope * (x - within) - share * shear * growth;
  return Material(shear, energy, slope, 2.0 * share * slope, eta * slope, 2.0 * share * eta * slope, 4.0 * share * eta * slope);
}

// `lame` is the sum of the Lame constants, and `trace` that of the Green strain.
fn stVenantKirchhoffLaw(shear: f32, lame: f32, distortion: f32, growth: f32) -> Material {
  let trace = 0.5 * distortion + growth;
  return Material(
    shear,
    0.5 * lame * trace * trace + 0.125 * shear * distortion * (distortion + 4.0 + 4.0 * growth),
    0.5 * lame * trace + 0.25 * shear * (distortion + 2.0 + 2.0 * growth),
    lame * trace + 0.5 * shear * distortion,
    0.25 * (lame + shear), 0.5 * (lame + shear), lame,
  );
}

// Adds a compressible solid's G (J - 1 + (J^-exponent - 1) / exponent).
fn withVolume(law: Material, exponent: f32, growth: f32, lastGrowth: f32) -> Material {
  let limit = LIMIT_SQUEEZE / (1.0 + exponent);
  // Near a Poisson ratio of 0.5 the predicted J is mostly error, so the parabola starts near the last step's.
  let trusted = clamp(growth, lastGrowth - limit / 6.0, lastGrowth + limit / 6.0);
  let within = select(growth, clamp(trusted, -limit * meanExp(-limit), limit * meanExp(limit)), params.hasGuards == 1);
  let logarithm = logOfOnePlus(within);
  let power = -(1.0 + exponent) * logarithm;
  let slope = -law.shear * power * meanExp(power);
  let curvature = (law.shear - slope) * (1.0 + exponent) / (1.0 + within);
  // Near J = 1 the terms cancel in f32, so their series stands in.
  let series = 0.5 * (1.0 + exponent) * within * within * (1.0 - (2.0 + exponent) * within / 3.0);
  let stored = select(within - logarithm * meanExp(-exponent * logarithm), series, (2.0 + exponent) * abs(within) < 0.1);
  let below = growth - within;
  var material = law;
  material.energy += law.shear * stored + (slope + 0.5 * curvature * below) * below;
  material.byVolume += slope + curvature * below;
  material.volumeCurvature += curvature;
  return material;
}

fn lawAt(element: i32, shear: f32, gradient: vec4f) -> Material {
  let body = elements[element].body;
  let distortion = 0.5 * dot(shearOf(gradient), shearOf(gradient));
  let growth = growthOf(gradient);
  let law = bodies[body].law;
  let exponent = bodies[body].volumeExponent;
  // The energy of P = G F also has G (J - 1), which stands only for the area that has leaked, and is not stored.
  if (law == LINEAR) { return Material(shear, 0.5 * shear * distortion, 0.5 * shear, shear, 0.0, 0.0, 0.0); }
  if (law == ST_VENANT_KIRCHHOFF) { return stVenantKirchhoffLaw(shear, shear * (1.0 + exponent), distortion, growth); }
  var material = Material(shear, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
  if (law == NEO_HOOKEAN) {
    material.byDistortion = 0.5 * shear;
    material.energy = material.byDistortion * distortion;
  } else if (law == EXPONENTIAL || law == LINEAR_EXPONENTIAL) {
    material = exponentialLaw(shear, bodies[body].stiffening, distortion, growth, f32(law == LINEAR_EXPONENTIAL));
  } else if (law != FIBRES) {
    status.hasUnknownLaw = 1;
  }
  if (bodies[body].pressureWeight == 0.0) { return material; }
  let isFirstStep = bodyStateAt(body).shearModulus == 0.0;
  return withVolume(material, exponent, growth, select(elementStateAt(element).jacobian - 1.0, growth, isFirstStep));
}

// P = G F e (x) e for fibres along e. It is linear in F, so it is its own tangent. Other laws have e = 0.
fn fibreStress(element: i32, material: Material, deformation: vec4f) -> vec4f {
  let fibre = elements[element].fibre;
  return material.shear * outer(times(deformation, fibre), fibre);
}

fn stressOf(element: i32, material: Material, gradient: vec4f) -> vec4f {
  let deformation = identity() + gradient;
  let isotropic = 2.0 * material.byDistortion * shearOf(gradient) + material.byVolume * cofactorOf(deformation);
  return isotropic + fibreStress(element, material, deformation);
}
