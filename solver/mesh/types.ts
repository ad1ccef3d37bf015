/** A body's or a surface's mesh, as drawn (before any initial stretch), in the scene's units. */
export interface Mesh {
  /** x and y of each node. */
  nodes: Float64Array;
  /** Four nodes per element, anticlockwise. A curve's segment from a to b is the flat element a, b, b, a. */
  quads: Int32Array;
  /** True for membranes and porous surfaces, whose elements are segments. */
  isCurve: boolean;
  /** Closed chains of boundary nodes with the body on their left. A porous surface has none. */
  outlines: Int32Array[];
  /** A leaflet's nodes across its first and its last cross-section, in order; empty for other shapes. */
  root: Int32Array;
  tip: Int32Array;
}
