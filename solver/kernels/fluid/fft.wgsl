// A line's sines and cosines by a fast Fourier transform. Two lines are the real and imaginary parts of one signal z.
// With n cells, the transform's length L a power of four and m = 2 n / L, a place is j = q m + r, and each wave is
//
//   s(q m + r) = c_r cos(theta q) + d_r sin(theta q),   theta = 2 pi (bin + shift) / L.
//
// So m transforms over q give the sums of z cos and z sin for every theta, and each wave takes m of each. The waves
// that share a pair of bins, at theta and -theta, are a class. model/fluid/bases.ts makes the tables.

// 2 n complex numbers, for up to 256 cells. That is all the workgroup memory that WebGPU promises.
const SIGNAL = 1024;
var<workgroup> signal: array<vec4f, SIGNAL>;

fn setSignal(index: i32, real: vec4f, imaginary: vec4f, turn: vec2f) {
  signal[index] = real * turn.x - imaginary * turn.y;
  signal[index + 1] = real * turn.y + imaginary * turn.x;
}

fn butterfly(record: i32, quarter: i32) {
  let a = bitcast<i32>(heap[record + 1].z) - WHOLE_BITS;
  let b = a + quarter;
  let c = b + quarter;
  let d = c + quarter;
  let evenReal = signal[a] + signal[c];
  let oddReal = signal[a] - signal[c];
  let sumReal = signal[b] + signal[d];
  let differenceReal = signal[b] - signal[d];
  signal[a] = evenReal + sumReal;
  let even = signal[a + 1] + signal[c + 1];
  let odd = signal[a + 1] - signal[c + 1];
  let sum = signal[b + 1] + signal[d + 1];
  let difference = signal[b + 1] - signal[d + 1];
  signal[a + 1] = even + sum;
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
    if (place >= lines.first && place < end) {
      let source = lines.source + place * lines.along;
      setSignal(2 * place, heap[source], heap[source + lines.beside], heap[places + place].xy);
    } else {
      signal[2 * place] = vec4f();
      signal[2 * place + 1] = vec4f();
    }
  }
}

fn storePlaces(lines: Lines) {
  let places = lines.bases + axisAt(lines.axis).places;
  for (var place = lines.first + lane; place < lines.end; place += LINE_LANES) {
    let record = heap[places + place];
    let index = bitcast<i32>(record.z) - WHOLE_BITS;
    let real = signal[index];
    let imaginary = signal[index + 1];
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
    let ahead = table[lines.axis + axis.waveClasses + 2 * wave];
    let back = table[lines.axis + axis.waveClasses + 2 * wave + 1];
    var real = vec4f();
    var imaginary = vec4f();
    for (var r = 0; r < width; r += 2) {
      let c = heap[shares + wave * width + r];
      let d = heap[shares + wave * width + r + 1];
      let aheadReal = signal[ahead + r];
      let aheadImaginary = signal[ahead + r + 1];
      let backReal = signal[back + r];
      let backImaginary = signal[back + r + 1];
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
    let ahead = table[record];
    let back = table[record + 1];
    signal[ahead] = cosines[0] + sines[1];
    signal[ahead + 1] = cosines[1] - sines[0];
    // The bins at 0 and at half a turn are their own mirror images.
    signal[back] = select(cosines[0] - sines[1], cosines[0] + cosines[0], ahead == back);
    signal[back + 1] = select(cosines[1] + sines[0], cosines[1] + cosines[1], ahead == back);
  }
}

fn transformFast(lines: Lines, passes: i32, isForward: bool, hasWork: bool) {
  if (hasWork && isForward) { loadPlaces(lines); }
  if (hasWork && !isForward) { loadWaves(lines); }
  workgroupBarrier();
  let cells = axisAt(lines.axis).cells;
  var quarter = cells;
  for (var done = 0; done < passes; done++) {
    let first = lines.bases + axisAt(lines.axis).butterflies + done * cells;
    let end = select(first, first + cells, hasWork);
    for (var record = first + 2 * lane; record < end; record += 2 * LINE_LANES) { butterfly(record, quarter); }
    quarter /= 4;
    workgroupBarrier();
  }
  if (hasWork && isForward) { storeWaves(lines); }
  if (hasWork && !isForward) { storePlaces(lines); }
}
