uniform vec2 boxSize;
uniform vec2 cells;
varying vec2 inCells;

void main() {
  inCells = uv * cells;
  gl_Position = projectionMatrix * vec4(uv * boxSize, -0.5, 1.0);
}
