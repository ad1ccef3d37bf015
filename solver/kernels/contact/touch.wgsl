// Contact limits the speed a at which a spot of an outline approaches another outline or a side, so that it comes to
// rest a thin skin away:
//
//   a <= (gap - skin) / dt.
//
// It only ever takes speed away, so it adds no energy, unless it has an overlap to undo.

// In cells.
const SKIN = 0.35;
// A node's circle stands for the outline up to this share of the way to its neighbours.
const OWN_SHARE = 0.6;

struct Touch {
  normal: vec2f,
  gap: f32,
  // How much the gap grew in the last step.
  growth: f32,
  // Set where another node's circle is nearer, and this node is only a safety net.
  isNet: bool,
}

fn setSpots(link: i32, own: Spot, other: Spot, otherWeight: f32) {
  links[link].nodes[0] = own.node;
  links[link].nodes[1] = own.neighbour;
  links[link].nodes[2] = other.node;
  links[link].nodes[3] = other.neighbour;
  links[link].weights = vec4f(1.0 - own.share, own.share, otherWeight * vec2f(other.share - 1.0, -other.share));
}

// Completes a link whose spots are set. `drawnGap` is its gap as drawn. Held parts that were drawn close may move within
// that gap, and parts that were drawn overlapping belong together.
fn linkContact(link: i32, touch: Touch, drawnGap: f32, isLoose: bool, rate: f32) {
  if (drawnGap < select(-1e-3, -0.1, isLoose) && drawnGap > -2.0) { return; }
  var velocity = vec2f();
  for (var place = 0; place < 4; place++) {
    velocity += links[link].weights[place] * nodes[links[link].nodes[place]].velocity.xy;
  }
  // A two-step scheme coasts on after the velocity is zero. This is the gap at which it would end.
  let coasted = touch.gap + 1.5 * params.lag * touch.growth;
  let drawnSkin = min(SKIN, 0.5 * abs(drawnGap));
  let wholeSkin = select(drawnSkin, SKIN, isLoose);
  let skin = select(wholeSkin, 0.25 * clamp(touch.gap, 0.0, wholeSkin), touch.isNet);
  let least = select(0.25 * drawnSkin, drawnGap, drawnGap < 0.0 && drawnGap > -2.0);
  let overlap = clamp(least - select(coasted, touch.gap, touch.isNet), 0.0, SKIN);
  // An active link holds its speed even where the fluid would have slowed the approach, which would be a pull. So it may
  // ask for little more than the present speed.
  let most = 1.25 * max(-params.dt * dot(velocity, touch.normal), 0.0) + 0.02;
  // An overlap is undone no faster than the flow goes, or each halving of the step would double the speed that caused it.
  let approach = clamp(coasted - skin, 0.0, most) - min(0.2, params.dt) * overlap;
  startContact(link, touch.normal, approach / params.dt, rate, coasted - skin < most);
}

fn touchBody(edge: i32, link: i32, reach: f32) {
  let node = edgeStart(edge);
  let nearest = nearestEdge(node, reach);
  if (nearest < 0) { return; }
  let body = nodes[node].body;
  let otherBody = nodes[edgeStart(nearest)].body;
  let rate = min(bodies[body].contactRate, bodies[otherBody].contactRate);
  if (rate >= HUGE) { return; }
  let isLoose = body != otherBody && bodies[body].isLoose + bodies[otherBody].isLoose > 0;
  let gap = gapOfEdge(node, nearest);
  let drawnGap = drawnGapOfEdge(node, nearest);

  let start = edgeStart(nearest);
  let end = edgeEnd(nearest);
  let run = edgeRun(nearest, PRESENT);
  let back = imageShift(node, nearest);
  let point = positionOf(node) - back;
  let share = nearestShare(point, positionOf(start), positionOf(end));
  let facetNormal = select(-turned(unit(run)), (point - positionOf(start) - share * run) / gap, abs(gap) > 1e-3);

  let radius = max(radiusAt(edge), 0.0);
  let centre = centreWhen(edge, radius, PRESENT) - back;
  let obstacle = obstacleNear(nearest, centre, radius);
  let isStraight = radius == 0.0 && nodes[node].bend < STRAIGHT_BEND;
  var isNet = isStraight && obstacle.radius > 0.0;
  if (radius > 0.0 || (obstacle.radius != 0.0 && !isStraight)) {
    let present = separation(obstacle, centre, PRESENT);
    let ahead = centreWhen(edge, radius, PREDICTED) - back;
    let normal = separation(obstacle, ahead, PREDICTED).xy;
    let own = spotFacing(edge, radius, -normal);
    // Circles that disagree with the facets stand for another part of the outline, or for one that is far out of shape.
    let excess = present.z - radius - gap;
    let isTrue = dot(normal, present.xy) > 0.5 && dot(normal, facetNormal) > 0.0 && excess > -0.5 && excess < 0.1;
    isNet = isTrue && radius > 0.0 && own.share > OWN_SHARE;
    if (isTrue && !isNet) {
      let other = spotOn(obstacle, ahead, normal);
      setSpots(link, Spot(node, own.neighbour, select(0.0, own.share, radius > 0.0)), other, 1.0);
      let growth = present.z - separation(obstacle, centreWhen(edge, radius, LAST) - back, LAST).z;
      let touch = Touch(normal, present.z - radius, growth, false);
      linkContact(link, touch, drawnGap + touch.gap - gap, isLoose, rate);
      return;
    }
  }

  let lastMove = nodes[node].lastMove - (1.0 - share) * nodes[start].lastMove - share * nodes[end].lastMove;
  setSpots(link, Spot(node, node, 0.0), Spot(start, end, share), 1.0);
  linkContact(link, Touch(facetNormal, gap, dot(lastMove, facetNormal), isNet), drawnGap, isLoose, rate);
}

