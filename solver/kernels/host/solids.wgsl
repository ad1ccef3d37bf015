// The solids' Z, R and force as matrices and vectors, for a scheme that solves on the host. Z's blocks are left
// without their mass term, which f32 would round away in a stiff element.

// The element's functions: its corners' four, and (1 - s^2)(1 - t^2) if the solids have bubbles.
fn functionCount() -> i32 {
  return 4 + params.hasBulges;
}

fn clearBlocks(element: i32) {
  let count = functionCount() * functionCount();
  for (var block = 0; block < count; block++) { heap[at.elementMatrices + count * element + block] = vec4f(); }
}

@compute @workgroup_size(GROUP)
fn lineariseAboutTrial(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  let isFull = params.integratesFully == 1 && bodies[elements[element].body].kind == SOLID;
  let reach = status.implicitShare * params.tau;
  lineariseElement(element, Terms(reach, f32(!isFull), 0.0));
  // The step's end adds to this mean stress what the whole change of velocity brings.
  let first = heap[at.trial + cornerNode(element, 0)].xy;
  let tried = strainFrom(element, heap[at.trial + cornerNode(element, 1)].xy - first, heap[at.trial + cornerNode(element, 2)].xy - first, heap[at.trial + cornerNode(element, 3)].xy - first);
  elements[element].meanStress -= dot(elements[element].meanStressRate, tried.gradient);
  var stiffness = elements[element].stiffness;
  stiffness.inertia = 0.0;
  clearBlocks(element);
  storeBlocks(element, stiffness, functionCount());
  if (isFull) { integrateLaw(element, reach); }
}

@compute @workgroup_size(GROUP)
fn storeSurrogate(@builtin(global_invocation_id) id: vec3u) {
  storeBlocks(i32(id.x), surrogateOf(i32(id.x), 1.0), 4);
}
