// The coupling of a body that must seal. A Q2-P1 velocity is free of divergence only against 1, x and y in each cell, so
// fluid could vanish on one side of a thin body and appear on the other. Such a body couples to u - w instead, where
// the bubble w takes the rest of the divergence away. On the cell (s, t) in [-1, 1]^2, with r = hx / hy,
//
//   w_x = B(s) (3 U_22 L(t) + r V_21 s + k t),   w_y = B(t) (3 V_22 L(s) + (U_12 t + k s) / r),
//   k = 3 (U_21 + r V_12) / 2,   B(s) = (s^2 - 1) / 2,   L(s) = (3 s^2 - 1) / 2,
//
// and U_ij and V_ij are the Legendre coefficients of u. The integrals run along lines through each element, cut at the
// grid, so that a jump in pressure across a line drives no flow at all.

const MAX_PIECES = 16;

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

// A line through an element, at one of the Gauss points across it. Its ends are given by the corners' shape functions,
// and in cell counts. Its weight is linear along it.
struct Line {
  firstShape: vec4f,
  shapeChange: vec4f,
  start: vec2f,
  run: vec2f,
  firstWeight: f32,
  weightChange: f32,
}

fn lineOf(element: i32, index: i32) -> Line {
  let count = bodies[elements[element].body].couplingLines;
  let across = gaussPointOf(index, count);
  let weight = gaussWeightOf(index, count);
  let ends = select(vec4f(0.0, across, 1.0, across), vec4f(across, 0.0, across, 1.0), elements[element].runsAlongT == 1);
  let first = cornerShapes(ends.x, ends.y);
  let change = cornerShapes(ends.z, ends.w) - first;
  let start = pointIn(element, first);
  let firstWeight = weight * measureAt(element, ends.x, ends.y);
  let lastWeight = weight * measureAt(element, ends.z, ends.w);
  return Line(first, change, start, pointIn(element, first + change) - start, firstWeight, lastWeight - firstWeight);
}

// The shares of a line at which its pieces end, after a first 0.
var<private> cuts: array<f32, 17>;

// Returns the number of pieces.
fn cutAtGrid(start: vec2f, run: vec2f) -> i32 {
  let stride = 1.0 / max(abs(run), vec2f(1e-9));
  let place = start - floor(start);
  var crossing = stride * vec2f(select(place.x, 1.0 - place.x, run.x > 0.0), select(place.y, 1.0 - place.y, run.y > 0.0));
  var count = 1;
  cuts[0] = 0.0;
  for (var piece = 1; piece < MAX_PIECES; piece++) {
    let next = min(crossing.x, crossing.y);
    if (!(next < 1.0)) { break; }
    crossing += stride * vec2f(f32(crossing.x <= next), f32(crossing.y <= next));
    if (next > 0.0) {
      cuts[count] = next;
      count++;
    }
  }
  cuts[count] = 1.0;
  return count;
}

// The part of a line within one cell, from a place in the unit cell. What lies outside the box goes to its sides.
struct Piece {
  slot: i32,
  start: vec2f,
  run: vec2f,
  firstShare: f32,
  share: f32,
}

fn pieceOf(line: Line, index: i32) -> Piece {
  let share = cuts[index + 1] - cuts[index];
  var first = line.start + cuts[index] * line.run;
  first -= cellsBeyond(first + 0.5 * share * line.run);
  let middle = locateWithin(first + 0.5 * share * line.run);
  let ends = clamp(vec4f(first, first + share * line.run) - middle.zwzw, vec4f(), vec4f(1.0));
  return Piece(slotOf(middle), ends.xy, ends.zw - ends.xy, cuts[index], share);
}

// A membrane's outward normal, times the piece's length.
fn outwardOf(piece: Piece) -> vec2f {
  return -turned(piece.run * params.cell);
}

// Takes the corners' densities, in counts.
fn spreadAlongLines(element: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) {
  let body = elements[element].body;
  let push = enclosureAt(status.solves * params.bodyCount + body).pressure * status.spreadScale.x;
  for (var index = 0; index < bodies[body].couplingLines; index++) {
    let line = lineOf(element, index);
    let pieces = cutAtGrid(line.start, line.run);
    for (var part = 0; part < pieces; part++) {
      let piece = pieceOf(line, part);
      var onBubble = Bubble();
      var growth = vec4f();
      for (var point = 0; point < 3; point++) {
        let along = piece.firstShare + gaussPoint(point) * piece.share;
        let local = piece.start + gaussPoint(point) * piece.run;
        let density = blend(line.firstShape + along * line.shapeChange, a, b, c, d);
        let load = gaussWeight(point) * (piece.share * (line.firstWeight + along * line.weightChange) * density + padded(push * outwardOf(piece)));
        loadNodes(load.xy, shapes(local.x), shapes(local.y));
        onBubble = withLoadAt(onBubble, local, load.xy, bodies[body].solenoidalShare);
        growth += load.z * pressureShapes(local);
      }
      loadCell(piece.slot, onBubble, growth);
    }
  }
}

// A corner's fourth value is its share of the flow out through a membrane.
fn gatherAlongLines(element: i32) {
  let body = elements[element].body;
  let corners = at.cornerValues + 4 * element;
  for (var corner = 0; corner < 4; corner++) { heap[corners + corner] = vec4f(); }
  for (var index = 0; index < bodies[body].couplingLines; index++) {
    let line = lineOf(element, index);
    let pieces = cutAtGrid(line.start, line.run);
    for (var part = 0; part < pieces; part++) {
      let piece = pieceOf(line, part);
      let slot = at.nodal + piece.slot;
      let bubble = bubbleOf(slot);
      for (var point = 0; point < 3; point++) {
        let along = piece.firstShare + gaussPoint(point) * piece.share;
        let local = piece.start + gaussPoint(point) * piece.run;
        let velocity = velocityLessBubble(slot, local, bubble, bodies[body].solenoidalShare);
        var pressure = 0.0;
        if (params.hasCompressible == 1) { pressure = dot(heap[slot + 2 * params.plane], pressureShapes(local)); }
        let weight = piece.share * (line.firstWeight + along * line.weightChange);
        let value = gaussWeight(point) * vec4f(weight * velocity, weight * pressure, dot(velocity, outwardOf(piece)));
        let shares = line.firstShape + along * line.shapeChange;
        heap[corners] += value * shares.xxxx;
        heap[corners + 1] += value * shares.yyyy;
        heap[corners + 2] += value * shares.zzzz;
        heap[corners + 3] += value * shares.wwww;
      }
    }
  }
}
