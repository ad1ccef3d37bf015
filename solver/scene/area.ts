import { pathLength, signedArea } from "../mesh/geometry";
import { bodyOutlines } from "../mesh/outline";
import type { Body } from "./schema";

/** A body's area as drawn, to a few parts in a thousand; for a membrane, the area that it encloses. */
export function drawnArea(body: Body): number {
  if (body.shape === "leaflet") return pathLength(body.path) * body.thickness;
  return bodyOutlines(body).reduce((sum, outline) => sum + signedArea(outline), 0);
}
