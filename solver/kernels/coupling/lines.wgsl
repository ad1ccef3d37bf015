// Coupling integrals along straight lines, cut at the grid, so that a jump in pressure across a line drives no flow at
// all. A body that must seal has lines through each element, and a skin has them along the outline.

const MAX_PIECES = 16;

// Its ends are given by the corners' shape functions, and in cell counts. Its weight is linear along it.
struct Line {
  firstShape: vec4f,
  shapeChange: vec4f,
  start: vec2f,
  run: vec2f,
  firstWeight: f32,
  weightChange: f32,
  // 1 if it carries a compressible solid's growth and pressure too.
  isBulk: f32,
}

// Through an element, at one of the Gauss points across it.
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
  return Line(first, change, start, pointIn(element, first + change) - start, firstWeight, lastWeight - firstWeight, 1.0);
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
fn spreadAlong(line: Line, body: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) {
  let push = enclosureAt(status.solves * params.bodyCount + body).pressure * status.spreadScale.x;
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
    loadCell(piece.slot, onBubble, line.isBulk * growth);
  }
}

// Adds to the corners. Their fourth value is their share of the flow out through a membrane.
fn gatherAlong(line: Line, element: i32) {
  let share = bodies[elements[element].body].solenoidalShare;
  let corners = at.cornerValues + 4 * element;
  let pieces = cutAtGrid(line.start, line.run);
  for (var part = 0; part < pieces; part++) {
    let piece = pieceOf(line, part);
    let slot = at.nodal + piece.slot;
    let bubble = bubbleOf(slot);
    for (var point = 0; point < 3; point++) {
      let along = piece.firstShare + gaussPoint(point) * piece.share;
      let local = piece.start + gaussPoint(point) * piece.run;
      let velocity = velocityLessBubble(slot, local, bubble, share);
      var pressure = 0.0;
      if (params.hasCompressible == 1) { pressure = line.isBulk * dot(heap[slot + 2 * params.plane], pressureShapes(local)); }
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

fn spreadAlongLines(element: i32, a: vec4f, b: vec4f, c: vec4f, d: vec4f) {
  let body = elements[element].body;
  for (var index = 0; index < bodies[body].couplingLines; index++) { spreadAlong(lineOf(element, index), body, a, b, c, d); }
}

fn gatherAlongLines(element: i32) {
  for (var corner = 0; corner < 4; corner++) { heap[at.cornerValues + 4 * element + corner] = vec4f(); }
  for (var index = 0; index < bodies[elements[element].body].couplingLines; index++) { gatherAlong(lineOf(element, index), element); }
}
