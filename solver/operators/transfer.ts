import type { Stage } from "../backends/backend";
import { constants, structs } from "../kernels/compiled";
import { nodeWord, repeatOf } from "../model/fluid/grid";
import { isPointwise } from "../scene/method";
import type { Method, Point } from "../scene/schema";
import type { Operators } from "./kernels";
import type { KernelMemory } from "./memory";
import { deltaKernel, latticeOf, wendlandKernel } from "./rules/lattice";
import { exactRule, interpolation, type Rule, vertexRule } from "./rules/quadrature";

/** Puts a rule for C in the place of the kernels' own. */
export type Transfer = (operators: Operators) => Operators;

/** The host lists the rule's points once the solids are predicted, and hands them to the kernels in parts. */
function byPoints(memory: KernelMemory, rule: Rule): Transfer {
  const { backend, elements, masses, model, status } = memory;
  const { words, fields } = structs.RulePoint;
  const cells = repeatOf(model.grid).map((repeat, axis) => (repeat ? Infinity : [model.grid.nx, model.grid.ny][axis]));
  const partLength = words * constants.RULE_POINTS;
  let [points, end] = [new Float32Array(partLength), 0];

  function listPoints() {
    end = 0;
    for (let element = 0; element < model.solids.elementCount; element++) {
      if (memory.isRetired(elements.get(element, "body"))) continue;
      const corners = [0, 4, 8, 12].map(
        (x) => [x, x + 1].map((part) => elements.get(element, "positions", part)) as Point,
      );
      const measure = [0, 1, 2].map((part) => elements.get(element, "measure", part));
      rule({ corners, mass: masses.subarray(16 * element, 16 * element + 16), measure }, cells, (x, y, weights) => {
        const full = points;
        if (end === full.length) (points = new Float32Array(2 * end)).set(full);
        for (let corner = 0; corner < 4; corner++) points[end + fields.weights.word + corner] = weights[corner];
        points[end + fields.place.word] = x;
        points[end + fields.place.word + 1] = y;
        points[end + fields.element.word] = element;
        end += words;
      });
    }
  }
  const inParts = (kernel: Stage[]) => () => {
    for (let first = 0; first < end; first += partLength) {
      const part = points.subarray(first, Math.min(first + partLength, end));
      memory.array("rulePoints").set(part);
      status.set(0, "pointCount", part.length / words);
      backend.dispatch(kernel);
    }
  };
  return ({ solids, coupling, ...others }) => ({
    ...others,
    solids: { ...solids, predict: [...solids.predict, listPoints] },
    coupling: {
      ...coupling,
      spread: [...coupling.spreadOnOutlines, inParts(coupling.spreadPoints)],
      gather: [...coupling.gatherOnOutlines, inParts(coupling.gatherPoints)],
    },
  });
}

/** Its points are velocity nodes, which reach beyond the solids' cells. They act on the coefficients of a field. */
function byLattice(memory: KernelMemory, name: "delta" | "wendland"): Transfer {
  const { grid, at } = memory.model;
  const wraps = repeatOf(grid).map(Boolean);
  const [columns, rows] = [grid.nx, grid.ny].map((cells, axis) => 2 * cells + Number(!wraps[axis]));
  const { rule, coefficientsOf } = latticeOf(
    { delta: deltaKernel, wendland: wendlandKernel }[name],
    [columns, rows],
    wraps,
  );
  const words = new Int32Array(columns * rows).map((_, node) =>
    nodeWord(grid, node % columns, Math.floor(node / columns)),
  );
  const toCoefficients = (field: Float32Array | Int32Array) => () => {
    for (const axis of name === "delta" ? [] : [0, 1]) {
      coefficientsOf(Float64Array.from(words, (word) => field[word + axis])).forEach(
        (value, node) => (field[words[node] + axis] = value),
      );
    }
  };
  const widen = () => memory.status.assign(0, { left: 0, right: grid.columns, bottom: 0, top: grid.rows });
  const [load, flow] = [memory.backend.integers.counters.subarray(at.spreadLoad), memory.array("nodal")];
  const withPoints = byPoints(memory, rule);
  return ({ fluid, ...others }) =>
    withPoints({
      ...others,
      fluid: { ...fluid, solve: [widen, toCoefficients(load), ...fluid.solve, toCoefficients(flow)] },
    });
}

export function transferOf(memory: KernelMemory, method: Method): Transfer {
  if (method.transfer !== "elements") return byLattice(memory, method.transfer);
  if (isPointwise(method)) return byPoints(memory, interpolation);
  if (method.integrals === "gauss") return (operators) => operators;
  return byPoints(memory, { vertex: vertexRule, exact: exactRule }[method.integrals]);
}
