import fc from "fast-check";
import { expect, test } from "vitest";
import { cyclic, signedArea, turn } from "../../scene/shape/geometry";
import { cutElement } from "./intersection";

const areaOf = (pieces, first) =>
  pieces.reduce((sum, { vertices }) => sum + signedArea(vertices.map((vertex) => vertex.slice(first, first + 2))), 0);

test("a diamond on a grid vertex falls into four triangles", () => {
  const pieces = cutElement([[2, 0.5], [3, 1], [2, 1.5], [1, 1]], [2, 1], [4, 4]); // prettier-ignore
  expect(pieces.map(({ cell }) => `${cell}`)).toEqual(["0,0", "0,1", "1,0", "1,1"]);
  for (const piece of pieces) expect([areaOf([piece], 0), areaOf([piece], 2)]).toEqual([0.25, 0.25]);
});

test("the pieces of a convex element, even one that reaches beyond the box, tile it and keep to their cells", () => {
  const place = fc.integer({ min: -40, max: 120 }).map((value) => value / 16);
  const property = fc.property(fc.array(fc.tuple(place, place), { minLength: 4, maxLength: 4 }), (corners) => {
    fc.pre(corners.every((corner, index) => turn(cyclic(corners, index - 1), corner, cyclic(corners, index + 1)) > 0));
    const pieces = cutElement(corners, [1, 1], [5, 5]);
    expect(areaOf(pieces, 0)).toBeCloseTo(signedArea(corners), 9);
    expect(areaOf(pieces, 2)).toBeCloseTo(1, 9);
    for (const { cell, vertices } of pieces) {
      for (const vertex of vertices) {
        const offsets = cell.map((index, axis) => Math.min(Math.max(vertex[axis], 0), 5) - index - 0.5);
        expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(0.5 + 1e-9);
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
