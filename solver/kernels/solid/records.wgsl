// The solids' records. A node is at X = rest + shift, and an element has F = grad X.

// What a body is.
const SOLID = 0;
const MEMBRANE = 1;
const SURFACE = 2;

const UNDRIVEN = 0;
const BY_CLAMP = 1;
const BY_SPRINGS = 2;

struct Body {
  kind: i32,
  law: i32,
  firstNode: i32,
  nodeCount: i32,
  firstElement: i32,
  elementCount: i32,
  firstTip: i32,
  tipCount: i32,
  // Lines through each element for the coupling of solenoidal.wgsl; 0 for the plain Gauss rule.
  couplingLines: i32,
  // 1 to couple to u - w, and 0 to couple to u.
  solenoidalShare: f32,
  holdsArea: i32,
  // 1 if the factor alone does not solve its system; see solve.wgsl.
  isStiff: i32,
  // 1 if no part of it is anchored.
  isLoose: i32,
  // What a motion moves: nothing, its held nodes, or through springs, its pivot and its angle.
  drive: i32,
  // 1 if it is moved back by a period once it has crossed a seam.
  wraps: i32,
  centroid: vec2f,
  // The sum of its elements' areas, as drawn. A curve has a nominal thickness for this.
  area: f32,
  enclosedArea: f32,
  // A leaflet's thickness, a disc's radius.
  thickness: f32,
  density: f32,
  shearModulus: f32,
  // The bulk and bending moduli over the shear modulus.
  bulkRatio: f32,
  bendingRatio: f32,
  leastBulk: f32,
  // The power of det F in a compressible solid's energy: 2 nu / (1 - 2 nu).
  volumeExponent: f32,
  stiffening: f32,
  // The stress that the flow or an impact puts on it, and the elastic energy that a change of stiffness may give the body.
  flowStress: f32,
  energyBound: f32,
  extraViscosity: f32,
  // A surface's resistance per unit of area, and 1 or -1 if it opens to flow toward its left or right.
  drag: f32,
  valveDirection: f32,
  // The fluid's resistance to moving it, per unit of area, as the preconditioner sees it.
  surrogateDrag: f32,
  // Slip per unit of the multiplier's roughness.
  compliance: f32,
  // The outline's weight in the coupling, or 0; and the most slip along it per unit of shear stress.
  skinDepth: f32,
  mostSlip: f32,
  // Slip per unit of the multiplier while fluid is forced through it.
  permeability: f32,
  // Turns a pressure into a speed, for the residual of a compressible body; 0 for others.
  pressureWeight: f32,
  contactRate: f32,
  grabRate: f32,
  grabRadius: f32,
}

// What a body carries from one step to the next. A flag is 1 or 0.
struct BodyState {
  // The periods that it has been moved back by, and those that the next step will add.
  laps: vec2f,
  dueLaps: vec2f,
  // Turned from as drawn, not wrapped.
  angle: f32,
  hasLeft: f32,
  // Its area over its area as drawn.
  swelling: f32,
  // The same for the fluid that a membrane holds, its change in the last step, and its pressure.
  heldSwelling: f32,
  heldChange: f32,
  heldPressure: f32,
  isOpenValve: f32,
  // Area per unit of time that passes through it, and whether the fluid has no other way.
  seepage: f32,
  isForced: f32,
  shearModulus: f32,
  elasticEnergy: f32,
}

struct Node {
  // The displacement, as a multiple of 1/64 and a small rest: strains stay exact however far the body travels.
  shift: vec4f,
  // The velocity, and a compressible solid's pressure.
  velocity: vec4f,
  // Its last contacts, with a body, the left or right side, and the bottom or top: the push, the friction, and 1 if it stuck.
  pushes: vec4f,
  grips: vec4f,
  isStuck: vec4f,
  rest: vec2f,
  // 1 for each direction in which it may move.
  free: vec2f,
  lastMove: vec2f,
  lastVelocity: vec2f,
  acceleration: vec2f,
  // What this step has added to a driven body's velocity in advance.
  kick: vec2f,
  // Its force on the fluid, and that force per unit of area, which is minus the multiplier.
  force: vec2f,
  forceDensity: vec2f,
  // The part of that force that was a membrane's pressure.
  heldForce: vec2f,
  // The fluid's velocity less its own.
  slip: vec2f,
  // How the outline turns here as drawn; see contact/rounding.wgsl.
  bend: f32,
  // Its shares of a solid's outline and of the area, as drawn.
  outlineLength: f32,
  area: f32,
  body: i32,
}

struct Element {
  // Each corner's shape function gradient at the centre, twice over.
  gradients: array<vec4f, 4>,
  mass: array<vec4f, 4>,
  // The corners' shares of the one mode that the centre's gradient misses, and the shape of its stiffness.
  hourglassWeights: vec4f,
  hourglassShape: vec4f,
  // The area per unit of the reference square: at the centre, and its slopes.
  measure: vec4f,
  // For each edge, from its corner to the next: its length as drawn if it lies on a solid's outline.
  outlineLengths: vec4f,
  // An active element's gradients belong to its present rest shape, from which it has this strain as drawn.
  drawnGradient: vec4f,
  drawnHourglass: vec2f,
  // The rest is set when a step linearises the element.
  positions: array<vec4f, 4>,
  stiffness: Stiffness,
  slips: vec4f,
  cofactor: vec4f,
  meanStressRate: vec4f,
  fibre: vec2f,
  meanStress: f32,
  // R's, which a skin changes.
  drag: f32,
  resistance: f32,
  area: f32,
  body: i32,
  // Whether the body runs along the element's second direction.
  runsAlongT: i32,
}

struct ElementState {
  // The mean stress that the last step solved for.
  meanStress: f32,
  // Half the difference of the principal stresses, or a curve's tension.
  shownStress: f32,
  // det F.
  jacobian: f32,
}

// A spring or a contact within one step. It acts at a weighted sum of nodes with `force - stiffness * velocity`.
struct Link {
  weights: vec4f,
  stiffness: vec4f,
  nodes: array<i32, 4>,
  force: vec2f,
  // A contact's direction; zero for a spring.
  normal: vec2f,
  // The rest of a contact; see contact/forces.wgsl. The push and the grip are its forces at rest, the drag that as it slides.
  rate: f32,
  friction: f32,
  push: f32,
  grip: f32,
  drag: f32,
  isSliding: i32,
  isPresent: i32,
  isActive: i32,
  isDrive: i32,
}

fn cornerNode(element: i32, corner: i32) -> i32 {
  return table[at.corners + 4 * element + corner];
}

fn positionOf(node: i32) -> vec2f {
  return nodes[node].rest + nodes[node].shift.xy + nodes[node].shift.zw;
}

fn isRetired(body: i32) -> bool {
  return bodyStateAt(body).hasLeft > 0.0;
}

// The sum, at a node, of what the elements have left at their corners.
fn sumAtNode(node: i32) -> vec4f {
  var sum = vec4f();
  let end = at.nodeCorners + table[at.nodeCornerStarts + node + 1];
  for (var item = at.nodeCorners + table[at.nodeCornerStarts + node]; item < end; item++) {
    sum += heap[at.cornerValues + table[item]];
  }
  return sum;
}
