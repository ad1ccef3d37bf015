import { expect, test } from "vitest";
import { elementGeometry } from "../../model/solid/element";
import { exactRule, interpolation, vertexRule } from "./quadrature";

// prettier-ignore
const diamond = [[2, 1], [3, 2], [2, 3], [1, 2]];

/** The integral of f against each corner's shape function. */
function integrate(rule, corners, f) {
  const { mass, measure } = elementGeometry(corners, false);
  const sums = [0, 0, 0, 0];
  const add = (x, y, weights) => weights.forEach((weight, k) => (sums[k] += weight * f(x, y)));
  rule({ corners, mass: Float64Array.from(mass), measure }, [4, 4], add);
  return sums;
}

const total = (sums) => sums.reduce((a, b) => a + b);

test("the exact rule integrates across the kinks at grid lines, and the vertex rule does not", () => {
  const kinked = (x, y) => Math.abs(x - 2) * (y - 2) ** 2 * (1 + Math.abs(x - 2));
  // Over the triangle x, y > 0, x + y < 1, the integral of x^a y^b is a! b! / (a + b + 2)!.
  expect(total(integrate(exactRule, diamond, kinked))).toBeCloseTo(4 * (2 / 120 + 4 / 720), 12);
  expect(total(integrate(vertexRule, diamond, kinked))).toBe(0);
});

test("on an uneven element, all rules take a constant exactly, and two of them a linear flow", () => {
  const corners = [[0.3, 0.2], [2.6, 0.7], [3.1, 2.4], [0.8, 3.3]]; // prettier-ignore
  const { mass } = elementGeometry(corners, false);
  const expectExact = (rule, f) =>
    integrate(rule, corners, f).forEach((sum, row) =>
      expect(sum).toBeCloseTo(total(corners.map((corner, column) => mass[4 * row + column] * f(...corner))), 10),
    );
  for (const rule of [exactRule, interpolation, vertexRule]) expectExact(rule, () => 1);
  for (const rule of [exactRule, interpolation]) expectExact(rule, (x, y) => 2 * x - y);
});
