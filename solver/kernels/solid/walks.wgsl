// A lane's way through its share of an island. A table gives each body's first item, and the body's lanes take turns:
//
//   for (var node = firstOf(at.bodyNodes); node >= 0; node = after(node)) { ... }

const MOST_TEAM = 32;

struct Walk {
  starts: i32,
  body: i32,
  end: i32,
  stride: i32,
  item: i32,
  team: i32,
  place: i32,
}

var<private> walk: Walk;

fn enter(body: i32) -> i32 {
  let known = max(body, 0);
  let rank = lane - status.members[known].firstLane;
  let item = table[walk.starts + known] + rank;
  walk.body = known;
  walk.end = table[walk.starts + known + 1];
  walk.stride = status.members[known].laneCount;
  return select(-1, item, min(min(body, rank), walk.end - item - 1) >= 0);
}

// For items that every body has.
fn firstOf(starts: i32) -> i32 {
  walk.starts = starts;
  return enter(firstMember);
}

fn after(item: i32) -> i32 {
  let next = item + select(1, walk.stride, LANES > 1);
  if (next < walk.end) { return next; }
  return enter(nextMember(walk.body));
}

// For items that a body may lack. Where it has lanes to spare, a team of them may share each:
//
//   for (startWalk(starts); hasItem(MOST_TEAM, false); nextItem()) { ... walk.item ... }
fn startWalk(starts: i32) {
  walk.starts = starts;
  walk.body = firstMember;
  walk.item = 0;
  walk.end = 0;
}

fn nextItem() {
  walk.item += select(1, walk.stride, LANES > 1);
}

// With `isForFactor`, it passes over the bodies whose factor stands.
fn hasItem(mostTeam: i32, isForFactor: bool) -> bool {
  for (var body = walk.body; walk.item >= walk.end && body >= 0; body = walk.body) {
    let rank = lane - status.members[body].firstLane;
    if (rank < 0) { return false; }
    let start = table[walk.starts + body];
    let end = table[walk.starts + body + 1];
    var own = 0;
    if (LANES > 1) {
      walk.team = clamp(status.members[body].laneCount / max(end - start, 1), 1, mostTeam);
      walk.stride = status.members[body].laneCount / walk.team;
      own = rank / walk.team;
      walk.place = rank - own * walk.team;
      if (own >= walk.stride) { return false; }
    }
    walk.item = start + own;
    walk.end = select(end, start, isForFactor && isFactorised(body));
    walk.body = nextMember(body);
  }
  return walk.item < walk.end;
}

// On the CPU the build knows that a team is one lane.
fn teamOfWalk() -> i32 {
  return select(1, walk.team, LANES > 1);
}

fn placeInTeam() -> i32 {
  return select(0, walk.place, LANES > 1);
}
