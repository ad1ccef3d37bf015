// The coupling of a body that must seal. A Q2-P1 velocity is free of divergence only against 1, x and y in each cell, so
// fluid could vanish on one side of a thin body and appear on the other. Such a body couples to u - w instead, where
// the bubble w takes the rest of the divergence away. On the cell (s, t) in [-1, 1]^2, with r = hx / hy,
//
//   w_x = B(s) (3 U_22 L(t) + r V_21 s + k t),   w_y = B(t) (3 V_22 L(s) + (U_12 t + k s) / r),
//   k = 3 (U_21 + r V_12) / 2,   B(s) = (s^2 - 1) / 2,   L(s) = (3 s^2 - 1) / 2,
//
// and U_ij and V_ij are the Legendre coefficients of u.

// The first and the second Legendre coefficient of a parabola, from its three nodal values.
fn firstLegendre() -> vec4f {
  return vec4f(-0.5, 0.0, 0.5, 0.0);
}

fn secondLegendre() -> vec4f {
  return vec4f(0.33333333, -0.66666667, 0.33333333, 0.0);
}

// For the x and the y part of w, the factors of its three terms.
struct Bubble {
  bulge: vec2f,
  own: vec2f,
  mixed: vec2f,
}

fn bubbleShapes(local: vec2f) -> Bubble {
  let place = 2.0 * local - 1.0;
  let edge = 0.5 * place * place - 0.5;
  return Bubble(edge * (4.5 * place * place - 1.5).yx, edge * place, edge * place.yx);
}

fn bubbleOf(slot: i32) -> Bubble {
  let ratio = params.cell.x / params.cell.y;
  let bentInX = combineNodes(slot, secondLegendre(), firstLegendre());
  let bentInY = combineNodes(slot, firstLegendre(), secondLegendre());
  let k = 1.5 * (bentInX.x + ratio * bentInY.y);
  let bulge = combineNodes(slot, secondLegendre(), secondLegendre());
  return Bubble(bulge, vec2f(ratio * bentInX.y, bentInY.x / ratio), vec2f(k, k / ratio));
}

// A cell's nodal loads, row by row: for the left and middle columns, then for the right one.
var<private> pieceLoads: array<vec4f, 6>;

// The transpose of combineNodes.
fn loadNodes(load: vec2f, alongX: vec4f, alongY: vec4f) {
  let near = load.xyxy * alongX.xxyy;
  let far = load.xyxy * alongX.zzww;
  pieceLoads[0] += near * alongY.xxxx;
  pieceLoads[1] += near * alongY.yyyy;
  pieceLoads[2] += near * alongY.zzzz;
  pieceLoads[3] += far * alongY.xxxx;
  pieceLoads[4] += far * alongY.yyyy;
  pieceLoads[5] += far * alongY.zzzz;
}

// The transpose of bubbleOf.
fn loadBubble(load: Bubble) {
  let ratio = params.cell.x / params.cell.y;
  let k = 1.5 * (load.mixed.x + load.mixed.y / ratio);
  loadNodes(vec2f(k, ratio * load.own.x), secondLegendre(), firstLegendre());
  loadNodes(vec2f(load.own.y / ratio, ratio * k), firstLegendre(), secondLegendre());
  loadNodes(load.bulge, secondLegendre(), secondLegendre());
}

// A share of w is taken from u.
fn velocityLessBubble(slot: i32, local: vec2f, bubble: Bubble, share: f32) -> vec2f {
  let shape = bubbleShapes(local);
  let removed = bubble.bulge * shape.bulge + bubble.own * shape.own + bubble.mixed * shape.mixed;
  return combineNodes(slot, shapes(local.x), shapes(local.y)) - share * removed;
}

// Adds w's part in the transpose of that, and loadNodes the rest.
fn withLoadAt(onBubble: Bubble, local: vec2f, load: vec2f, share: f32) -> Bubble {
  let shape = bubbleShapes(local);
  let removed = -share * load;
  return Bubble(onBubble.bulge + removed * shape.bulge, onBubble.own + removed * shape.own, onBubble.mixed + removed * shape.mixed);
}

// Hands the points' loads to the fluid, and clears them.
fn loadCell(slot: i32, onBubble: Bubble, growth: vec4f) {
  loadBubble(onBubble);
  addRow(slot, pieceLoads[0], pieceLoads[3]);
  addRow(slot + params.plane, pieceLoads[1], pieceLoads[4]);
  addRow(slot + params.columns, pieceLoads[2], pieceLoads[5]);
  if (params.hasCompressible == 1) { addFour(at.spreadLoad + 4 * (slot + 2 * params.plane), growth); }
  for (var row = 0; row < 6; row++) { pieceLoads[row] = vec4f(); }
}
