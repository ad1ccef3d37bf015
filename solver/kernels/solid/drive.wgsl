// The held nodes of a driven body follow its motion exactly:
//
//   X = pivot + shift + R(angle) (X as drawn - pivot).
//
// What that takes is the rest of the body's balance: its excess inertia and its force on the fluid, less its net weight
// and what springs and contacts give.

struct Drive {
  // In two parts, as a node's is.
  shift: vec4f,
  pivot: vec2f,
  // cos(angle) - 1 and sin(angle).
  turn: vec2f,
  // This step's change in the velocity of the pivot, and per unit of arm, of the points around it.
  boost: vec2f,
  twist: vec2f,
  // The share of that change by which the velocity at the step's end exceeds the one that the step's rule would give.
  lead: f32,
}

fn gainOf(node: i32) -> vec2f {
  let drive = driveAt(nodes[node].body);
  return drive.boost + rotated(positionOf(node) - drive.pivot - drive.shift.xy, drive.twist);
}

// How far a node would go in this step if it ended at rest.
fn carriedMove(node: i32) -> vec2f {
  let carried = params.lag * nodes[node].lastMove;
  if (bodies[nodes[node].body].drive == UNDRIVEN) { return carried; }
  return carried - params.tau * driveAt(nodes[node].body).lead * gainOf(node);
}

// The velocity that takes a held node to its place. The others gain as much, so that the prediction has no kink.
fn drivenVelocity(node: i32) -> vec2f {
  let drive = driveAt(nodes[node].body);
  if (nodes[node].free.x + nodes[node].free.y > 0.0) { return nodes[node].velocity.xy + nodes[node].free * gainOf(node); }
  let left = drive.shift - nodes[node].shift;
  let travel = left.xy + rotated(nodes[node].rest - drive.pivot, drive.turn) + left.zw;
  return (travel - carriedMove(node)) / params.tau;
}

// A force, with its moment about a point as the third part.
fn withMoment(force: vec2f, arm: vec2f) -> vec4f {
  return vec4f(force, dot(turned(arm), force), 0.0);
}

// This lane's share of what contacts and springs, but for those of its drive, do to a body.
fn linksOnBody(body: i32, origin: vec2f) -> vec4f {
  var sum = vec4f();
  for (var link = lane; link < linkCount(); link += LANES) {
    if (links[link].isActive == 0 || links[link].isDrive == 1) { continue; }
    let force = linkForce(link, at.change);
    for (var place = 0; place < 4; place++) {
      let node = links[link].nodes[place];
      if (nodes[node].body == body) { sum += withMoment(links[link].weights[place] * force, positionOf(node) - origin); }
    }
  }
  return sum;
}

// Where a driven body's pivot is. `turn` is the cosine and sine of its measured angle.
fn pivotOf(body: i32, centroid: vec2f, turn: vec2f) -> vec2f {
  let drive = driveAt(body);
  if (bodies[body].drive == BY_CLAMP) { return drive.pivot + drive.shift.xy + drive.shift.zw; }
  return centroid + rotated(drive.pivot - bodies[body].centroid, turn);
}
