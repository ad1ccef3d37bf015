// Kernels that need barriers run as workgroups, whose lanes share each loop. On the CPU there is one lane.

override LANES = 256;
const FAN_IN = 16;

var<private> lane: i32;
var<workgroup> laneValues: array<vec4f, LANES>;
var<workgroup> agreed: vec4f;

fn sync() {
  storageBarrier();
  workgroupBarrier();
}

// The first lane's value, for all lanes, in a form that WGSL lets a branch around a barrier depend on.
fn agree(value: vec4f) -> vec4f {
  storageBarrier();
  if (lane == 0) { agreed = value; }
  return workgroupUniformLoad(&agreed);
}

fn agreeOn(value: i32) -> i32 {
  return i32(agree(vec4f(f32(value))).x);
}

fn reduceLanes(value: vec4f, isMaximum: bool) -> vec4f {
  laneValues[lane] = value;
  workgroupBarrier();
  var result = value;
  if (lane < FAN_IN) {
    for (var other = lane + FAN_IN; other < LANES; other += FAN_IN) {
      result = select(result + laneValues[other], max(result, laneValues[other]), isMaximum);
    }
    laneValues[lane] = result;
  }
  workgroupBarrier();
  if (lane == 0) {
    for (var other = 1; other < min(FAN_IN, LANES); other++) {
      result = select(result + laneValues[other], max(result, laneValues[other]), isMaximum);
    }
  }
  return agree(result);
}

// In these kernels a workgroup makes FAN_IN sums, each shared by a team of lanes.
fn teamSize() -> i32 {
  return min(FAN_IN, LANES);
}

// For a team's first lane.
fn sumOfTeam(value: vec4f) -> vec4f {
  workgroupBarrier();
  laneValues[lane] = value;
  workgroupBarrier();
  var sum = value;
  if (lane % teamSize() == 0) {
    for (var other = 1; other < teamSize(); other++) { sum += laneValues[lane + other]; }
  }
  return sum;
}

fn sumOfLanes(value: vec4f) -> vec4f {
  return reduceLanes(value, false);
}

fn maxOfLanes(value: vec4f) -> vec4f {
  return reduceLanes(value, true);
}

// Mesa's software driver ends every loop at once, and silently, when a kernel has been through 65,535 rounds in all.
// So a kernel that may be that long ends with a loop whose count it knows.
fn checkLoops() {
  var power = 1;
  for (var turn = 0; turn < min(params.columns, 4); turn++) { power += power + turn; }
  if (power != 27) { status.wasCapped = 1; }
}
