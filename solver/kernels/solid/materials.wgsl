// What acts at an element's centre: its law, a penalty K (J - 1)^2 / 2, and the guards on stretch and on J.

// Beyond this |F|^2 - 2, a stretch of 4, solids stiffen: a flow would draw a very soft one into an endless thread.
const LIMIT_STRETCH = 14.0;
// They also stiffen below this det F, so that no impact turns an element inside out.
const LIMIT_VOLUME = 0.25;

// The shear modulus in use. When the user stiffens a body that is far out of shape, it would snap back with any amount
// of energy. So the modulus rises only as fast as keeps that energy within a bound, and is whole within moments.
fn shearModulusOf(body: i32) -> f32 {
  let last = bodyStateAt(body);
  let rise = max(1.0 + 0.1 * min(params.dt, 0.5), bodies[body].energyBound / max(last.elasticEnergy, 1e-12 * bodies[body].energyBound + TINY));
  let isWhole = last.shearModulus == 0.0 || bodies[body].kind != SOLID || params.hasGuards == 0;
  return select(min(bodies[body].shearModulus, rise * last.shearModulus), bodies[body].shearModulus, isWhole);
}

// `lawShare` is 0 where the law is integrated at other points, and else 1.
fn materialAt(element: i32, gradient: vec4f, lawShare: f32) -> Material {
  let body = elements[element].body;
  let shear = shearModulusOf(body);
  var material = lawAt(element, lawShare * shear, gradient);
  if (bodies[body].kind != SOLID || bodies[body].law == LINEAR) { return material; }
  let growth = growthOf(gradient);
  let flowStress = bodies[body].flowStress;
  let bulk = max(bodies[body].bulkRatio * shear, bodies[body].leastBulk);
  let excess = 0.5 * dot(shearOf(gradient), shearOf(gradient)) + 2.0 * growth - LIMIT_STRETCH;
  let limit = select(0.0, 0.1 * max(shear, flowStress), excess > 0.0 && params.hasGuards == 1);
  let crushed = min(1.0 + growth - LIMIT_VOLUME, 0.0);
  let barrier = select(0.0, 100.0 * flowStress + 10.0 * bodies[body].leastBulk, crushed < 0.0 && params.hasGuards == 1);
  material.energy += 0.5 * (bulk * growth * growth + limit * excess * excess + barrier * crushed * crushed);
  material.byDistortion += limit * excess;
  material.byVolume = material.byVolume + bulk * growth + 2.0 * limit * excess + barrier * crushed;
  material.distortionCurvature += limit;
  material.volumeCurvature = material.volumeCurvature + bulk + 4.0 * limit + barrier;
  return material;
}

// The change of stress with a change of F, kept positive. Its geometric part takes the mean stress that the last step
// solved for: in a stiff body, the stress at the predicted position is mostly error, and would stop it from turning.
fn stressChange(element: i32, material: Material, gradient: vec4f, tension: f32, change: vec4f) -> vec4f {
  let shear = shearOf(gradient);
  let cofactor = cofactorOf(identity() + gradient);
  let modulus = max(material.byDistortion, 0.25 * material.shear);
  let isotropic = select(2.0 * modulus - 0.5 * min(tension, 2.0 * modulus), 0.0, material.byDistortion == 0.0);
  return isotropic * shearOf(change) + tension * conformal(change)
    + 4.0 * material.distortionCurvature * dot(shear, change) * shear
    + material.volumeCurvature * dot(cofactor, change) * cofactor
    + fibreStress(element, material, change);
}
