import { largestEigenvalue } from "../algebra/lanczos";
import { type Blocks, factorise, product, scaledMatrix } from "../algebra/sparse";
import { scaled } from "../algebra/vectors";
import { quadratic, THREE_POINTS } from "../mesh/quadratic";
import type { Method, Point } from "../scene/schema";
import { sequence } from "../scene/shape/geometry";

// The numerical inf-sup test of Alshehri, Boffi and Gastaldi, for one component on a solid that is a unit square:
//
//   beta = inf over mu of sup over (v, Y) of (mu, v - Y) / (|(v, Y)|_1 h |mu|_0).
//
// With N the matrix of the H1 norm, B that of the constraint and W = h² M, beta² is the least eigenvalue of
// B N⁻¹ Bᵀ mu = beta² W mu.

/** Elements along a side of the solid, on the five meshes. */
export const INF_SUP_MESHES = [4, 6, 8, 12, 16];
/** How far the solid's corner lies from the grid's, in cells, so that their lines do not meet. */
const OFFSET: Point = [0.37, 0.29];
/** Added to the eigenvalues, so that the system can be factorised in any order. */
const SHIFT = 1e-8;

/** A function on a square is one along x times one along y. `name` is the same in every square that it reaches. */
interface Shape {
  name: string;
  factors: ((x: number) => number)[];
}

type Interval = [from: number, length: number];

/** All are polynomials, of degree 2 at most, whose slope a difference gives exactly. */
const slopeOf = (f: Shape["factors"][0]) => (x: number) => (f(x + 1) - f(x - 1)) / 2;

/** Of the product of two shapes over a rectangle, with that of their gradients for the H1 norm. */
function integral(a: Shape, b: Shape, over: Interval[], withGradients = false): number {
  const along = (axis: number, of = (f: Shape["factors"][0]) => f) => {
    const [[from, length], f, g] = [over[axis], of(a.factors[axis]), of(b.factors[axis])];
    return THREE_POINTS.reduce(
      (sum, [t, weight]) => sum + weight * length * f(from + t * length) * g(from + t * length),
      0,
    );
  };
  return along(0) * along(1) + (withGradients ? along(0, slopeOf) * along(1) + along(0) * along(1, slopeOf) : 0);
}

/** The Lagrange functions of a degree on a square, which is this one of its grid. */
function shapesOn(square: Interval[], place: number[], degree: number, name: string): Shape[] {
  const shape = (node: number, t: number) => [1, node ? t : 1 - t, quadratic(node, t)][degree];
  return sequence((degree + 1) ** 2, (index) => {
    const nodes = [index % (degree + 1), Math.floor(index / (degree + 1))];
    return {
      name: `${name} ${nodes.map((node, axis) => node + Math.max(degree, 1) * place[axis])}`,
      factors: square.map(
        ([from, length], axis) =>
          (x: number) =>
            shape(nodes[axis], (x - from) / length),
      ),
    };
  });
}

/** On `count` x `count` elements, which are `meshRatio` cells wide. With a ratio of 0, v is left out, as in the paper. */
export function infSupConstant(space: Method["multiplier"], count: number, meshRatio: number): number {
  const [h, cell] = [1 / count, 1 / count / meshRatio];
  const numbers = new Map<string, number>();
  const block = (shapes: Shape[], entryOf: (a: Shape, b: Shape) => number): Blocks => ({
    size: shapes.length,
    unknowns: Int32Array.from(shapes, ({ name }) => numbers.get(name) ?? numbers.set(name, numbers.size).size - 1),
    entries: Float64Array.from(shapes.flatMap((a) => shapes.map((b) => entryOf(a, b)))),
  });
  const [system, weights]: Blocks[][] = [[], []];
  const cells = new Map<string, Blocks>();

  for (const place of sequence(count * count, (element) => [element % count, Math.floor(element / count)])) {
    const square = place.map((line): Interval => [line * h, h]);
    const solid = [
      ...shapesOn(square, place, 1, "Y"),
      ...(space === "p0-bubble" ? [shapesOn(square, place, 2, "b")[4]] : []),
    ];
    const multipliers = shapesOn(square, place, Number(space === "q1"), "mu");
    const constraint = (others: Shape[], over: Interval[]) =>
      block([...multipliers, ...others], (a, b) =>
        others.includes(a) === others.includes(b) ? 0 : integral(a, b, over),
      );
    system.push(block(solid, (a, b) => integral(a, b, square, true)));
    system.push(constraint(solid, square));
    weights.push(block(multipliers, (a, b) => h * h * integral(a, b, square)));
    if (!meshRatio) continue;

    const [columns, rows] = place.map((line, axis) => {
      const [first, last] = [line, line + 1].map((edge) => Math.floor(edge * meshRatio + OFFSET[axis]));
      return sequence(last - first + 1, (k) => first + k);
    });
    for (const at of columns.flatMap((column) => rows.map((row) => [column, row]))) {
      const own = at.map((line, axis): Interval => [(line - OFFSET[axis]) * cell, cell]);
      const fluid = shapesOn(own, at, 2, "v");
      const shared = own.map(([from], axis): Interval => {
        const start = Math.max(from, square[axis][0]);
        return [start, Math.min(from + cell, square[axis][0] + h) - start];
      });
      system.push(constraint(fluid, shared));
      cells.set(`${at}`, cells.get(`${at}`) ?? block(fluid, (a, b) => integral(a, b, own, true))); // prettier-ignore
    }
  }

  system.push(...cells.values(), ...scaledMatrix(weights, -SHIFT));
  const solve = factorise(system, new Float64Array(numbers.size).fill(1));
  const weigh = (vector: Float64Array) => product(weights, vector);
  const inverse = largestEigenvalue((vector) => scaled(solve(weigh(vector)), -1), weigh, numbers.size);
  return Math.sqrt(Math.max(1 / inverse - SHIFT, 0));
}
