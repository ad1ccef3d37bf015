import { type Blocks, diagonalOf, emptyBlocks, forBothAxes, product, unknownsAt } from "../algebra/sparse";
import { joined, minus, plus, where } from "../algebra/vectors";
import { constants, structs } from "../kernels/compiled";
import type { Operators } from "./kernels";
import { type KernelMemory, read, write } from "./memory";
import type { Multiplier } from "./multiplier";
import type { LinearSolids, Motion, Solids } from "./seam";

/** A P0 multiplier has no gradient. This times R's viscosity stands for a step up to an element and down again. */
const STEP_RESISTANCE = 12;

const isFilled = ({ entries }: Blocks) => entries.some((entry) => entry !== 0);

/** The springs, and the contacts that the step's first guess has found to push: their force at rest, and their Z. */
function activeLinks({ links }: KernelMemory, length: number): [Motion, Blocks] {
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
  return [force, blocks];
}

/** Makes the corners' rows and columns add up to zero along each axis. Their rounding would hold a very stiff body back. */
function removeTranslation(entries: Float64Array, first: number, size: number): void {
  for (let line = 0; line < 32; line++) {
    const [index, axis] = [(line >> 1) & 7, line & 1];
    const start = first + (line < 16 ? size * index + axis : index + size * axis);
    const stride = line < 16 ? 2 : 2 * size;
    let sum = 0;
    for (let corner = 0; corner < 4; corner++) sum += entries[start + corner * stride];
    for (let corner = 0; corner < 4; corner++) entries[start + corner * stride] -= sum / 4;
  }
}

/** The 2x2 blocks that a kernel has left for these functions of each element. */
function elementMatrices(memory: KernelMemory, functions: Int32Array, isStiffness = true): Blocks {
  const { array, elements, bodies, model } = memory;
  const count = functions.length / model.solids.elementCount;
  const [words, size] = [array("elementMatrices"), 2 * count];
  const blocks = emptyBlocks(size, unknownsAt(functions));
  const order = Array.from({ length: size * size }, (_, entry) => {
    const [row, column] = [Math.floor(entry / size), entry % size];
    return 4 * (count * (row >> 1) + (column >> 1)) + 2 * (row & 1) + (column & 1);
  });
  for (let element = 0, first = 0; first < blocks.entries.length; element++, first += order.length) {
    for (let entry = 0; entry < order.length; entry++) blocks.entries[first + entry] = words[first + order[entry]];
    // A membrane's pressure is no stiffness: its rows add up only around the curve.
    if (isStiffness && bodies.get(elements.get(element, "body"), "kind") === constants.SOLID)
      removeTranslation(blocks.entries, first, size);
  }
  return blocks;
}

/** The solids in the step whose prediction has just been made. */
export function solidsOf(memory: KernelMemory, kernels: Operators["solids"], multiplier: Multiplier): Solids {
  const { array, backend, bodies, corners, elements, masses, model, params, status } = memory;
  const { functions, means, motionLength } = multiplier;
  const nodalLength = 2 * model.solids.nodeCount;
  const ofBody = (element: number, field: "density" | "surrogateDrag") =>
    bodies.get(elements.get(element, "body"), field);
  const massTimes = (densityOf: (element: number) => number) => {
    const densities = new Float64Array(corners.length / 4).map((_, element) => densityOf(element));
    if (!densities.some(Boolean)) return [];
    const entries = masses.map((mass, word) => mass * densities[word >> 4]);
    return forBothAxes({ size: 4, unknowns: corners, entries });
  };
  const ofBubbles = (field: "velocity" | "lastVelocity") =>
    read(array("bulges"), motionLength - nodalLength, structs.Bulge.fields[field].word, structs.Bulge.words);

  const freeBubbles = ofBubbles("velocity").map((_, index) => {
    const body = elements.get(index >> 1, "body");
    const { mesh, isFixed } = model.solids.parts[body];
    return Number(!mesh.isCurve && !isFixed && !memory.isRetired(body));
  });
  const free = joined(memory.ofNodes("free"), freeBubbles);
  const predicted = joined(memory.ofNodes("velocity"), ofBubbles("velocity"));
  const last = joined(minus(memory.ofNodes("velocity"), memory.ofNodes("kick")), ofBubbles("velocity"));
  const older = joined(memory.ofNodes("lastVelocity"), ofBubbles("lastVelocity"));
  const [linkForce, links] = activeLinks(memory, motionLength);

  function linearised(velocity: Motion, implicitShare: number): LinearSolids {
    write(array("trial"), minus(velocity, predicted));
    status.assign(0, { implicitShare });
    backend.dispatch(kernels.linearise);
    const resistance = memory.sumOfCorners(corners, motionLength);
    resistance.set(read(array("cornerValues"), motionLength - nodalLength, 4 * corners.length), nodalLength);
    const inertia = massTimes((element) => elements.get(element, "stiffness", structs.Stiffness.fields.inertia.word));
    return {
      velocity,
      force: minus(minus(linkForce, product([links], velocity)), resistance),
      matrix: [elementMatrices(memory, functions), ...inertia, links].filter(isFilled),
    };
  }

  function surrogate() {
    if (multiplier.isNodal) {
      backend.dispatch(kernels.surrogate);
      const blocks = [elementMatrices(memory, corners, false)];
      return { surrogate: blocks, felt: blocks };
    }
    const size = (4 * functions.length) / corners.length;
    const entries = new Float64Array(corners.length / 4).map(
      (_, element) =>
        elements.get(element, "area") * ofBody(element, "surrogateDrag") +
        STEP_RESISTANCE * params.get(0, "resistance"),
    );
    const felt = emptyBlocks(size, functions);
    means.forEach((share, row) => {
      const element = Math.floor(row / size);
      for (let k = 0; k < size; k++)
        felt.entries[size * row + k] = entries[element] * share * means[size * element + k];
    });
    return { surrogate: forBothAxes(diagonalOf(entries)), felt: forBothAxes(felt) };
  }

  return {
    free,
    predicted,
    last,
    kept: where(free, last, predicted),
    extrapolated: where(free, plus(last, minus(last, older)), predicted),
    positionAt(velocity) {
      const [coarse, fine] = [0, 2].map((first) => read(array("predicted"), nodalLength, first));
      return plus(plus(plus(memory.ofNodes("rest"), coarse), fine), minus(velocity, predicted), params.get(0, "tau"));
    },
    about: (velocity) => linearised(velocity, 1),
    withKnownElasticity: () => linearised(predicted, 0),
    excessMass: () => massTimes((element) => ofBody(element, "density") - 1),
    surrogate,
  };
}

/** Whether a velocity changes the solids' area from place to place, more than it moves or bends them. */
export function isSqueezing({ elements, corners, model }: KernelMemory, velocity: Motion): boolean {
  let [squeeze, motion] = [0, 0];
  for (let element = 0; element < corners.length / 4; element++) {
    const [area, { thickness }] = [elements.get(element, "area"), model.solids.parts[elements.get(element, "body")]];
    let divergence = 0;
    for (let index = 0; index < 8; index++) {
      const [corner, axis] = [index >> 1, index & 1];
      const value = velocity[2 * corners[4 * element + corner] + axis];
      const slope = (along: number) =>
        elements.get(element, "cofactor", 2 * axis + along) * elements.get(element, "gradients", 4 * corner + along);
      divergence += value * (slope(0) + slope(1));
      motion += (area * value ** 2) / 4;
    }
    squeeze += area * (thickness * divergence) ** 2;
  }
  return squeeze > motion;
}
