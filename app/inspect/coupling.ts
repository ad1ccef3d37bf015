import { isPointwise, type Method, type Point } from "../../solver/doors/scene";
import { mix, sequence } from "../../solver/doors/shapes";

/** The roots of a Legendre polynomial, by Newton's method, moved to the interval from 0 to 1. */
export function gaussAbscissae(count: number): number[] {
  return Array.from({ length: count }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    for (let iteration = 0; iteration < 5; iteration++) {
      let [lower, value] = [1, x];
      for (let n = 2; n <= count; n++) [lower, value] = [value, ((2 * n - 1) * x * value - (n - 1) * lower) / n];
      x -= (value * (x * x - 1)) / (count * (x * value - lower));
    }
    return (x + 1) / 2;
  });
}

/** Where a tensor-product rule samples an element, or a curve's segment. */
export function quadraturePoints([a, b, c, d]: Point[], abscissae: number[], isCurve: boolean): Point[] {
  return (isCurve ? [0] : abscissae).flatMap((t) => abscissae.map((s) => mix(mix(a, b, s), mix(d, c, s), t)));
}

/** The same for a body that must seal: its lines are cut at the grid, and each piece has the rule to itself. */
export function sealingPoints([a, b, c, d]: Point[], abscissae: number[], isCurve: boolean, cellSize: Point): Point[] {
  return (isCurve ? [0] : abscissae).flatMap((t) => {
    const [start, end] = [mix(a, d, t), mix(b, c, t)];
    const crossings = cellSize.flatMap((size, axis) => {
      const [from, to] = [start[axis] / size, end[axis] / size];
      const first = Math.floor(Math.min(from, to)) + 1;
      return sequence(Math.max(0, Math.ceil(Math.max(from, to)) - first), (k) => (first + k - from) / (to - from));
    });
    const cuts = [0, ...crossings.sort((one, other) => one - other), 1];
    return cuts.slice(1).flatMap((cut, k) => abscissae.map((s) => mix(start, end, cuts[k] + s * (cut - cuts[k]))));
  });
}

/** The explicit and one-field couplings touch the fluid at the solid's nodes, whatever rule the scene names. */
export const ruleOf = (method: Method) => (isPointwise(method) ? "vertex" : method.integrals);
