// Sparse Cholesky in 4x4 blocks, each for a pair of nodes:
//
//   R + Z = L L^T,   L_ij = ((R + Z)_ij - sum over k < j of L_ik L_jk^T) L_jj^-T.
//
// The host orders the pairs by nested dissection and sorts each body's into levels, within which no pair needs another.
// A block is stored by columns. A row's last entry is its diagonal, which is kept inverted. Levels with few entries have
// long rows, which a team of lanes shares.

struct Block {
  a: vec4f,
  b: vec4f,
  c: vec4f,
  d: vec4f,
}

fn blockAt(first: i32) -> Block {
  return Block(heap[first], heap[first + 1], heap[first + 2], heap[first + 3]);
}

fn setBlock(first: i32, block: Block) {
  heap[first] = block.a;
  heap[first + 1] = block.b;
  heap[first + 2] = block.c;
  heap[first + 3] = block.d;
}

// From 2x2 matrices.
fn blockOf(upperLeft: vec4f, upperRight: vec4f, lowerLeft: vec4f, lowerRight: vec4f) -> Block {
  return Block(vec4f(upperLeft.xz, lowerLeft.xz), vec4f(upperLeft.yw, lowerLeft.yw), vec4f(upperRight.xz, lowerRight.xz), vec4f(upperRight.yw, lowerRight.yw));
}

fn blockTimes(first: i32, v: vec4f) -> vec4f {
  return (heap[first] * v.x + heap[first + 1] * v.y) + (heap[first + 2] * v.z + heap[first + 3] * v.w);
}

fn columnSums(block: Block) -> vec4f {
  let low = vec4f(block.a.xy, block.b.xy) + vec4f(block.a.zw, block.b.zw);
  let high = vec4f(block.c.xy, block.d.xy) + vec4f(block.c.zw, block.d.zw);
  return vec4f(low.xz, high.xz) + vec4f(low.yw, high.yw);
}

fn diagonalOf(row: i32) -> i32 {
  return table[at.rowStarts + row + 1] - 1;
}

// One of an entry's four 2x2 parts. A node that has no partner is paired with itself, and its second self stands apart.
fn assemblePart(entry: i32, part: i32) -> vec4f {
  let first = table[at.termStarts + 4 * entry + part];
  let end = table[at.termStarts + 4 * entry + part + 1];
  if (first == end) { return f32(part == 3 && table[at.entryRows + entry] == table[at.entryColumns + entry]) * identity(); }
  let row = table[at.pairs + 2 * table[at.entryRows + entry] + part / 2];
  let column = table[at.pairs + 2 * table[at.entryColumns + entry] + part % 2];
  var sum = linkBlock(row, column);
  for (var item = first; item < end; item++) { sum += heap[at.elementMatrices + table[at.terms + item]]; }
  sum *= outer(nodes[row].free, nodes[column].free);
  if (row != column) { return sum; }
  // Rounding must not make a very stiff body's matrix indefinite. Conjugate gradients make up for the shift.
  return sum + identity() * (3e-7 * sum + 1.0 - nodes[row].free.xxyy);
}

fn assembleEntry(entry: i32) {
  var parts: array<vec4f, 4>;
  let count = select(4, 0, table[at.termStarts + 4 * entry] == table[at.termStarts + 4 * entry + 4]);
  for (var part = 0; part < count; part++) { parts[part] = assemblePart(entry, part); }
  setBlock(at.factor + 4 * entry, blockOf(parts[0], parts[1], parts[2], parts[3]));
}

// This lane's share of the entry's row of the factor so far, times the transpose of its column's row.
fn storeRowProduct(entry: i32, into: i32) {
  var a = vec4f();
  var b = vec4f();
  var c = vec4f();
  var d = vec4f();
  let end = at.runs + table[at.runStarts + entry + 1];
  for (var run = at.runs + table[at.runStarts + entry]; run < end; run += 3) {
    let first = at.factor + 4 * table[run];
    let offset = 4 * table[run + 1];
    let stop = first + 4 * table[run + 2];
    for (var item = first + 4 * placeInTeam(); item < stop; item += 4 * teamOfWalk()) {
      let other = item + offset;
      for (var column = 0; column < 4; column++) {
        let ours = heap[item + column];
        let theirs = heap[other + column];
        a += ours * theirs.x;
        b += ours * theirs.y;
        c += ours * theirs.z;
        d += ours * theirs.w;
      }
    }
  }
  setBlock(into, Block(a, b, c, d));
}

