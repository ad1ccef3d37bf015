// Plane geometry, and bodies' outlines and meshes.
export { meshBody } from "../mesh";
export { blobFromStroke, canMesh, leafletFromStroke } from "../mesh/stroke";
export type { Mesh } from "../mesh/types";
export * from "../scene/shape/geometry";
export { bodyOutlines, outlinesContain } from "../scene/shape/outline";
export * from "../scene/shape/placement";
