import { constants, structs } from "../kernels/compiled";
import { hasAddition } from "../scene/method";
import { FullElements } from "./full-elements";
import { type Blocks, emptyBlocks, product, unknownsAt } from "./sparse";
import { addTo, largestOf, plus, scaled } from "./vectors";
import type { Motion, Workspace } from "./workspace";

/** The solids' equations, linearised: at the velocity V they push the fluid with `force - Z (V - velocity)`. */
export interface LinearSolids {
  velocity: Motion;
  force: Motion;
  /** Z. */
  matrix: Blocks[];
}

export const linearForceAt = ({ velocity, force, matrix }: LinearSolids, other: Motion) =>
  plus(force, product(matrix, plus(other, velocity, -1)), -1);

/** The springs, and the contacts that the step's start has found to push. They are linear in the velocity. */
function activeLinks({ links }: Workspace, length: number): LinearSolids {
  const all = Array.from({ length: links.floats.length / structs.Link.words }, (_, link) => link);
  const active = all.filter((link) => links.get(link, "isActive"));
  const blocks = emptyBlocks(8, new Int32Array(8 * active.length));
  const force = new Float64Array(length);
  active.forEach((link, block) => {
    const weightOf = (unknown: number) => links.get(link, "weights", unknown >> 1);
    for (let a = 0; a < 8; a++) {
      blocks.unknowns[8 * block + a] = 2 * links.get(link, "nodes", a >> 1) + (a & 1);
      force[blocks.unknowns[8 * block + a]] += weightOf(a) * links.get(link, "force", a & 1);
      for (let b = 0; b < 8; b++) {
        const stiffness = links.get(link, "stiffness", 2 * (a & 1) + (b & 1));
        blocks.entries[64 * block + 8 * a + b] = weightOf(a) * weightOf(b) * stiffness;
      }
    }
  });
  return { velocity: new Float64Array(length), force, matrix: [blocks] };
}

/** Makes a block's rows and columns add up to zero along each axis. */
function removeTranslation(entries: Float64Array, first: number): void {
  for (let line = 0; line < 32; line++) {
    const index = (line >> 1) & 7;
    const axis = line & 1;
    const start = first + (line < 16 ? 8 * index + axis : index + 8 * axis);
    const stride = line < 16 ? 2 : 16;
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) sum += entries[start + corner * stride];
    for (let corner = 0; corner < 4; corner++) entries[start + corner * stride] -= sum / 4;
  }
}

/** The matrices that the kernel `linearise` has left. Their rounding alone would hold a very stiff body back. */
function elementMatrices(space: Workspace): Blocks[] {
  const { corners, masses, elements } = space;
  const words = space.array("elementMatrices").subarray(0, 16 * corners.length);
  if (largestOf(words) === 0) return [];
  const blocks = emptyBlocks(8, unknownsAt(corners));
  const { entries } = blocks;
  for (let element = 0; element < corners.length / 4; element++) {
    const [first, inertia] = [64 * element, elements.get(element, "inertia")];
    const addInertia = (sign: number) => {
      for (let pair = 0; pair < 16; pair++) {
        const entry = first + 16 * (pair >> 2) + 2 * (pair & 3);
        entries[entry] += sign * inertia * masses[16 * element + pair];
        entries[entry + 9] += sign * inertia * masses[16 * element + pair];
      }
    };
    for (let word = 0; word < 64; word++) {
      entries[first + (word & 48) + 4 * (word & 2) + ((word >> 1) & 6) + (word & 1)] = words[first + word];
    }
    addInertia(-1);
    removeTranslation(entries, first);
    addInertia(1);
  }
  return [blocks];
}

/** The solids as the fluid sees them: a velocity goes in, and a force comes out. */
export class Solids {
  private readonly full?: FullElements;

  constructor(private readonly space: Workspace) {
    if (!hasAddition(space.method, "onePoint")) this.full = new FullElements(space);
  }

  /** Their force on the fluid at a velocity, by their own law. */
  forceAt(velocity: Motion, displacement = this.space.displacementAt(velocity)): Motion {
    const { space, full } = this;
    const force = this.byKernel(velocity, displacement, (body) => {
      if (!full || space.bodies.get(body, "kind") !== constants.SOLID) return;
      // The kernel keeps the penalty on det F, at the element's centre.
      const bulk = space.bodies.get(body, "bulkRatio") * space.bodies.get(body, "shearModulus");
      space.bodies.assign(body, { shearModulus: 0, leastBulk: Math.max(bulk, space.bodies.get(body, "leastBulk")) });
    });
    addTo(force, linearForceAt(activeLinks(space, velocity.length), velocity), 1);
    if (full) addTo(force, full.resistanceAt(velocity, displacement), -1);
    return force;
  }

  /** With all of Z: excess inertia and viscosity, drag, stiffness, springs and contacts. */
  about(velocity: Motion): LinearSolids {
    const { space, full } = this;
    const displacement = space.displacementAt(velocity);
    const force = this.forceAt(velocity, displacement);
    const matrix = [...elementMatrices(space), ...activeLinks(space, velocity.length).matrix];
    return { velocity, force, matrix: full ? [...matrix, full.matrixAt(velocity, displacement)] : matrix };
  }

  /** Elasticity gives a known force, that of a displacement. Z is whatever else there is, which may be nothing. */
  withKnownElasticity(velocity: Motion, displacement: Motion): LinearSolids {
    const { space } = this;
    space.elementStates.floats.fill(0);
    this.byKernel(velocity, displacement, (body) => space.bodies.set(body, "shearModulus", 0));
    const matrix = [...elementMatrices(space), ...activeLinks(space, velocity.length).matrix];
    return { velocity, force: this.forceAt(velocity, displacement), matrix };
  }

  /** Runs the kernel `linearise` about any state, without R, and with the bodies' records changed for the while. */
  private byKernel(velocity: Motion, displacement: Motion, change: (body: number) => void): Motion {
    const { space } = this;
    const { backend, nodes, params } = space;
    const saved = (["params", "bodies", "nodes"] as const).map(
      (name) => [name, backend.integers[name].slice()] as const,
    );
    // With a lag of 1 the kernel takes lastVelocity - velocity, over tau, for the acceleration.
    const ahead = plus(velocity, space.accelerationAt(velocity), params.get(0, "tau"));
    const predicted = space.array("predicted");
    for (let index = 0; index < space.size; index++) {
      const [node, axis] = [index >> 1, index & 1];
      nodes.set(node, "velocity", velocity[index], axis);
      nodes.set(node, "lastVelocity", ahead[index], axis);
      predicted[4 * node + axis] = nodes.get(node, "shift", axis);
      predicted[4 * node + axis + 2] = displacement[index] - nodes.get(node, "shift", axis);
    }
    params.assign(0, { resistance: 0, lag: 1 });
    space.setOnAllBodies("surrogateDrag", 0);
    space.model.solids.parts.forEach((_, body) => change(body));
    backend.dispatch(space.plan.start.filter(({ kernel }) => kernel === "linearise" || kernel === "storeMatrices"));
    for (const [name, words] of saved) backend.integers[name].set(words);
    return scaled(space.sumOfCorners(space.corners, velocity.length), -1);
  }
}
