// Vectors and 2x2 matrices. A matrix is a vec4f, row by row:
//
//   M = (x y; z w),   cof M = (w -z; -y x),   det M = M : cof M / 2.

const HUGE = 1e30;
const TINY = 1e-30;
const FULL_TURN = 6.2831853;

fn identity() -> vec4f {
  return vec4f(1.0, 0.0, 0.0, 1.0);
}

// A quarter turn anticlockwise.
fn turned(v: vec2f) -> vec2f {
  return v.yx * vec2f(-1.0, 1.0);
}

// The product of two complex numbers: v, turned and scaled.
fn rotated(v: vec2f, by: vec2f) -> vec2f {
  return by.x * v + by.y * turned(v);
}

// The same direction, within half a turn of `near`.
fn angleNear(angle: f32, near: f32) -> f32 {
  return angle + FULL_TURN * round((near - angle) / FULL_TURN);
}

fn outer(a: vec2f, b: vec2f) -> vec4f {
  return a.xxyy * b.xyxy;
}

fn rowSums(m: vec4f) -> vec2f {
  return m.xz + m.yw;
}

fn times(m: vec4f, v: vec2f) -> vec2f {
  return rowSums(m * v.xyxy);
}

fn compose(a: vec4f, b: vec4f) -> vec4f {
  return a.xxzz * b.xyxy + a.yyww * b.zwzw;
}

fn transposed(m: vec4f) -> vec4f {
  return m.xzyw;
}

fn cofactorOf(m: vec4f) -> vec4f {
  return m.wzyx * vec4f(1.0, -1.0, -1.0, 1.0);
}

// The part of a matrix that is a rotation times a scaling.
fn conformal(m: vec4f) -> vec4f {
  return 0.5 * (m + cofactorOf(m));
}

fn padded(v: vec2f) -> vec4f {
  return vec4f(v, vec2f());
}

fn limited(v: vec2f, limit: f32) -> vec2f {
  return v * min(1.0, limit / max(length(v), TINY));
}

// The three-point Gauss rule on [0, 1].
fn gaussPoint(index: i32) -> f32 {
  return 0.5 + 0.3872983346 * f32(index - 1);
}

fn gaussWeight(index: i32) -> f32 {
  return select(0.2777777778, 0.4444444444, index == 1);
}

// The rule of one, two or three points.
fn gaussPointOf(index: i32, count: i32) -> f32 {
  return select(0.5 + 0.5773502692 * (f32(index) - 0.5 * f32(count - 1)), gaussPoint(index), count == 3);
}

fn gaussWeightOf(index: i32, count: i32) -> f32 {
  return select(1.0 / f32(count), gaussWeight(index), count == 3);
}
