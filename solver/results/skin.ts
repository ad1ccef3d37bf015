import type { Mesh } from "../mesh/types";
import type { BodyFrame } from "./types";

/** The nodes at which a body's multiplier, times its `skinDepth`, is a traction. */
export const skinNodesOf = ({ outlines }: Mesh, { skinDepth }: BodyFrame) =>
  new Set(skinDepth ? outlines.flatMap((chain) => [...chain]) : []);
