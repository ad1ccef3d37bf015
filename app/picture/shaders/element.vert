attribute vec2 place;
attribute vec2 corner;
// The element's place on the colour map, or -1 for a plain solid and -2 for a fixed one.
attribute float shade;
// From -1 for a solid far lighter than the fluid to 1 for one far heavier.
attribute float heft;
uniform sampler2D colourMap;
uniform vec3 solid;
uniform vec3 heavySolid;
uniform vec3 lightSolid;
uniform vec3 fixedSolid;
varying vec2 st;
varying vec3 fill;

void main() {
  st = corner;
  vec3 plain = mix(solid, heft > 0.0 ? heavySolid : lightSolid, abs(heft));
  fill = shade < -1.5 ? fixedSolid : shade < -0.5 ? plain : textureLod(colourMap, vec2(shade, 0.5), 0.0).rgb;
  gl_Position = projectionMatrix * vec4(place, -0.5, 1.0);
}
