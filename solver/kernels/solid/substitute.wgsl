// Solves with the Cholesky factor and its transpose, level by level:
//
//   y_i = L_ii^-1 (r_i - sum over k < i of L_ik y_k),   x_i = L_ii^-T (y_i - sum over k > i of L_ki^T x_k).

fn rowShare(row: i32) -> vec4f {
  var sum = vec4f();
  let factor = at.factor;
  let columns = at.entryColumns;
  let paired = at.paired;
  let end = diagonalOf(row);
  for (var entry = table[at.rowStarts + row] + placeInTeam(); entry < end; entry += teamOfWalk()) {
    sum += blockTimes(factor + 4 * entry, heap[paired + table[columns + entry]]);
  }
  return sum;
}

fn columnShare(column: i32) -> vec4f {
  var sums = Block();
  let factor = at.factor;
  let paired = at.paired;
  let end = at.columnEntries + table[at.columnStarts + column + 1];
  for (var item = at.columnEntries + table[at.columnStarts + column] + 2 * placeInTeam(); item < end; item += 2 * teamOfWalk()) {
    let first = factor + 4 * table[item];
    let known = heap[paired + table[item + 1]];
    sums.a += heap[first] * known;
    sums.b += heap[first + 1] * known;
    sums.c += heap[first + 2] * known;
    sums.d += heap[first + 3] * known;
  }
  return columnSums(sums);
}

// What the team's lane at this place has left, or zero if the team is smaller. No such load waits for another.
fn shareAt(place: i32) -> vec4f {
  return select(vec4f(), laneValues[min(lane + place, LANES - 1)], place < teamOfWalk());
}

fn fourShares(place: i32) -> vec4f {
  return (shareAt(place) + shareAt(place + 1)) + (shareAt(place + 2) + shareAt(place + 3));
}

fn finishPair(pair: i32, vector: i32, sum: vec4f, isForward: bool) {
  let diagonal = at.factor + 4 * diagonalOf(pair);
  let first = vector + table[at.pairs + 2 * pair];
  let second = vector + table[at.pairs + 2 * pair + 1];
  if (isForward) {
    heap[at.paired + pair] = blockTimes(diagonal, vec4f(heap[first].xy, heap[second].xy) - sum);
    return;
  }
  let left = heap[at.paired + pair] - sum;
  let solved = columnSums(Block(heap[diagonal] * left, heap[diagonal + 1] * left, heap[diagonal + 2] * left, heap[diagonal + 3] * left));
  heap[at.paired + pair] = solved;
  heap[second] = padded(solved.zw);
  heap[first] = padded(solved.xy);
}

// In place.
fn substitute(vector: i32) {
  let levelCount = agreeOn(status.members[island].levelCount);
  for (var stage = 0; stage < 2 * levelCount; stage++) {
    let isForward = stage < levelCount;
    let level = select(2 * levelCount - 1 - stage, stage, isForward);
    var waiting = -1;
    for (startWalk(at.levelRowStarts + level * params.bodyCount); hasItem(MOST_TEAM, false); nextItem()) {
      let pair = table[at.levelRows + walk.item];
      var share = vec4f();
      if (isForward) { share = rowShare(pair); } else { share = columnShare(pair); }
      if (teamOfWalk() == 1) {
        finishPair(pair, vector, share, isForward);
      } else {
        laneValues[lane] = share;
        waiting = select(-1, pair, placeInTeam() == 0);
      }
    }
    workgroupBarrier();
    if (waiting >= 0) {
      var sum = vec4f();
      for (var place = 0; place < teamOfWalk(); place += 16) {
        sum += (fourShares(place) + fourShares(place + 4)) + (fourShares(place + 8) + fourShares(place + 12));
      }
      finishPair(waiting, vector, sum, isForward);
    }
    sync();
  }
}
