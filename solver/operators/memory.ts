import type { CpuBackend } from "../backends/wasm/backend";
import { constants, structs } from "../kernels/compiled";
import type { Model } from "../model/model";
import { type FieldName, heapRecords, Records } from "../model/records";

export type KernelMemory = ReturnType<typeof memoryOf>;

/** A vector has x and y for each item, where the heap has four words. */
export function read(words: Float32Array, length: number, first = 0, stride = 4): Float64Array {
  const vector = new Float64Array(length);
  for (let at = 0; at < length; at++) vector[at] = words[first + (at >> 1) * stride + (at & 1)];
  return vector;
}

/** With `more` as the third and fourth words. */
export function write(words: Float32Array, vector: Float64Array, more?: Float64Array): void {
  for (let at = 0; at < vector.length; at++) {
    words[2 * at - (at & 1)] = vector[at];
    words[2 * at - (at & 1) + 2] = more ? more[at] : 0;
  }
}

/** Where the CPU's kernels take their inputs and leave their results. */
export function memoryOf(backend: CpuBackend, model: Model) {
  const { floats } = backend;
  const { nodeCount, elementCount, parts, tables } = model.solids;
  const [nodes, elements] = [new Records("Node", floats.nodes), new Records("Element", floats.elements)];
  const bodyStates = heapRecords("BodyState", floats.heap, model.at, parts.length);
  /** The heap from one of its arrays on. Those of the iteration have a vector for each of a step's solves. */
  const array = (name: FieldName<"Offsets">, solve = 0) =>
    floats.heap.subarray(4 * (model.at[name] + solve * nodeCount));
  return {
    backend,
    model,
    array,
    elements,
    bodyStates,
    params: new Records("Params", floats.params),
    status: new Records("Status", floats.status),
    bodies: new Records("Body", floats.bodies),
    links: new Records("Link", floats.links),
    summary: heapRecords("Summary", floats.heap, model.at, 1),
    enclosures: heapRecords("Enclosure", floats.heap, model.at, constants.MAX_SOLVES * parts.length),
    corners: tables.corners,
    /** Each element's 4x4 mass matrix, row by row. */
    masses: new Float64Array(16 * elementCount).map((_, word) => elements.get(word >> 4, "mass", word & 15)),
    isRetired: (body: number) => bodyStates.get(body, "hasLeft") > 0,
    ofNodes: (field: FieldName<"Node">) =>
      read(floats.nodes, 2 * nodeCount, nodes.wordOf(0, field), structs.Node.words),
    /** Adds up what a kernel has left at the elements' corners, at the place that each corner belongs to. */
    sumOfCorners(places: Int32Array, length: number): Float64Array {
      const [values, sum] = [array("cornerValues"), new Float64Array(length)];
      for (let at = 0; at < 2 * places.length; at++) sum[2 * places[at >> 1] + (at & 1)] += values[2 * at - (at & 1)];
      return sum;
    },
  };
}
