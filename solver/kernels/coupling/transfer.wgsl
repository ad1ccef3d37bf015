// The coupling integrals, between the solids' Q1 functions mu and the fluid's Q2 functions v, over each body as drawn:
//
//   C(mu, v) = integral of mu(s) . v(X(s)) ds.
//
// Gathering is C u, and spreading a load g is C^T M^-1 g. Both take a Gauss rule on each solid element, or for a body
// that must seal, the rule of lines.wgsl. skin.wgsl adds the outline.

const COUPLING_POINTS = 3;

fn cornerShapes(s: f32, t: f32) -> vec4f {
  return (vec4f(1.0, 0.0, 0.0, 1.0) + vec4f(-1.0, 1.0, 1.0, -1.0) * s) * (vec4f(1.0, 1.0, 0.0, 0.0) + vec4f(-1.0, -1.0, 1.0, 1.0) * t);
}

// Where a corner's multiplier lies: at its node, or if that is constant in each element, at the element.
fn placeOf(element: i32, corner: i32) -> i32 {
  return select(cornerNode(element, corner), element, params.isMultiplierP0 == 1);
}

fn measureAt(element: i32, s: f32, t: f32) -> f32 {
  let measure = elements[element].measure;
  return measure.x + measure.y * (s - 0.5) + measure.z * (t - 0.5);
}

fn blend(shape: vec4f, a: vec4f, b: vec4f, c: vec4f, d: vec4f) -> vec4f {
  return a * shape.xxxx + b * shape.yyyy + c * shape.zzzz + d * shape.wwww;
}

fn pointIn(element: i32, shape: vec4f) -> vec2f {
  return blend(shape, elements[element].positions[0], elements[element].positions[1], elements[element].positions[2], elements[element].positions[3]).xy;
}

// Integers add in any order to the same sum, so spreading needs no float atomics and repeats exactly. On the CPU this
// function and the next are one operation on a vector each.
fn addFour(first: i32, amounts: vec4f) {
  let counts = round(amounts);
  for (var part = 0; part < 4; part++) {
    if (counts[part] != 0.0) { atomicAdd(&counters[first + part], i32(counts[part])); }
  }
}

// Reads four counters, and clears them.
fn takeFour(first: i32) -> vec4f {
  var counts: array<f32, 4>;
  for (var part = 0; part < 4; part++) {
    counts[part] = f32(atomicLoad(&counters[first + part]));
    atomicStore(&counters[first + part], 0);
  }
  return vec4f(counts[0], counts[1], counts[2], counts[3]);
}

fn addRow(slot: i32, near: vec4f, far: vec4f) {
  let first = at.spreadLoad + 4 * slot;
  addFour(first, near);
  addFour(first + 4, far);
}

// A row of Gauss points: the place and the measure at its start, and their changes along it.
struct Row {
  start: vec4f,
  run: vec4f,
}

fn rowOf(element: i32, t: f32) -> Row {
  let left = elements[element].positions[0] + t * (elements[element].positions[3] - elements[element].positions[0]);
  let right = elements[element].positions[1] + t * (elements[element].positions[2] - elements[element].positions[1]);
  return Row(vec4f(left.xy, vec2f(measureAt(element, 0.0, t))), vec4f((right - left).xy, elements[element].measure.yy));
}

// The solids' force and growth, as a load on the fluid.
@compute @workgroup_size(GROUP)
fn spread(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  if (status.isDone == 1 || element >= params.elementCount || isRetired(elements[element].body)) { return; }
  if (hasSkin(element)) { spreadOnSkin(element); }
  let a = densityAt(element, 0) * status.spreadScale;
  let b = densityAt(element, 1) * status.spreadScale;
  let c = densityAt(element, 2) * status.spreadScale;
  let d = densityAt(element, 3) * status.spreadScale;
  if (bodies[elements[element].body].couplingLines > 0) {
    spreadAlongLines(element, a, b, c, d);
    return;
  }
  for (var j = 0; j < COUPLING_POINTS; j++) {
    let row = rowOf(element, gaussPoint(j));
    let left = gaussWeight(j) * (a + gaussPoint(j) * (d - a));
    let right = gaussWeight(j) * (b + gaussPoint(j) * (c - b));
    for (var i = 0; i < COUPLING_POINTS; i++) {
      let point = row.start + gaussPoint(i) * row.run;
      let load = gaussWeight(i) * point.z * (left + gaussPoint(i) * (right - left));
      let located = locate(point.xy);
      let slot = slotOf(located);
      let shape = parabolas(located);
      let near = load.xyxy * vec4f(shape.low.xx, shape.middle.xx);
      let far = padded(load.xy * shape.high.xx);
      addRow(slot, near * shape.low.y, far * shape.low.y);
      addRow(slot + params.plane, near * shape.middle.y, far * shape.middle.y);
      addRow(slot + params.columns, near * shape.high.y, far * shape.high.y);
      if (params.hasCompressible == 1) { addFour(at.spreadLoad + 4 * (slot + 2 * params.plane), load.z * pressureShapes(located.xy)); }
    }
  }
}

fn gatherAtGaussPoints(element: i32) {
  var a = vec4f();
  var b = vec4f();
  var c = vec4f();
  var d = vec4f();
  for (var j = 0; j < COUPLING_POINTS; j++) {
    let row = rowOf(element, gaussPoint(j));
    var whole = vec4f();
    var right = vec4f();
    for (var i = 0; i < COUPLING_POINTS; i++) {
      let point = row.start + gaussPoint(i) * row.run;
      let located = locate(point.xy);
      let slot = at.nodal + slotOf(located);
      var value = padded(velocityIn(slot, located.xy));
      if (params.hasCompressible == 1) { value += vec4f(0.0, 0.0, dot(heap[slot + 2 * params.plane], pressureShapes(located.xy)), 0.0); }
      value *= gaussWeight(i) * point.z;
      whole += value;
      right += gaussPoint(i) * value;
    }
    let upper = gaussWeight(j) * gaussPoint(j);
    let lower = gaussWeight(j) - upper;
    a += lower * (whole - right);
    b += lower * right;
    c += upper * right;
    d += upper * (whole - right);
  }
  heap[at.cornerValues + 4 * element] = a;
  heap[at.cornerValues + 4 * element + 1] = b;
  heap[at.cornerValues + 4 * element + 2] = c;
  heap[at.cornerValues + 4 * element + 3] = d;
  if (status.solves == 0 && params.hasGuards == 1) { subtractWallLayers(element); }
}

// The fluid's velocity and pressure, tested with each corner's shape function.
@compute @workgroup_size(GROUP)
fn gather(@builtin(global_invocation_id) id: vec3u) {
  let element = i32(id.x);
  if (status.isDone == 1 || element >= params.elementCount) { return; }
  if (bodies[elements[element].body].couplingLines > 0) { gatherAlongLines(element); } else { gatherAtGaussPoints(element); }
  if (hasSkin(element)) { gatherOnSkin(element); }
}
