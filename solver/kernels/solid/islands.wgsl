// Bodies that may touch in this step, directly or through others, are an island. No equation of the solids joins two
// islands, so each has a workgroup to itself: that of its first body. The others return at once.

// A body's part in its island's work.
struct Member {
  // Kept for an island's first body: its largest load, and what its solves find.
  largestLoad: vec4f,
  growth: f32,
  breathingGrowth: f32,
  fastest: f32,
  levelCount: i32,
  isFactorExact: i32,
  // The next body of the island, or 0, and the lanes that serve this one. They are dealt out by size.
  next: i32,
  firstLane: i32,
  laneCount: i32,
  // A membrane's; see enclosure.wgsl.
  roundPressure: f32,
}

// Or -1 after the last.
fn nextMember(body: i32) -> i32 {
  return select(-1, status.members[body].next, status.members[body].next > 0);
}

fn islandOf(body: i32) -> i32 {
  return atomicLoad(&counters[at.islands + body]);
}

// Each body takes the lowest label of those that it touches, until none changes.
fn labelIslands() {
  for (var body = lane; body < params.bodyCount; body += LANES) { atomicStore(&counters[at.islands + body], body); }
  for (var turn = 1; turn < params.bodyCount; turn++) {
    sync();
    var changes = 0.0;
    for (var link = CONTACTS_PER_NODE * lane; link < CONTACTS_PER_NODE * params.outlineCount; link += CONTACTS_PER_NODE * LANES) {
      if (links[link].isPresent == 0) { continue; }
      let own = nodes[links[link].nodes[0]].body;
      let other = nodes[links[link].nodes[2]].body;
      if (islandOf(own) == islandOf(other)) { continue; }
      atomicMin(&counters[at.islands + own], islandOf(other));
      atomicMin(&counters[at.islands + other], islandOf(own));
      changes = 1.0;
    }
    if (sumOfLanes(vec4f(changes)).x == 0.0) { break; }
  }
  sync();
}

fn enrol(body: i32) {
  var before = 0;
  var total = 0;
  var next = 0;
  var levelCount = 0;
  for (var other = params.bodyCount - 1; other >= 0; other--) {
    if (islandOf(other) != islandOf(body)) { continue; }
    total += bodies[other].nodeCount;
    levelCount = max(levelCount, table[at.bodyLevels + other]);
    if (other > body) { next = other; }
    if (other < body) { before += bodies[other].nodeCount; }
  }
  let firstLane = LANES * before / total;
  status.members[body].next = next;
  status.members[body].firstLane = firstLane;
  status.members[body].laneCount = max(LANES * (before + bodies[body].nodeCount) / total - firstLane, 1);
  status.members[body].levelCount = levelCount;
  status.members[body].largestLoad = vec4f();
  status.members[body].growth = 0.0;
  status.members[body].breathingGrowth = 0.0;
  status.members[body].fastest = 0.0;
}

@compute @workgroup_size(LANES)
fn findIslands(@builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  findWindow();
  labelIslands();
  for (var body = lane; body < params.bodyCount; body += LANES) { enrol(body); }
}

var<private> island: i32;
// The first body that this lane serves.
var<private> firstMember: i32;

// Returns whether this workgroup has an island, and the iteration is still going on.
fn joinIsland(group: i32, index: u32) -> bool {
  lane = i32(index);
  island = group;
  if (agreeOn(i32(islandOf(group) == group && status.isDone == 0)) == 0) { return false; }
  firstMember = group;
  for (var body = group; body >= 0 && status.members[body].firstLane + status.members[body].laneCount <= lane; body = firstMember) {
    firstMember = nextMember(body);
  }
  return true;
}

fn isInIsland(body: i32) -> bool {
  return agreeOn(i32(islandOf(body) == island)) == 1;
}
