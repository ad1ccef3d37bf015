import type { Mesh } from "../mesh/types";
import type { Point, Scene } from "../scene/schema";
import {
  accumulate,
  add,
  cyclic,
  direction,
  distance,
  dot,
  leftOf,
  mean,
  mix,
  scale,
  sequence,
  signedArea,
  subtract,
} from "../scene/shape/geometry";
import { periodsOf, wrapped } from "../scene/sides";
import { clearanceOf, type SegmentTest } from "./clearance";
import { flowAt, pressureAt } from "./field";
import type { Discretisation, Frame } from "./types";

// The fluid's stress on the bodies' outlines. Within a cell of an outline the grid mixes fluid and solid, so the flow
// is read one and two cells out along the normal n. With the tangent t, which has the body on its left,
//
//   pressure = 2 p(1) - p(2),   shear = viscosity (t . du/dn + n . du/ds).
//
// The last term is the wall's own turning, without which a rigid rotation would seem to shear.

export interface SurfacePoint {
  /** The length along the body's outlines as they now are. */
  s: number;
  /** It counts on across a periodic side. */
  at: Point;
  /** Both are missing where the two cells outside are not clear fluid. The shear is positive toward larger s. */
  pressure?: number;
  shear?: number;
}

/** A vector at each node of a closed chain, and at the middle of each edge. */
function alongChain(chain: Int32Array, values: ArrayLike<number>): Point[] {
  const nodes = Array.from(chain, (node): Point => [values[2 * node], values[2 * node + 1]]);
  return nodes.flatMap((node, index) => [node, mix(node, cyclic(nodes, index + 1), 0.5)]);
}

/** Where s starts among `alongChain`'s points: a leaflet's root, or else the middle of what was drawn furthest left. */
function startOf(mesh: Mesh, chain: Int32Array): number {
  if (mesh.root.length > 0) return 2 * chain.indexOf(mesh.root[0]);
  const drawn = alongChain(chain, mesh.nodes);
  const left = Math.min(...drawn.map(([x]) => x)) + 1e-6 * distance(drawn[0], drawn[1]);
  const middle = mean(drawn.filter(([x]) => x <= left));
  const distances = drawn.map((point) => distance(point, middle));
  return distances.indexOf(Math.min(...distances));
}

/** The outer chain comes first. A membrane is wetted inside too, like a ring of no thickness. */
function wettedChains({ outlines, nodes, isCurve }: Mesh): Int32Array[] {
  if (isCurve) return [outlines[0], outlines[0].toReversed()];
  return outlines.toSorted((a, b) => signedArea(alongChain(b, nodes)) - signedArea(alongChain(a, nodes)));
}

/** The stress at one of an outline's points, which have these velocities. */
function stressAt(scene: Scene, frame: Frame, points: Point[], velocities: Point[], k: number, isClear: SegmentTest) {
  const { box, fluid } = scene;
  const cell = Math.max(box.size[0] / box.cells[0], box.size[1] / box.cells[1]);
  const [before, after] = [cyclic(points, k - 1), cyclic(points, k + 1)];
  const tangent = direction(before, after);
  const normal = scale(leftOf(tangent), -1);
  // The nodes of a curved outline stand out beyond its edges, which would make the shear zigzag.
  const rounded = (values: Point[]) => mix(values[k], mix(cyclic(values, k - 1), cyclic(values, k + 1), 0.5), 0.5);
  const samples = [1, 2].map((cells) => add(rounded(points), scale(normal, cells * cell)));
  if (!isClear(add(points[k], scale(normal, 0.01 * cell)), samples[1])) return {};

  const [near, far] = samples.map((sample) => {
    const [x, y] = wrapped(sample, periodsOf(scene));
    const { u, v } = flowAt(frame, box, x, y);
    return { speed: dot([u, v], tangent), pressure: pressureAt(frame, box, x, y) };
  });
  const slope = (4 * near.speed - far.speed - 3 * dot(rounded(velocities), tangent)) / (2 * cell);
  const change = subtract(cyclic(velocities, k + 1), cyclic(velocities, k - 1));
  const turning = dot(change, normal) / distance(before, after);
  return { pressure: 2 * near.pressure - far.pressure, shear: fluid.viscosity * (slope + turning) };
}

/**
 * For each body its wetted outlines, and for each of those its points, of which the last is the first again. s runs on
 * from one outline to the next. A body that has left has none.
 */
export function surfaceStresses(scene: Scene, { meshes }: Discretisation, frame: Frame): SurfacePoint[][][] {
  const clearanceFrom = clearanceOf(scene, meshes, frame);
  return frame.bodies.map((state, body) => {
    if (state.retired) return [];
    const isClear = clearanceFrom(body);
    let lengthSoFar = 0;
    return wettedChains(meshes[body]).map((chain) => {
      const [points, velocities] = [state.positions, state.velocities].map((values) => alongChain(chain, values));
      const start = startOf(meshes[body], chain);
      const order = sequence(points.length + 1, (step) => (start + step) % points.length);
      const lengths = accumulate(order.map((k) => points[k])).map((length) => lengthSoFar + length);
      lengthSoFar = lengths[points.length];
      return order.map((k, step) => ({
        s: lengths[step],
        at: points[k],
        ...stressAt(scene, frame, points, velocities, k, isClear),
      }));
    });
  });
}