// `original` is the matrix before anything was taken from it.
fn invertedRoot(matrix: vec4f, original: vec2f) -> vec4f {
  let first = 1.0 / sqrt(max(abs(matrix.x), 1e-7 * abs(original.x)));
  let below = matrix.z * first;
  let second = 1.0 / sqrt(max(abs(matrix.w - below * below), 1e-7 * abs(original.y)));
  return vec4f(first, 0.0, -below * first * second, second);
}

fn invertedBlockRoot(block: Block, original: vec4f) -> Block {
  let upper = invertedRoot(transposed(vec4f(block.a.xy, block.b.xy)), original.xy);
  let below = compose(transposed(vec4f(block.a.zw, block.b.zw)), transposed(upper));
  let lower = invertedRoot(transposed(vec4f(block.c.zw, block.d.zw)) - compose(below, transposed(below)), original.zw);
  return blockOf(upper, vec4f(), -compose(lower, compose(below, upper)), lower);
}

// A column of the product that the team's lane at this place has left, or zero if the team is smaller.
fn productAt(column: i32, place: i32) -> vec4f {
  return select(vec4f(), heap[column + 4 * min(place, teamOfWalk() - 1)], place < teamOfWalk());
}

fn fourProducts(column: i32, place: i32) -> vec4f {
  return (productAt(column, place) + productAt(column, place + 1)) + (productAt(column, place + 2) + productAt(column, place + 3));
}

// Adds a team's shares up, in the place of the first.
fn joinShares(shares: i32) {
  var sum = Block();
  for (var place = 0; place < teamOfWalk(); place += 4) {
    sum.a += fourProducts(shares, place);
    sum.b += fourProducts(shares + 1, place);
    sum.c += fourProducts(shares + 2, place);
    sum.d += fourProducts(shares + 3, place);
  }
  setBlock(shares, sum);
}

fn reduceEntry(entry: i32, product: i32) {
  let place = at.factor + 4 * entry;
  let whole = blockAt(place);
  let original = vec4f(whole.a.x, whole.b.y, whole.c.z, whole.d.w);
  let block = Block(whole.a - heap[product], whole.b - heap[product + 1], whole.c - heap[product + 2], whole.d - heap[product + 3]);
  if (table[at.entryRows + entry] == table[at.entryColumns + entry]) {
    setBlock(place, invertedBlockRoot(block, original));
  } else {
    setBlock(place, block);
  }
}

fn divideEntry(entry: i32) {
  let diagonal = diagonalOf(table[at.entryColumns + entry]);
  if (entry == diagonal) { return; }
  let place = at.factor + 4 * entry;
  let block = blockAt(place);
  let inverse = blockAt(at.factor + 4 * diagonal);
  heap[place] = block.a * inverse.a.x;
  heap[place + 1] = block.a * inverse.a.y + block.b * inverse.b.y;
  heap[place + 2] = block.a * inverse.a.z + block.b * inverse.b.z + block.c * inverse.c.z;
  heap[place + 3] = block.a * inverse.a.w + block.b * inverse.b.w + block.c * inverse.c.w + block.d * inverse.d.w;
}

// Makes the factor of those bodies of the island that lack one.
fn factorise() {
  var count = 0.0;
  for (startWalk(at.bodyEntries); hasItem(1, true); nextItem()) {
    assembleEntry(walk.item);
    count = 1.0;
  }
  let levelCount = agreeOn(select(0, status.members[island].levelCount, sumOfLanes(vec4f(count)).x > 0.0));
  let shares = at.teamShares + 4 * (LANES * island + lane);
  for (var level = 0; level < levelCount; level++) {
    let starts = at.levelEntryStarts + level * params.bodyCount;
    var waiting = -1;
    for (startWalk(starts); hasItem(MOST_TEAM, true); nextItem()) {
      let entry = table[at.levelEntries + walk.item];
      storeRowProduct(entry, shares);
      if (teamOfWalk() == 1) { reduceEntry(entry, shares); } else if (placeInTeam() == 0) { waiting = entry; }
    }
    sync();
    if (waiting >= 0) {
      joinShares(shares);
      reduceEntry(waiting, shares);
    }
    sync();
    for (startWalk(starts); hasItem(1, true); nextItem()) { divideEntry(table[at.levelEntries + walk.item]); }
    sync();
  }
}
