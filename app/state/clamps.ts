import { bodyName, type Point, type Scene } from "../../solver/doors/scene";
import {
  bodyOutlines,
  cellSizeOf,
  distance,
  isClamped,
  isFixed,
  nearestOnPolygon,
  outlinesContain,
} from "../../solver/doors/shapes";

/** Whether a side or an obstacle lies within `reach` of this point. */
function isSupported({ box, bodies }: Scene, at: Point, reach: number): boolean {
  if (at.some((x, axis) => Math.min(x, box.size[axis] - x) < reach)) return true;
  const touches = (outlines: Point[][]) =>
    outlinesContain(outlines, at) || outlines.some((outline) => distance(at, nearestOnPolygon(at, outline)) < reach);
  return bodies.filter(isFixed).map(bodyOutlines).some(touches);
}

/** Undoes each clamp whose side or obstacle an edit has taken away. Returns the names of those leaflets. */
export function releaseClamps(before: Scene, after: Scene): string[] {
  const reach = 1.5 * cellSizeOf(before.box);
  const hasLostHold = (at: Point) => isSupported(before, at, reach) && !isSupported(after, at, reach);
  return after.bodies.flatMap((body, index) => {
    if (body.shape !== "leaflet" || !isClamped(body)) return [];
    const holdsRoot = !hasLostHold(body.path[0]);
    const holdsTip = body.anchor === "ends" && !hasLostHold(body.path.at(-1)!);
    if (holdsRoot && (holdsTip || body.anchor === "root")) return [];
    body.anchor = holdsRoot || holdsTip ? "root" : "none";
    // Its motion was the clamp's.
    if (!holdsRoot) delete body.motion;
    if (holdsTip) body.path.reverse();
    return [bodyName(body, index)];
  });
}
