// Widens a segment into a rectangle of a fixed width on screen.
attribute vec4 ends;
attribute vec2 corner;
// 1 for a membrane, which is drawn as a cord.
attribute float cord;
uniform float pixel;
uniform float weight;
varying vec3 inPixels;
varying float isCord;

void main() {
  vec2 span = (ends.zw - ends.xy) / pixel;
  float halfLength = 0.5 * length(span);
  vec2 along = halfLength > 0.0 ? normalize(span) : vec2(1.0, 0.0);
  float reach = weight * (1.0 + 2.0 * cord) + 1.0;
  inPixels = vec3(corner * vec2(halfLength + reach, reach), halfLength);
  isCord = cord;
  vec2 offset = inPixels.x * along + inPixels.y * vec2(-along.y, along.x);
  gl_Position = projectionMatrix * vec4(0.5 * (ends.xy + ends.zw) + pixel * offset, -0.5, 1.0);
}
