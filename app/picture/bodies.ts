import type { BodyFrame } from "../../solver/doors/results";
import { type Body, periodsOf, type Point } from "../../solver/doors/scene";
import type { Mesh } from "../../solver/doors/shapes";
import type { Shot } from "../run/run";
import { shiftsOf } from "./seams";

/** A body as it is on screen. */
export interface ShownBody {
  index: number;
  body: Body;
  mesh: Mesh;
  state: BodyFrame;
  /** The whole periods that have been added to the frame's positions. */
  shift: Point;
}

function imagesOf({ scene, discretisation, frame }: Shot, index: number, margin = 0): ShownBody[] {
  const [body, mesh, state] = [scene.bodies[index], discretisation.meshes[index], frame.bodies[index]];
  if (state.retired) return [];
  const periods = periodsOf(scene);
  const outline = periods.some(Boolean) ? outlinesOf(mesh, state.positions).flat() : [];
  return shiftsOf(outline, periods, margin).map((shift) => {
    const positions = shift.some(Boolean) ? state.positions.map((x, k) => x + shift[k % 2]) : state.positions;
    return { index, body, mesh, state: { ...state, positions }, shift };
  });
}

/** The bodies that have not left through an open side, each once: in a periodic box, with its middle inside. */
export const shownBodies = (shot: Shot) => shot.scene.bodies.flatMap((_, index) => imagesOf(shot, index).slice(0, 1));

/** The same, but a body that lies across a seam, or within a margin of one, comes once for each side of it. */
export const shownImages = (shot: Shot, margin = 0) =>
  shot.scene.bodies.flatMap((_, index) => imagesOf(shot, index, margin));

export const nodeAt = (nodes: ArrayLike<number>, node: number): Point => [nodes[2 * node], nodes[2 * node + 1]];

export const outlinesOf = (mesh: Mesh, nodes: ArrayLike<number>): Point[][] =>
  mesh.outlines.map((chain) => Array.from(chain, (node) => nodeAt(nodes, node)));

/** An element's centre, and the half-vectors along its two directions. */
function axesOf({ quads }: Mesh, nodes: ArrayLike<number>, element: number): Point[] {
  const [a, b, c, d] = [0, 1, 2, 3].map((corner) => nodeAt(nodes, quads[4 * element + corner]));
  const mix = (wa: number, wb: number, wc: number, wd: number) =>
    [0, 1].map((k) => (wa * a[k] + wb * b[k] + wc * c[k] + wd * d[k]) / 4) as Point;
  return [mix(1, 1, 1, 1), mix(-1, 1, 1, -1), mix(-1, -1, 1, 1)];
}

/** Follows a material point from one placement of a mesh's nodes to another. Points off the body land on its edge. */
export function carry([x, y]: Point, mesh: Mesh, from: ArrayLike<number>, to: ArrayLike<number>): Point {
  const { quads } = mesh;
  let nearest = 0;
  let least = Infinity;
  for (let k = 0; k < quads.length; k += 4) {
    const [a, c] = [2 * quads[k], 2 * quads[k + 2]];
    const distance = Math.hypot((from[a] + from[c]) / 2 - x, (from[a + 1] + from[c + 1]) / 2 - y);
    if (distance < least) [nearest, least] = [k / 4, distance];
  }
  const [centre, first, second] = axesOf(mesh, from, nearest);
  const [dx, dy] = [x - centre[0], y - centre[1]];
  const area = first[0] * second[1] - first[1] * second[0];
  const [s, t] = (
    mesh.isCurve ? [0, 0] : [(dx * second[1] - dy * second[0]) / area, (dy * first[0] - dx * first[1]) / area]
  ).map((local) => Math.max(-0.999, Math.min(0.999, local || 0)));
  const [origin, along, across] = axesOf(mesh, to, nearest);
  return [origin[0] + s * along[0] + t * across[0], origin[1] + s * along[1] + t * across[1]];
}
