// The box's corners, in the canvas's pixels. What lies outside it is not drawn.
uniform vec4 box;
uniform vec3 ink;
uniform vec3 solid;
uniform float weight;
varying vec3 inPixels;
varying float isCord;

void main() {
  if (any(lessThan(vec4(gl_FragCoord.xy, box.zw), vec4(box.xy, gl_FragCoord.xy)))) discard;
  float away = length(vec2(max(0.0, abs(inPixels.x) - inPixels.z), inPixels.y));
  float core = isCord * clamp(1.7 * weight + 0.5 - abs(inPixels.y), 0.0, 1.0);
  gl_FragColor = vec4(mix(ink, solid, core), clamp(weight * (1.0 + 2.0 * isCord) + 0.5 - away, 0.0, 1.0));
}
