// Plane geometry, and bodies' outlines and meshes.
export { meshBody } from "../mesh";
export { blobFromStroke, canMesh, leafletFromStroke } from "../mesh/stroke";
export type { Mesh } from "../mesh/types";
export {
  add,
  anticlockwise,
  cross,
  cyclic,
  direction,
  distance,
  dot,
  leftOf,
  mean,
  mix,
  nearestOnPolygon,
  nearestOnSegment,
  pathLength,
  polar,
  radians,
  resample,
  rotate,
  scale,
  selfCrossing,
  sequence,
  signedArea,
  subtract,
} from "../scene/shape/geometry";
export { bodyOutlines, outlinesContain } from "../scene/shape/outline";
export {
  cellSizeOf,
  footprint,
  hasCompressibleBody,
  isClamped,
  isFixed,
  isFree,
  overlap,
  placeBody,
  type Refusal,
  roundToGrid,
} from "../scene/shape/placement";
