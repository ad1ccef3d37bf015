// The papers' element: (P(F), grad Y) at 2x2 Gauss points, or 3x3 with a bubble, and its exact derivative for Newton's
// method. On (s, t) in [-1, 1]^2 a displacement is
//
//   a linear part + hourglass s t + bulge (1 - s^2)(1 - t^2).

// How far an element's bubble has moved, and how fast.
struct Bulge {
  shift: vec2f,
  lastMove: vec2f,
  velocity: vec2f,
  lastVelocity: vec2f,
}

// At a trial velocity, which for a bubble follows the nodes'.
fn bulgeAfterStep(element: i32) -> Bulge {
  if (params.hasBulges == 0) { return Bulge(); }
  let last = bulgeAt(element);
  let velocity = last.velocity + heap[at.trial + params.nodeCount + element].xy;
  let travel = params.lag * last.lastMove + params.tau * velocity;
  return Bulge(last.shift + travel, travel, velocity, last.velocity);
}

@compute @workgroup_size(GROUP)
fn moveBulges(@builtin(global_invocation_id) id: vec3u) {
  let moved = bulgeAfterStep(i32(id.x));
  setBulge(i32(id.x), moved);
}

fn exactStressChange(element: i32, law: Material, gradient: vec4f, change: vec4f) -> vec4f {
  let shear = 2.0 * shearOf(gradient);
  let cofactor = cofactorOf(identity() + gradient);
  let changes = vec2f(dot(shear, change), dot(cofactor, change));
  return 2.0 * law.byDistortion * shearOf(change) + law.byVolume * cofactorOf(change) + fibreStress(element, law, change)
    + dot(vec2f(law.distortionCurvature, law.mixedCurvature), changes) * shear
    + dot(vec2f(law.mixedCurvature, law.volumeCurvature), changes) * cofactor;
}

// A bubble's force lies after all the corners'.
fn forceOfFunction(element: i32, index: i32) -> i32 {
  return at.cornerValues + select(4 * element + index, 4 * params.elementCount + element, index == 4);
}

// The excess inertia and weight that involve the bubble, at one point.
fn addBulgeInertia(element: i32, place: vec2f, weight: f32) {
  let last = bulgeAt(element);
  let acceleration = (heap[at.trial + params.nodeCount + element].xy - params.lag * (last.velocity - last.lastVelocity)) / params.tau;
  let value = (1.0 - place.x * place.x) * (1.0 - place.y * place.y);
  let mass = (bodies[elements[element].body].density - 1.0) * weight * value;
  let shape = cornerShapes(0.5 + 0.5 * place.x, 0.5 + 0.5 * place.y);
  let first = at.elementMatrices + 25 * element;
  for (var corner = 0; corner < 4; corner++) {
    heap[forceOfFunction(element, corner)] += padded(mass * shape[corner] * acceleration);
    heap[forceOfFunction(element, 4)] += mass * shape[corner] * trialAcceleration(cornerNode(element, corner));
    heap[first + 5 * corner + 4] += mass * shape[corner] / params.tau * identity();
    heap[first + 20 + corner] += mass * shape[corner] / params.tau * identity();
  }
  heap[forceOfFunction(element, 4)] += padded(mass * (value * acceleration - params.gravity));
  heap[first + 24] += mass * value / params.tau * identity();
}

var<private> slopes: array<vec2f, 5>;

// Adds the law's share to the element's forces and blocks.
fn integrateLaw(element: i32, reach: f32) {
  let body = elements[element].body;
  let strain = strainOfShifts(element, trialShift(cornerNode(element, 0), reach), trialShift(cornerNode(element, 1), reach), trialShift(cornerNode(element, 2), reach), trialShift(cornerNode(element, 3), reach));
  let bulge = bulgeAfterStep(element);
  let count = functionCount();
  let order = count - 2;
  if (count == 5) { heap[forceOfFunction(element, 4)] = vec4f(); }
  // The gradients of s and t at the centre of the rest shape, and that shape's twist along them.
  let centre = 2.0 * vec4f((elements[element].gradients[1] + elements[element].gradients[2]).xy, (elements[element].gradients[2] + elements[element].gradients[3]).xy);
  let twist = -2.0 * (elements[element].hourglassWeights.yz + elements[element].hourglassWeights.zw);
  for (var point = 0; point < order * order; point++) {
    let place = 2.0 * vec2f(gaussPointOf(point % order, order), gaussPointOf(point / order, order)) - 1.0;
    let jacobian = 1.0 + dot(twist, place.yx);
    let weight = gaussWeightOf(point % order, order) * gaussWeightOf(point / order, order) * jacobian * elements[element].area;
    let toRest = compose(transposed(centre), cofactorOf(identity() + outer(twist, place.yx))) / jacobian;
    let wave = times(toRest, place.yx);
    for (var corner = 0; corner < 4; corner++) { slopes[corner] = elements[element].gradients[corner].xy + elements[element].hourglassWeights[corner] * wave; }
    slopes[4] = times(toRest, 2.0 * place * (place.yx * place.yx - 1.0));
    let gradient = strain.gradient + outer(strain.hourglass, wave) + outer(bulge.shift, slopes[4]);
    let law = lawAt(element, shearModulusOf(body), gradient);
    let stress = weight * stressOf(element, law, gradient);
    for (var column = 0; column < count; column++) {
      heap[forceOfFunction(element, column)] += padded(times(stress, slopes[column]));
      let alongX = weight * reach * exactStressChange(element, law, gradient, padded(slopes[column]));
      let alongY = weight * reach * exactStressChange(element, law, gradient, vec4f(vec2f(), slopes[column]));
      for (var row = 0; row < count; row++) {
        heap[at.elementMatrices + count * (count * element + row) + column] += transposed(vec4f(times(alongX, slopes[row]), times(alongY, slopes[row])));
      }
    }
    if (count == 5) { addBulgeInertia(element, place, weight); }
  }
}
