import { diagonalOf, factorise, forBothAxes, product } from "../algebra/sparse";
import { times } from "../algebra/vectors";
import type { SideKind } from "../model/fluid/grid";
import type { Model } from "../model/model";
import { forgoes } from "../scene/method";
import type { Method } from "../scene/schema";
import type { KernelMemory } from "./memory";
import type { Coupled, Motion } from "./seam";

/** The mean of an element's bubble, (1 - s²)(1 - t²). */
const BUBBLE_MEAN = 4 / 9;

/** Whether a node is held along an axis, on a side that holds the fluid along it too. */
function isHeldWithFluid({ grid, solids }: Model, node: number, axis: number): boolean {
  const sizes = [grid.nx * grid.cell[0], grid.ny * grid.cell[1]];
  const touches = (side: number) =>
    Math.abs(solids.nodes.get(node, "rest", side >> 1) - (side % 2) * sizes[side >> 1]) < 1e-3;
  const holds = (kind: SideKind, side: number) => kind === "wall" || (kind === "slip" && side >> 1 === axis);
  return !solids.nodes.get(node, "free", axis) && grid.sides.some((kind, side) => holds(kind, side) && touches(side));
}

export type Multiplier = ReturnType<typeof multiplierOf>;

/** The multiplier's space, and how it sees the solids' functions. */
export function multiplierOf({ corners, masses, elements, model, bodies: records }: KernelMemory, method: Method) {
  const { nodeCount, elementCount } = model.solids;
  const isNodal = method.multiplier === "q1";
  /** The place that each corner of each element takes its value from, and each place's body and area. */
  const places = isNodal ? corners : corners.map((_, corner) => corner >> 2);
  const bodies = new Int32Array(isNodal ? nodeCount : elementCount);
  const areas = new Float64Array(bodies.length);
  places.forEach((place, corner) => (bodies[place] = elements.get(corner >> 2, "body")));
  masses.forEach((mass, word) => (areas[places[word >> 2]] += mass));
  const each = (valueAt: (place: number, axis: number) => number): Coupled =>
    new Float64Array(2 * areas.length).map((_, at) => valueAt(at >> 1, at & 1));

  const isDiagonal = !isNodal || forgoes(method, "exactMass");
  const mass = forBothAxes(isDiagonal ? diagonalOf(areas) : { size: 4, unknowns: places, entries: masses });
  const leavesWalls = forgoes(method, "wallMultiplier");
  /** 1 for each of its values that is an unknown, and 0 for those that are left out. */
  const acts = each((node, axis) => Number(!(leavesWalls && isHeldWithFluid(model, node, axis))));
  const inverses = each((place) => 1 / areas[place]);

  /** The places in a Motion of each element's functions, which are its corners' and any bubble, and their means over it. */
  const size = model.hasBulges ? 5 : 4;
  const motionLength = 2 * (nodeCount + (size - 4) * elementCount);
  const functions = new Int32Array(size * elementCount).map((_, at) => nodeCount + Math.floor(at / size));
  const means = new Float64Array(functions.length).fill(BUBBLE_MEAN);
  corners.forEach((node, corner) => {
    const at = size * (corner >> 2) + (corner & 3);
    functions[at] = node;
    means[at] = masses.subarray(4 * corner, 4 * corner + 4).reduce((sum, part) => sum + part) / areas[places[corner]];
  });
  function byMeans(from: Float64Array, isTransposed: boolean): Float64Array {
    const to = new Float64Array(isTransposed ? motionLength : inverses.length);
    for (let at = 0; at < 2 * functions.length; at++) {
      const [coupled, own] = [2 * Math.floor(at / 2 / size) + (at & 1), 2 * functions[at >> 1] + (at & 1)];
      to[isTransposed ? own : coupled] += means[at >> 1] * from[isTransposed ? coupled : own];
    }
    return to;
  }

  const divideByMass = isDiagonal ? (force: Coupled) => times(force, inverses) : factorise(mass, acts);
  // A skin adds its outline to the pairing.
  const depthAt = (node: number) => records.get(bodies[node], "skinDepth");
  const edges = isNodal ? model.solids.edges.filter(([from]) => depthAt(from) > 0) : [];
  const unknowns = Int32Array.from(edges.flatMap(([from, to]) => [from, to]));
  const entries = Float64Array.from(
    edges.flatMap(([from, , length]) => [3, 6, 6, 3].map((part) => (depthAt(from) * length) / part)),
  );
  const pairing = [...mass, ...forBothAxes({ size: 2, unknowns, entries })];
  const rowSums = product(pairing, each(() => 1)); // prettier-ignore
  const divideByPairing = edges.length > 0 ? factorise(pairing, acts) : divideByMass;

  const coupling = {
    mass,
    areas: each((place) => areas[place]),
    timesMass: (density: Coupled) => product(mass, density),
    divideByMass,
    project: (velocity: Motion): Coupled => (isNodal ? velocity : byMeans(velocity, false)),
    share: (force: Coupled): Motion => (isNodal ? force : byMeans(force, true)),
  };
  return { ...coupling, divideByPairing, rowSums, isNodal, places, bodies, acts, each, functions, means, motionLength };
}