// `axis` is 1 along the direction in which to look for a side, and 0 along the other.
fn touchSide(edge: i32, link: i32, axis: vec2f, reach: f32) {
  let node = edgeStart(edge);
  let extent = params.counts * params.cell;
  let isHigh = dot(axis, positionOf(node) - 0.5 * extent) > 0.0;
  let normal = select(axis, -axis, isHigh);
  let corner = select(vec2f(), extent, isHigh);
  let gap = dot(normal, positionOf(node) - corner);
  let isClosed = dot(axis, select(params.isClosed.xz, params.isClosed.yw, isHigh)) > 0.0;
  if (gap > reach || !isClosed || dot(axis, nodes[node].free) == 0.0) { return; }

  var own = Spot(node, node, 0.0);
  var touch = Touch(normal, gap, dot(normal, nodes[node].lastMove), false);
  let radius = radiusAt(edge);
  if (radius > 0.0) {
    let spot = spotFacing(edge, radius, -normal);
    touch.isNet = spot.share > OWN_SHARE;
    if (!touch.isNet) {
      let centre = centreWhen(edge, radius, PRESENT);
      own.neighbour = spot.neighbour;
      own.share = spot.share;
      touch.gap = dot(normal, centre - corner) - radius;
      touch.growth = dot(normal, centre - centreWhen(edge, radius, LAST));
    }
  }
  let body = nodes[node].body;
  setSpots(link, own, own, 0.0);
  linkContact(link, touch, dot(normal, nodes[node].rest - corner) + touch.gap - gap, bodies[body].isLoose == 1, bodies[body].contactRate);
}

// This lane's share of how far the body's outline has ended up behind other bodies' outlines.
fn intrusionOf(body: i32) -> f32 {
  var deepest = 0.0;
  for (var edge = lane; edge < params.outlineCount; edge += LANES) {
    let link = CONTACTS_PER_NODE * edge;
    if (nodes[edgeStart(edge)].body != body || links[link].isPresent == 0 || nodes[links[link].nodes[2]].body == body) { continue; }
    var offset = vec2f();
    for (var place = 0; place < 4; place++) { offset += links[link].weights[place] * positionOf(links[link].nodes[place]); }
    deepest = max(deepest, -dot(offset - periodsIn(offset), links[link].normal));
  }
  return deepest;
}

fn findContacts(edge: i32) {
  let first = CONTACTS_PER_NODE * edge;
  for (var link = first; link < first + CONTACTS_PER_NODE; link++) {
    links[link].isPresent = 0;
    links[link].isActive = 0;
  }
  if (params.hasContact == 0 || isRetired(nodes[edgeStart(edge)].body)) { return; }
  let reach = 1.0 + 2.5 * params.dt * summaryAt(0).fastest;
  touchBody(edge, first, reach);
  touchSide(edge, first + 1, vec2f(1.0, 0.0), reach);
  touchSide(edge, first + 2, vec2f(0.0, 1.0), reach);
}
