// A line's sines and cosines by a fast Fourier transform. Two lines are the real and imaginary parts of one signal z.
// With n cells, the transform's length L a power of four and m = 2 n / L, a place is j = q m + r, and each wave is
//
//   s(q m + r) = c_r cos(theta q) + d_r sin(theta q),   theta = 2 pi (bin + shift) / L.
//
// So m transforms over q give the sums of z cos and z sin for every theta, and each wave takes m of each. The waves
// that share a pair of bins, at theta and -theta, are a class. model/fluid/bases.ts makes the tables.

// Each workgroup has room in the heap for 2 n complex numbers. Workgroup memory would hold too few, and is cleared
// before each use.

fn setSignal(index: i32, real: vec4f, imaginary: vec4f, turn: vec2f) {
  heap[index] = real * turn.x - imaginary * turn.y;
  heap[index + 1] = real * turn.y + imaginary * turn.x;
}

fn butterfly(signal: i32, record: i32, quarter: i32) {
  let a = signal + bitcast<i32>(heap[record + 1].z) - WHOLE_BITS;
  let b = a + quarter;
  let c = b + quarter;
  let d = c + quarter;
  let evenReal = heap[a] + heap[c];
  let oddReal = heap[a] - heap[c];
  let sumReal = heap[b] + heap[d];
  let differenceReal = heap[b] - heap[d];
  heap[a] = evenReal + sumReal;
  let even = heap[a + 1] + heap[c + 1];
  let odd = heap[a + 1] - heap[c + 1];
  let sum = heap[b + 1] + heap[d + 1];
  let difference = heap[b + 1] - heap[d + 1];
  heap[a + 1] = even + sum;
  setSignal(c, evenReal - sumReal, even - sum, heap[record].zw);
  setSignal(b, oddReal - difference, odd + differenceReal, heap[record].xy);
  setSignal(d, oddReal + difference, odd - differenceReal, heap[record + 1].xy);
}

// A place's record is its turn by the shift, and where the transform leaves it.
fn loadPlaces(lines: Lines) {
  let cells = axisAt(lines.axis).cells;
  let places = lines.bases + axisAt(lines.axis).places;
  let end = min(lines.end, cells + 1);
  for (var place = lane; place < 2 * cells; place += LINE_LANES) {
    let index = lines.signal + 2 * place;
    if (place >= lines.first && place < end) {
      let source = lines.source + place * lines.along;
      setSignal(index, heap[source], heap[source + lines.beside], heap[places + place].xy);
    } else {
      heap[index] = vec4f();
      heap[index + 1] = vec4f();
    }
  }
}

fn storePlaces(lines: Lines) {
  let places = lines.bases + axisAt(lines.axis).places;
  for (var place = lines.first + lane; place < lines.end; place += LINE_LANES) {
    let record = heap[places + place];
    let index = lines.signal + bitcast<i32>(record.z) - WHOLE_BITS;
    let real = heap[index];
    let imaginary = heap[index + 1];
    let result = lines.result + place * lines.along;
    heap[result] = real * record.x - imaginary * record.y;
    heap[result + lines.beside] = real * record.y + imaginary * record.x;
  }
}

// A wave's shares are c / 2 and d / 2 for each r. Its class is given by where the transform leaves its two bins.
fn storeWaves(lines: Lines) {
  let axis = axisAt(lines.axis);
  let width = 2 * axis.residues;
  let shares = lines.bases + axis.shares + lines.plane * axis.size * width;
  for (var wave = lane; wave < axis.size; wave += LINE_LANES) {
    let ahead = lines.signal + table[lines.axis + axis.waveClasses + 2 * wave];
    let back = lines.signal + table[lines.axis + axis.waveClasses + 2 * wave + 1];
    var real = vec4f();
    var imaginary = vec4f();
    for (var r = 0; r < width; r += 2) {
      let c = heap[shares + wave * width + r];
      let d = heap[shares + wave * width + r + 1];
      let aheadReal = heap[ahead + r];
      let aheadImaginary = heap[ahead + r + 1];
      let backReal = heap[back + r];
      let backImaginary = heap[back + r + 1];
      real += c * (aheadReal + backReal) + d * (aheadImaginary - backImaginary);
      imaginary += c * (aheadImaginary + backImaginary) - d * (aheadReal - backReal);
    }
    heap[lines.result + wave * lines.along] = real;
    heap[lines.result + wave * lines.along + lines.beside] = imaginary;
  }
}

// The transpose of storeWaves. A class's record, for each r: its two bins, r, and the stretch of `table` with its waves.
fn loadWaves(lines: Lines) {
  let axis = axisAt(lines.axis);
  let width = 2 * axis.residues;
  let shares = lines.bases + axis.shares + lines.plane * axis.size * width;
  for (var item = lane; item < axis.classCount; item += LINE_LANES) {
    let record = lines.axis + axis.classes + 5 * item;
    let own = shares + table[record + 2];
    var cosines: array<vec4f, 2>;
    var sines: array<vec4f, 2>;
    let end = lines.axis + table[record + 4];
    for (var listed = lines.axis + table[record + 3]; listed < end; listed++) {
      let wave = table[listed];
      let real = heap[lines.source + wave * lines.along];
      let imaginary = heap[lines.source + wave * lines.along + lines.beside];
      let c = heap[own + wave * width];
      let d = heap[own + wave * width + 1];
      cosines[0] += c * real;
      cosines[1] += c * imaginary;
      sines[0] += d * real;
      sines[1] += d * imaginary;
    }
    let ahead = lines.signal + table[record];
    let back = lines.signal + table[record + 1];
    heap[ahead] = cosines[0] + sines[1];
    heap[ahead + 1] = cosines[1] - sines[0];
    // The bins at 0 and at half a turn are their own mirror images.
    heap[back] = select(cosines[0] - sines[1], cosines[0] + cosines[0], ahead == back);
    heap[back + 1] = select(cosines[1] + sines[0], cosines[1] + cosines[1], ahead == back);
  }
}

fn transformFast(lines: Lines, passes: i32, isForward: bool, hasWork: bool) {
  if (hasWork && isForward) { loadPlaces(lines); }
  if (hasWork && !isForward) { loadWaves(lines); }
  storageBarrier();
  let cells = axisAt(lines.axis).cells;
  var quarter = cells;
  for (var done = 0; done < passes; done++) {
    let first = lines.bases + axisAt(lines.axis).butterflies + done * cells;
    let end = select(first, first + cells, hasWork);
    for (var record = first + 2 * lane; record < end; record += 2 * LINE_LANES) { butterfly(lines.signal, record, quarter); }
    quarter /= 4;
    storageBarrier();
  }
  if (hasWork && isForward) { storeWaves(lines); }
  if (hasWork && !isForward) { storePlaces(lines); }
}
