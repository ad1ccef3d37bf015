import { type SurfacePoint, surfaceStresses } from "../../solver/doors/results";
import type { Shot } from "../run/run";

const known = new WeakMap<Shot, SurfacePoint[][][]>();

/** A shot's `surfaceStresses`, worked out once for the plot, the colouring and its bar. */
export function surfacesOf(shot: Shot): SurfacePoint[][][] {
  if (!known.has(shot)) known.set(shot, surfaceStresses(shot.scene, shot.discretisation, shot.frame));
  return known.get(shot)!;
}
