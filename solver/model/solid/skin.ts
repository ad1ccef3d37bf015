import { hasAddition } from "../../scene/method";
import type { Point, Scene } from "../../scene/schema";
import { distance } from "../../scene/shape/geometry";
import type { Records } from "../records";
import type { Immersed, Part } from "./parts";

// The solids' outlines, for kernels/coupling/skin.wgsl.

/** The outline's weight in the coupling, as a depth in cells. */
export const SKIN_DEPTH = 10;
/** In cells. The grid cannot tell the two faces of a thinner body apart. */
const LEAST_THICKNESS = 1.25;

/** A light body cancels the inertia of the fluid that it covers, and that fluid must then not slide past its outline. */
export const hasSkin = (thing: Immersed, { thickness, isFixed }: Part, { fluid, method }: Scene) =>
  hasAddition(method, "skin") &&
  "density" in thing &&
  thickness >= LEAST_THICKNESS &&
  (isFixed || thing.density >= fluid.density);

/** Gives the outlines' elements and nodes their lengths. Returns each edge as its two nodes and its length. */
export function markOutlines(
  outline: Int32Array,
  corners: Int32Array,
  nodes: Records<"Node">,
  elements: Records<"Element">,
) {
  const next = new Map<number, number>();
  for (let edge = 0; edge < outline.length; edge += 2) next.set(outline[edge], outline[edge + 1]);
  const restOf = (node: number): Point => [nodes.get(node, "rest", 0), nodes.get(node, "rest", 1)];
  const edges: [from: number, to: number, length: number][] = [];
  corners.forEach((from, corner) => {
    const to = corners[(corner & ~3) + ((corner + 1) & 3)];
    if (next.get(from) !== to) return;
    const length = distance(restOf(from), restOf(to));
    edges.push([from, to, length]);
    elements.set(corner >> 2, "outlineLengths", length, corner & 3);
    for (const node of [from, to]) nodes.set(node, "outlineLength", nodes.get(node, "outlineLength") + length / 2);
  });
  return edges;
}
