// A contact's push N and its friction T, by Coulomb's law. With a its speed of approach and v its speed of sliding,
//
//   N = max(0, last N + rate (a - allowed)),   T = last T - rate v while |T| <= friction N, and else +- friction N.
//
// The forces carry over from step to step (an augmented Lagrangian), so a steady load does not creep through them.

// A sliding contact's friction follows its push to within this share.
const FRICTION_TOLERANCE = 0.02;

fn setContactForce(link: i32) {
  let normal = links[link].normal;
  let along = turned(normal);
  let isStuck = links[link].friction > 0.0 && links[link].isSliding == 0;
  links[link].stiffness = links[link].rate * (outer(normal, normal) + f32(isStuck) * outer(along, along));
  links[link].force = links[link].push * normal + select(links[link].drag, links[link].grip, isStuck) * along;
}

// Only a contact that has used its gap up has friction.
fn startContact(link: i32, normal: vec2f, allowed: f32, rate: f32, isTouching: bool) {
  let node = links[link].nodes[0];
  let slot = link % CONTACTS_PER_NODE;
  links[link].normal = normal;
  links[link].rate = rate;
  links[link].push = nodes[node].pushes[slot] - rate * allowed;
  links[link].friction = select(0.0, params.friction, isTouching);
  links[link].grip = select(0.0, nodes[node].grips[slot], links[link].friction > 0.0);
  // A new contact starts to slide freely: stuck, it could take any force before its push is known.
  links[link].isSliding = i32(nodes[node].isStuck[slot] == 0.0);
  links[link].drag = links[link].grip;
  setContactForce(link);
  enlist(link);
}

// Lets a contact stick or slide at this velocity. Returns whether that has changed its force.
fn settleFriction(link: i32, velocity: vec2f, push: f32) -> bool {
  let most = links[link].friction * push;
  let wanted = links[link].grip - links[link].rate * dot(turned(links[link].normal), velocity);
  let wasSliding = links[link].isSliding == 1;
  let before = links[link].drag;
  // One that has turned round sticks first, or it could swing to and fro.
  let isSliding = abs(wanted) > most && !(wasSliding && wanted * before < 0.0);
  links[link].isSliding = i32(isSliding);
  links[link].drag = select(-most, most, wanted > 0.0);
  setContactForce(link);
  return isSliding != wasSliding || (isSliding && abs(links[link].drag - before) > FRICTION_TOLERANCE * most);
}

// Makes a contact active if it would push at these velocities. Returns whether that has changed its force.
// Friction waits for a solve: at the last step's velocities, the pushes are mostly error.
fn chooseContact(link: i32, velocities: i32, areSolved: bool) -> bool {
  let push = dot(links[link].normal, linkForce(link, velocities));
  let isActive = select(0, 1, push >= 0.0);
  var hasChanged = isActive != links[link].isActive;
  if (areSolved && !hasChanged && isActive == 1 && links[link].friction > 0.0) {
    hasChanged = settleFriction(link, linkValue(link, velocities), push);
  }
  links[link].isActive = isActive;
  return hasChanged;
}

// 1 for an active link that joins nodes which are no neighbours, and so is only in part in the factor.
fn joinsAfar(link: i32) -> f32 {
  return f32(links[link].isActive) * (1.0 - dot(links[link].weights, vec4f(1.0)));
}

// For the island. Returns how many contacts changed, and how many links join afar.
fn chooseContacts(velocities: i32, areSolved: bool) -> vec2f {
  var counts = vec2f();
  for (startWalk(at.bodyEdges); hasItem(1, false); nextItem()) {
    let end = CONTACTS_PER_NODE * min(walk.item + 1, params.outlineCount);
    for (var link = CONTACTS_PER_NODE * walk.item; link < end; link++) {
      if (links[link].isPresent == 0) { continue; }
      let hasChanged = chooseContact(link, velocities, areSolved);
      counts += vec2f(f32(hasChanged), joinsAfar(link));
      if (!hasChanged) { continue; }
      setFactorised(nodes[links[link].nodes[0]].body, false);
      setFactorised(nodes[links[link].nodes[2]].body, false);
    }
  }
  for (var link = linkCount() - params.springCount + lane; link < linkCount(); link += LANES) {
    if (islandOf(nodes[links[link].nodes[0]].body) == island) { counts += vec2f(0.0, joinsAfar(link)); }
  }
  return sumOfLanes(padded(counts)).xy;
}

fn keepContactForces(edge: i32, velocities: i32) {
  let node = edgeStart(edge);
  for (var slot = 0; slot < CONTACTS_PER_NODE; slot++) {
    let link = CONTACTS_PER_NODE * edge + slot;
    var force = vec2f();
    if (links[link].isActive == 1) { force = linkForce(link, velocities); }
    let push = max(dot(links[link].normal, force), 0.0);
    let most = params.friction * push;
    nodes[node].pushes[slot] = push;
    nodes[node].grips[slot] = clamp(dot(turned(links[link].normal), force), -most, most);
    nodes[node].isStuck[slot] = f32(push > 0.0 && links[link].isSliding == 0);
  }
}
