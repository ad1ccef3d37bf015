// Springs and contacts. Each acts on a weighted sum of nodes, with a force that is linear in their velocity:
//
//   force on node a = w_a (f - K sum of w_b V_b).
//
// Each node keeps a count and a list of the links that act on it.

const LINK_LIST = 16;
// Each node of an outline may touch a body, the left or right side, and the bottom or top.
const CONTACTS_PER_NODE = 3;

fn linkCount() -> i32 {
  return CONTACTS_PER_NODE * params.outlineCount + params.springCount;
}

fn linkListOf(node: i32) -> i32 {
  return at.nodeLinks + LINK_LIST * node;
}

fn linkListEnd(node: i32) -> i32 {
  return linkListOf(node) + 1 + min(atomicLoad(&counters[linkListOf(node)]), LINK_LIST - 1);
}

// A list's item is 4 times the link, plus the node's place in it.
fn enlist(link: i32) {
  links[link].isPresent = 1;
  for (var place = 0; place < 4; place++) {
    if (links[link].weights[place] == 0.0) { continue; }
    // Links are part of the factor.
    makeDue(nodes[links[link].nodes[place]].body);
    let list = linkListOf(links[link].nodes[place]);
    let count = atomicAdd(&counters[list], 1) + 1;
    if (count < LINK_LIST) { atomicStore(&counters[list + count], 4 * link + place); }
  }
}

// Links register in any order. Sorting them fixes the order of sums, so that runs repeat exactly.
fn sortLinkList(node: i32) {
  let first = linkListOf(node) + 1;
  let end = linkListEnd(node);
  for (var next = first + 1; next < end; next++) {
    let item = atomicLoad(&counters[next]);
    var hole = next;
    for (var before = next - 1; before >= first; before--) {
      let other = atomicLoad(&counters[before]);
      if (other < item) { break; }
      atomicStore(&counters[hole], other);
      hole = before;
    }
    atomicStore(&counters[hole], item);
  }
}

fn linkValue(link: i32, vector: i32) -> vec2f {
  var sum = vec2f();
  for (var place = 0; place < 4; place++) {
    sum += links[link].weights[place] * heap[vector + links[link].nodes[place]].xy;
  }
  return sum;
}

fn linkForce(link: i32, velocities: i32) -> vec2f {
  return links[link].force - times(links[link].stiffness, linkValue(link, velocities));
}

// The active links' force on a node at these velocities; with `withRest` 0, only the part that they cause.
fn linksOnNode(node: i32, velocities: i32, withRest: f32) -> vec2f {
  var sum = vec2f();
  let end = linkListEnd(node);
  for (var item = linkListOf(node) + 1; item < end; item++) {
    let code = atomicLoad(&counters[item]);
    let link = code / 4;
    if (links[link].isActive == 0) { continue; }
    let force = withRest * links[link].force - times(links[link].stiffness, linkValue(link, velocities));
    sum += links[link].weights[code % 4] * force;
  }
  return sum;
}

// The links' block for two nodes. The two sides of a contact stay apart, as the factor has no place to join them.
fn linkBlock(row: i32, column: i32) -> vec4f {
  var sum = vec4f();
  let end = linkListEnd(row);
  for (var item = linkListOf(row) + 1; item < end; item++) {
    let code = atomicLoad(&counters[item]);
    let link = code / 4;
    for (var place = 0; place < 4; place++) {
      let weight = links[link].weights[code % 4] * links[link].weights[place];
      if (links[link].isActive == 1 && links[link].nodes[place] == column && weight > 0.0) {
        sum += weight * links[link].stiffness;
      }
    }
  }
  return sum;
}

@compute @workgroup_size(GROUP)
fn findLinks(@builtin(global_invocation_id) id: vec3u) {
  let index = i32(id.x);
  if (index < params.outlineCount) {
    findContacts(index);
  } else if (index < params.outlineCount + params.springCount) {
    linkSpring(index - params.outlineCount);
  }
}
