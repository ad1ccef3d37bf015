import { FOUR_POINTS } from "../../mesh/quadratic";
import type { Point } from "../../scene/schema";
import { cutElement, type Vertex } from "./intersection";

/** Takes a point of the grid, in cell counts, with its weight for each corner. */
type AddPoint = (x: number, y: number, weights: Float64Array) => void;

/** An element of a solid: its corners now, in cell counts, and its mass matrix and its measure as drawn. */
interface PlacedElement {
  corners: Point[];
  mass: Float64Array;
  measure: number[];
}

/** Gives the points at which one element samples a grid with this many cells along each axis. */
export type Rule = (element: PlacedElement, cells: number[], add: AddPoint) => void;

const weights = new Float64Array(4);

/** Corner k weighs row k of the element's mass matrix, so the solids' equations see the fluid's value at each node. */
export const interpolation: Rule = ({ corners, mass }, _, add) =>
  corners.forEach(([x, y], corner) => add(x, y, mass.subarray(4 * corner, 4 * corner + 4)));

/** Each corner stands for its share of the element's area. */
export const vertexRule: Rule = ({ corners, mass }, _, add) =>
  corners.forEach(([x, y], corner) => {
    weights.fill(0);
    for (let other = 0; other < 4; other++) weights[corner] += mass[4 * corner + other];
    add(x, y, weights);
  });

/** Four points take the product of a Q1 and a turned Q2 function, of degree 6, exactly. */
const PLACES = FOUR_POINTS.map(([place]) => place);
const SHARES = FOUR_POINTS.map(([, share]) => share);

/** Visits the Gauss points of a quadrilateral in the square of s and t. */
function overQuadrilateral([a, b, c, d]: Vertex[], visit: (s: number, t: number, weight: number) => void): void {
  const twistS = a[2] - b[2] + c[2] - d[2];
  const twistT = a[3] - b[3] + c[3] - d[3];
  for (let j = 0; j < 4; j++) {
    const alongS = b[2] - a[2] + PLACES[j] * twistS;
    const alongT = b[3] - a[3] + PLACES[j] * twistT;
    for (let i = 0; i < 4; i++) {
      const jacobian = alongS * (d[3] - a[3] + PLACES[i] * twistT) - alongT * (d[2] - a[2] + PLACES[i] * twistS);
      const s = a[2] + PLACES[j] * (d[2] - a[2]) + PLACES[i] * alongS;
      const t = a[3] + PLACES[j] * (d[3] - a[3]) + PLACES[i] * alongT;
      visit(s, t, SHARES[i] * SHARES[j] * jacobian);
    }
  }
}

/** Cuts the element along the grid, so that the integrand is one polynomial on each piece. */
export const exactRule: Rule = ({ corners, measure }, cells, add) => {
  function addPoint(s: number, t: number, share: number) {
    weights[0] = (1 - s) * (1 - t);
    weights[1] = s * (1 - t);
    weights[2] = s * t;
    weights[3] = (1 - s) * t;
    const weight = share * (measure[0] + measure[1] * (s - 0.5) + measure[2] * (t - 0.5));
    let x = 0;
    let y = 0;
    for (let corner = 0; corner < 4; corner++) {
      x += weights[corner] * corners[corner][0];
      y += weights[corner] * corners[corner][1];
      weights[corner] *= weight;
    }
    add(x, y, weights);
  }
  for (const { vertices } of cutElement(corners, [1, 1], cells)) {
    for (let next = 1; next + 1 < vertices.length; next += 2) {
      const last = vertices[Math.min(next + 2, vertices.length - 1)];
      overQuadrilateral([vertices[0], vertices[next], vertices[next + 1], last], addPoint);
    }
  }
};
