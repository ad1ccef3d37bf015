// A spring acts on a weighted sum r of nodes, or on the angle of the chord between two:
//
//   force = load - stiffness (r - end) (1 - slack / |r - end|) - damping dr/dt,
//   torque = -stiffness (angle - end) - damping d(angle)/dt.
//
// Tethers, pins, point loads and torsion springs are all springs, and a very stiff one drives a rigid body.

struct Spring {
  nodes: vec4f,
  weights: vec4f,
  end: vec2f,
  load: vec2f,
  // 1 for each direction in which it acts; neither for one on an angle.
  axes: vec2f,
  stiffness: f32,
  damping: f32,
  slackLength: f32,
  isDrive: f32,
}

// A spring is stretched by `extension`. A change of r adds `give` times that, and the damper feels `rate` times it.
struct Tension {
  give: vec4f,
  rate: vec4f,
  // The force per unit of stiffness.
  pull: vec2f,
  extension: f32,
}

fn springNode(index: i32, place: i32) -> i32 {
  return i32(springAt(index).nodes[place]);
}

fn twistOf(index: i32, chord: vec2f) -> Tension {
  let spring = springAt(index);
  let drawn = nodes[springNode(index, 0)].rest - nodes[springNode(index, 1)].rest;
  let angle = atan2(dot(turned(drawn), chord), dot(drawn, chord)) - spring.end.x;
  let twist = angleNear(angle, (1.0 - spring.isDrive) * bodyStateAt(nodes[springNode(index, 0)].body).angle);
  let lever = turned(chord) / max(dot(chord, chord), TINY);
  return Tension(outer(lever, lever), outer(lever, lever), twist * lever, twist);
}

fn tensionOf(index: i32, when: i32) -> Tension {
  let spring = springAt(index);
  let isAngular = spring.axes.x + spring.axes.y == 0.0;
  var reach = vec2f();
  for (var place = 0; place < 4; place++) {
    reach += springAt(index).weights[place] * (positionWhen(springNode(index, place), when) - select(spring.end, vec2f(), isAngular));
  }
  if (isAngular) { return twistOf(index, reach); }
  reach *= spring.axes;
  let distance = max(length(reach), TINY);
  let slack = spring.slackLength / distance;
  if (slack >= 1.0) { return Tension(); }
  let along = outer(reach / distance, reach / distance);
  let everyWay = identity() * spring.axes.xxyy;
  let rate = select(everyWay, along, slack > 0.0);
  return Tension(everyWay + slack * (along - everyWay), rate, (1.0 - slack) * reach, distance - spring.slackLength);
}

fn springVelocity(index: i32) -> vec2f {
  var velocity = vec2f();
  for (var place = 0; place < 4; place++) { velocity += springAt(index).weights[place] * nodes[springNode(index, place)].velocity.xy; }
  return velocity;
}

fn linkSpring(index: i32) {
  let link = CONTACTS_PER_NODE * params.outlineCount + index;
  let spring = springAt(index);
  let tension = tensionOf(index, PREDICTED);
  let elastic = params.tau * spring.stiffness * tension.give;
  for (var place = 0; place < 4; place++) { links[link].nodes[place] = springNode(index, place); }
  links[link].weights = spring.weights;
  links[link].normal = vec2f();
  links[link].isDrive = i32(spring.isDrive);
  links[link].stiffness = elastic + spring.damping * tension.rate;
  links[link].force = spring.load - spring.stiffness * tension.pull + times(elastic, springVelocity(index));
  links[link].isActive = 1;
  enlist(link);
}

// What it stores, and what it dissipates per unit of time.
fn springEnergies(index: i32) -> vec2f {
  let spring = springAt(index);
  let tension = tensionOf(index, PRESENT);
  let velocity = springVelocity(index);
  let stored = 0.5 * (1.0 - spring.isDrive) * spring.stiffness * tension.extension * tension.extension;
  return vec2f(stored, spring.damping * dot(velocity, times(tension.rate, velocity)));
}
