// A soft body's R + Z changes little in a step, so its factor is kept while, in every element,
//
//   |Z - kept Z| <= MOST_DRIFT |R|,
//
// and the inertia is within MOST_INERTIA_DRIFT of R's drag.
//
// What an old factor leaves unsolved joins the load on the fluid, so the solid's equation holds all the same. The kept
// stiffness is part of the state, so that a run which is taken up again repeats exactly.

const MOST_DRIFT = 2.0;
const MOST_INERTIA_DRIFT = 0.1;

// An element's share of R + Z; see element.wgsl.
struct Stiffness {
  // The change of stress with each part of F.
  byFirst: vec4f,
  bySecond: vec4f,
  byThird: vec4f,
  byFourth: vec4f,
  spin: vec4f,
  hourglass: vec4f,
  hourglassTurn: vec2f,
  // R's drag is less along a skin that slips, by the outer square of this.
  relief: vec2f,
  inertia: f32,
  roughInertia: f32,
  // What a membrane's pressure adds between its first two corners, a quarter turn apart.
  follower: f32,
  surrogateBending: f32,
}

// Whether this step gives the body a new stiffness.
fn isDue(body: i32) -> bool {
  return atomicLoad(&counters[at.areDue + body]) == 1;
}

fn makeDue(body: i32) {
  atomicStore(&counters[at.areDue + body], 1);
  setFactorised(body, false);
}

fn isFactorised(body: i32) -> bool {
  return atomicLoad(&counters[at.areFactorised + body]) == 1;
}

fn setFactorised(body: i32, isSo: bool) {
  atomicStore(&counters[at.areFactorised + body], i32(isSo));
}

fn squared(v: vec4f) -> vec4f {
  return v * v;
}

fn hasDrifted(element: i32) -> bool {
  let now = elements[element].stiffness;
  let kept = stiffnessAt(element);
  let shape = elements[element].hourglassShape;
  let tangent = squared(now.byFirst - kept.byFirst) + squared(now.bySecond - kept.bySecond)
    + squared(now.byThird - kept.byThird) + squared(now.byFourth - kept.byFourth);
  let stiffness = sqrt(dot(tangent, vec4f(1.0))) / elements[element].area + length(now.hourglass - kept.hourglass) / max(shape.x + shape.w, TINY);
  let inertia = abs(now.inertia - kept.inertia) + abs(now.roughInertia - kept.roughInertia) + 0.25 * length(outer(now.relief, now.relief) - outer(kept.relief, kept.relief));
  return !(stiffness <= MOST_DRIFT * 2.0 * params.resistance && inertia <= MOST_INERTIA_DRIFT * bodies[elements[element].body].surrogateDrag);
}

// An element's 2x2 blocks, in a square that is `size` blocks wide.
fn storeBlocks(element: i32, whole: Stiffness, size: i32) {
  var shares: array<vec4f, 1>;
  shares[0] = meanShares(element);
  let inertia = whole.inertia + whole.roughInertia;
  let meanInertia = whole.roughInertia * elements[element].area;
  for (var column = 0; column < 4; column++) {
    let gradient = elements[element].gradients[column];
    let weight = elements[element].hourglassWeights[column];
    let alongX = systemStress(element, whole, Strain(padded(gradient.xy), vec2f(weight, 0.0)));
    let alongY = systemStress(element, whole, Strain(vec4f(vec2f(), gradient.xy), vec2f(0.0, weight)));
    for (var row = 0; row < 4; row++) {
      let stiffness = transposed(vec4f(cornerForce(element, row, alongX), cornerForce(element, row, alongY)));
      let mass = inertia * elements[element].mass[row][column] - meanInertia * shares[0][row] * shares[0][column];
      let follower = select(0.0, f32(column - row) * whole.follower, row + column == 1);
      heap[at.elementMatrices + size * (size * element + row) + column] = stiffness + vec4f(mass, -follower, follower, mass) - elements[element].mass[row][column] * outer(whole.relief, whole.relief);
    }
  }
}

// The kept R + Z, for the bodies that need a factor.
@compute @workgroup_size(GROUP)
fn storeMatrices(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  if (element >= params.elementCount || isFactorised(elements[element].body)) { return; }
  if (isDue(elements[element].body)) { setStiffness(element, elements[element].stiffness); }
  storeBlocks(element, stiffnessAt(element), 4);
}
