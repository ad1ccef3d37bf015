import type { Mesh } from "../mesh/types";
import type { Point, Scene } from "../scene/schema";
import { add, crosses, cyclic, sequence } from "../scene/shape/geometry";
import { outlinesContain } from "../scene/shape/outline";
import { periodsOf } from "../scene/sides";
import { isInBox } from "./samples";
import type { Frame } from "./types";

// Whether there is only fluid along a short way out from a body. The page asks this of every point of every outline in
// each frame, so bounds are compared first.

export type SegmentTest = (from: Point, to: Point) => boolean;

type Bounds = { low: Point; high: Point };

function boundsOf(points: Point[]): Bounds {
  const bounds: Bounds = { low: [Infinity, Infinity], high: [-Infinity, -Infinity] };
  for (const point of points) {
    for (let axis = 0; axis < 2; axis++) {
      bounds.low[axis] = Math.min(bounds.low[axis], point[axis]);
      bounds.high[axis] = Math.max(bounds.high[axis], point[axis]);
    }
  }
  return bounds;
}

const overlap = (a: Bounds, b: Bounds) =>
  a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];

/** Bounds the work for a body that has blown up. */
const mostLaps = 8;

/** The shifts by whole periods that make `moved` overlap `fixed`. */
function shiftsOnto(moved: Bounds, fixed: Bounds, periods: Point): Point[] {
  if (!periods[0] && !periods[1]) return overlap(moved, fixed) ? [[0, 0]] : [];
  const [across, up] = periods.map((period, axis) => {
    const [least, most] = [fixed.low[axis] - moved.high[axis], fixed.high[axis] - moved.low[axis]];
    if (!period) return least <= 0 && most >= 0 ? [0] : [];
    const [first, last] = [Math.ceil(least / period), Math.floor(most / period)];
    return last >= first ? sequence(Math.min(mostLaps, last - first + 1), (lap) => (first + lap) * period) : [];
  });
  return across.flatMap((x) => up.map((y): Point => [x, y]));
}

function obstacleOf(body: number, mesh: Mesh, positions: Float32Array) {
  const outlines = mesh.outlines.map((chain) =>
    Array.from(chain, (node): Point => [positions[2 * node], positions[2 * node + 1]]),
  );
  const edges = outlines.flatMap((outline) =>
    outline.map((a, k) => {
      const b = cyclic(outline, k + 1);
      return { a, b, bounds: boundsOf([a, b]) };
    }),
  );
  return { body, isSolid: !mesh.isCurve, outlines, edges, bounds: boundsOf(outlines.flat()) };
}

/** For a body, tells whether a segment that starts just outside it stays in the box and meets no body. */
export function clearanceOf(scene: Scene, meshes: Mesh[], frame: Frame): (body: number) => SegmentTest {
  const periods = periodsOf(scene);
  const obstacles = frame.bodies.flatMap(({ positions, retired }, body) =>
    retired ? [] : obstacleOf(body, meshes[body], positions),
  );
  return (own) => (from, to) => {
    const span = boundsOf([from, to]);
    const isBlocked = obstacles.some(({ body, isSolid, outlines, edges, bounds }) =>
      shiftsOnto(span, bounds, periods).some((shift) => {
        const [start, end] = [add(from, shift), add(to, shift)];
        const shifted = boundsOf([start, end]);
        if (edges.some((edge) => overlap(shifted, edge.bounds) && crosses(start, end, edge.a, edge.b))) return true;
        const startsOutside = body === own && !shift[0] && !shift[1];
        return isSolid && !startsOutside && outlinesContain(outlines, start);
      }),
    );
    return !isBlocked && isInBox(scene, from) && isInBox(scene, to);
  };
}
