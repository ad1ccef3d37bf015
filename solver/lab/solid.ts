import { structs } from "../kernels/compiled";
import { plus } from "./vectors";
import type { Nodal, Workspace } from "./workspace";

/** The solids' equations, linearised: at the velocity V they push the fluid with `force - resist(V - velocity)`. */
export interface LinearSolids {
  velocity: Nodal;
  force: Nodal;
  resist(change: Nodal): Nodal;
}

/** The springs, and the contacts that the step's start has found to push. */
export function activeLinks({ links }: Workspace): number[] {
  const all = Array.from({ length: links.floats.length / structs.Link.words }, (_, link) => link);
  return all.filter((link) => links.get(link, "isActive"));
}

/** The force with which links hold the nodes back at a velocity; with `withRest` 0, only the part that it causes. */
function linkResistance({ links }: Workspace, active: number[], velocity: Nodal, withRest: number): Nodal {
  const sum = new Float64Array(velocity.length);
  for (const link of active) {
    const ends = [0, 1, 2, 3].map((place) => [2 * links.get(link, "nodes", place), links.get(link, "weights", place)]);
    const [u, v] = [0, 1].map((axis) =>
      ends.reduce((total, [word, weight]) => total + weight * velocity[word + axis], 0),
    );
    for (const axis of [0, 1]) {
      const stiff = links.get(link, "stiffness", 2 * axis) * u + links.get(link, "stiffness", 2 * axis + 1) * v;
      const resistance = stiff - withRest * links.get(link, "force", axis);
      for (const [word, weight] of ends) sum[word + axis] += weight * resistance;
    }
  }
  return sum;
}

/** Linearises the solids again without R, so that the kernels leave Z alone, and gives their force on the fluid. */
function linearise(space: Workspace, links: number[]) {
  space.setSurrogate(0);
  space.backend.dispatch(space.plan.start.filter(({ kernel }) => kernel === "linearise"));
  const velocity = space.ofNodes("velocity");
  return {
    velocity,
    force: plus(space.sumOfCorners(), linkResistance(space, links, velocity, 1)).map((left) => -left),
  };
}

/** With all of Z: excess inertia, drag, stiffness, springs and contacts. */
export function implicitSolids(space: Workspace): LinearSolids {
  const { corners } = space;
  const links = activeLinks(space);
  const blocks = space.array("elementMatrices");
  const resist = (change: Nodal) => {
    const sum = linkResistance(space, links, change, 0);
    for (let row = 0, word = 0; row < corners.length; row++) {
      for (let column = row & ~3; column <= (row | 3); column++, word += 4) {
        const u = change[2 * corners[column]];
        const v = change[2 * corners[column] + 1];
        sum[2 * corners[row]] += blocks[word] * u + blocks[word + 1] * v;
        sum[2 * corners[row] + 1] += blocks[word + 2] * u + blocks[word + 3] * v;
      }
    }
    return sum;
  };
  return { ...linearise(space, links), resist };
}

/** With only excess inertia and drag in Z: the force of elasticity and springs is what it is, and nothing touches. */
export function explicitSolids(space: Workspace): LinearSolids {
  const { corners, masses, elements, links } = space;
  for (const link of activeLinks(space)) {
    if (links.get(link, "normal", 0) || links.get(link, "normal", 1)) links.set(link, "isActive", 0);
  }
  const resist = (change: Nodal) => {
    const sum = new Float64Array(change.length);
    for (let row = 0; row < corners.length; row++) {
      const inertia = elements.get(row >> 2, "inertia");
      for (let place = 0; place < 4; place++) {
        const word = 2 * corners[(row & ~3) + place];
        sum[2 * corners[row]] += inertia * masses[4 * row + place] * change[word];
        sum[2 * corners[row] + 1] += inertia * masses[4 * row + place] * change[word + 1];
      }
    }
    return sum;
  };
  return { ...linearise(space, activeLinks(space)), resist };
}
