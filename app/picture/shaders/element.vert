attribute vec2 place;
attribute vec2 corner;
// The element's place on the colour map, or -1 for a plain solid and -2 for a fixed one.
attribute float shade;
uniform sampler2D colourMap;
uniform vec3 solid;
uniform vec3 fixedSolid;
varying vec2 st;
varying vec3 fill;

void main() {
  st = corner;
  fill = shade < -1.5 ? fixedSolid : shade < -0.5 ? solid : textureLod(colourMap, vec2(shade, 0.5), 0.0).rgb;
  gl_Position = projectionMatrix * vec4(place, -0.5, 1.0);
}
