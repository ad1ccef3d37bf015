import { describe, expect, test } from "vitest";
import { deltaKernel, latticeOf, wendlandKernel } from "./lattice";
import { dot } from "../../algebra/vectors";

const [columns, rows] = [13, 9];
const inside = [[4.3, 3.7], [6, 4], [8.91, 5.5]]; // prettier-ignore
const atSides = [[0, 0], [0.4, 5.2], [11.7, 7.9], [14, -1]]; // prettier-ignore
const sampled = (f) =>
  Float64Array.from({ length: columns * rows }, (_, at) => f(at % columns, Math.floor(at / columns)));
const total = (values) => values.reduce((sum, value) => sum + value);
const wavy = (x, y) => Math.sin(x + y * y);

/** Reads and spreads as the kernels do, with a mass matrix of 1. */
function readerAt(kernel, points, wraps = [false, false]) {
  const { rule, coefficientsOf } = latticeOf(kernel, [columns, rows], wraps);
  const stencils = points.map(([x, y]) => {
    const stencil = new Float64Array(columns * rows);
    const add = (column, row, [weight]) => (stencil[2 * (row * columns + column)] += weight);
    rule({ corners: [[x / 2, y / 2]], mass: [1, 0, 0, 0] }, [], add);
    return stencil;
  });
  return {
    read: (values) => stencils.map((stencil) => dot(stencil, coefficientsOf(values))),
    spread: (forces) =>
      coefficientsOf(
        stencils[0].map((_, node) =>
          dot(
            forces,
            stencils.map((stencil) => stencil[node]),
          ),
        ),
      ),
  };
}

describe.each([
  ["the delta kernel", deltaKernel],
  ["rescaled Wendland interpolation", wendlandKernel],
])("%s", (_, kernel) => {
  const reader = readerAt(kernel, [...inside, ...atSides]);
  const forces = Float64Array.of(3, -1, 0.5, 2, 7, -4, 1);

  test("reads a constant exactly, at the sides too", () => {
    for (const value of reader.read(sampled(() => 2.5))) expect(value).toBeCloseTo(2.5, 7);
  });

  test("reads across a seam as it does anywhere else", () => {
    const wave = (shift) => sampled((x, y) => Math.sin((2 * Math.PI * (x + shift)) / columns + y));
    const endless = readerAt(kernel, [[12.6, 4.2], [5.6, 4.2], [-13.4, 4.2]], [true, false]); // prettier-ignore
    const [atSeam, , aLapBack] = endless.read(wave(0));
    expect(atSeam).toBeCloseTo(endless.read(wave(7))[1], 7);
    expect(aLapBack).toBeCloseTo(atSeam, 7);
  });

  test("spreads the whole force, and does the work that it reads", () => {
    const load = reader.spread(forces);
    expect(total(load)).toBeCloseTo(total(forces), 6);
    expect(dot(load, sampled(wavy))).toBeCloseTo(dot(forces, reader.read(sampled(wavy))), 6);
  });
});

test("the delta kernel reads a linear flow exactly but smooths a rough one, and Wendland's does the opposite", () => {
  const linear = (x, y) => 2 * x - y;
  const errors = (kernel, f, points) =>
    [...readerAt(kernel, points).read(sampled(f))].map((value, k) => Math.abs(value - f(...points[k])));
  expect(Math.max(...errors(deltaKernel, linear, inside))).toBeLessThan(1e-12);
  expect(errors(deltaKernel, wavy, [[6, 4]])[0]).toBeGreaterThan(1e-3);
  expect(Math.max(...errors(wendlandKernel, linear, inside))).toBeGreaterThan(1e-4);
  expect(errors(wendlandKernel, wavy, [[6, 4]])[0]).toBeLessThan(1e-6);
});
