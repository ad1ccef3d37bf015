// Between nodal values U and sine and cosine modes, along one axis and then the other:
//
//   modes = Y^T U X,   U = Y modes X^T.
//
// The four numbers of a slot have a basis each, so a vec4f does four transforms at once. A workgroup takes two lines of
// a plane. It multiplies them with the basis, or where that would cost more, goes by way of fft.wgsl.

override LINE_LANES = 64;
// A tile is two lines of four results, which just fit in a CPU's SIMD registers. On a device four lanes share it.
const TILE = 4;
override TILE_LANES = 4;

// Where an axis' tables start among its bases in the heap, and after this record in `table`.
struct Axis {
  size: i32,
  cells: i32,
  // Each plane's matrix, by place and then wave. The transposes follow.
  matrices: i32,
  // The widest window that the matrices serve.
  widest: i32,
  // The rest is for fft.wgsl.
  passes: i32,
  residues: i32,
  classCount: i32,
  places: i32,
  butterflies: i32,
  shares: i32,
  waveClasses: i32,
  classes: i32,
}

fn axisAt(first: i32) -> Axis {
  return Axis(table[first], table[first + 1], table[first + 2], table[first + 3], table[first + 4], table[first + 5],
    table[first + 6], table[first + 7], table[first + 8], table[first + 9], table[first + 10], table[first + 11]);
}

// Two lines to transform. Only the places from `first` up to `end` are read, or on the way back written.
struct Lines {
  axis: i32,
  bases: i32,
  plane: i32,
  source: i32,
  result: i32,
  signal: i32,
  // From one place to the next, and from one line to the other.
  along: i32,
  beside: i32,
  first: i32,
  end: i32,
}

fn multiplyLines(lines: Lines, isForward: bool) {
  let size = axisAt(lines.axis).size;
  let matrix = lines.bases + axisAt(lines.axis).matrices + (lines.plane + select(3, 0, isForward)) * size * size;
  let firstTerm = select(0, lines.first, isForward);
  let terms = select(axisAt(lines.axis).cells + 1, lines.end - lines.first, isForward);
  let end = select(lines.end, size, isForward);
  for (var tile = select(lines.first, 0, isForward) + TILE / TILE_LANES * lane; tile < end; tile += TILE / TILE_LANES * LINE_LANES) {
    let result = min(tile, size - TILE / TILE_LANES);
    var a: array<vec4f, TILE>;
    var b: array<vec4f, TILE>;
    var source = lines.source + firstTerm * lines.along;
    let start = matrix + firstTerm * size + result;
    for (var term = start; term < start + terms * size; term += size) {
      let first = heap[source];
      let second = heap[source + lines.beside];
      for (var k = 0; k < TILE / TILE_LANES; k++) {
        let factor = heap[term + k];
        a[k] += first * factor;
        b[k] += second * factor;
      }
      source += lines.along;
    }
    for (var k = 0; k < TILE / TILE_LANES; k++) {
      heap[lines.result + (result + k) * lines.along] = a[k];
      heap[lines.result + (result + k) * lines.along + lines.beside] = b[k];
    }
  }
}

// Along x, the window's rows alone are transformed.
fn transform(group: i32, isAlongX: bool, isForward: bool, source: i32, result: i32, window: Window) {
  let pairs = select(params.columns, params.rows, isAlongX) / 2;
  let plane = group / pairs;
  let line = 2 * (group - plane * pairs);
  let beside = select(1, params.columns, isAlongX);
  let start = plane * params.plane + line * beside;
  let axis = select(at.axisY, at.axisX, isAlongX);
  let first = select(window.bottom, window.left, isAlongX);
  let end = select(window.top, window.right, isAlongX);
  let along = select(params.columns, 1, isAlongX);
  let signal = at.signals + 4 * axisAt(axis).cells * group;
  let lines = Lines(axis, select(at.basesY, at.basesX, isAlongX), plane, source + start, result + start, signal, along, beside, first, end);
  let isWanted = plane < window.planes && (!isAlongX || (line >= window.bottom && line < window.top));
  let isWide = end - first > axisAt(axis).widest;
  if (isWanted && !isWide) { multiplyLines(lines, isForward); }
  // All lanes must meet its barriers, whether or not they have work.
  if (axisAt(axis).passes > 0) { transformFast(lines, axisAt(axis).passes, isForward, isWanted && isWide); }
  storageBarrier();
  let hasLift = result == at.flow || (result == at.nodal && status.solves == 0);
  if (!isWanted || !hasLift || plane == 2) { return; }
  for (var slot = start + first + lane; slot < start + end; slot += LINE_LANES) {
    heap[result + slot] += heap[at.lift + slot];
    heap[result + slot + beside] += heap[at.lift + slot + beside];
  }
}

@compute @workgroup_size(LINE_LANES)
fn toModesAlongX(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), true, true, at.nodal, at.halfway, loadWindow());
}

@compute @workgroup_size(LINE_LANES)
fn toModesAlongY(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), false, true, at.halfway, at.spectrum, loadWindow());
}

// Inside the iteration only the solids look at the fluid, so only their window returns to nodal values.
@compute @workgroup_size(LINE_LANES)
fn toWindowAlongY(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), false, false, solution(), at.halfway, solidsWindow());
}

@compute @workgroup_size(LINE_LANES)
fn toWindowAlongX(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), true, false, at.halfway, at.nodal, solidsWindow());
}

@compute @workgroup_size(LINE_LANES)
fn toFlowAlongY(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), false, false, at.spectrum, at.halfway, wholeGrid());
}

@compute @workgroup_size(LINE_LANES)
fn toFlowAlongX(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) index: u32) {
  lane = i32(index);
  transform(i32(group.x), true, false, at.halfway, at.flow, wholeGrid());
}
