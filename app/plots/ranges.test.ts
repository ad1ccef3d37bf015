import fc from "fast-check";
import { expect, test } from "vitest";
import { drawable, extent, rounded, thinned, ticks } from "./ranges";

test("any two values that a run can report give an axis that holds them, with a few ticks", () => {
  const value = fc.float({ noNaN: true, noDefaultInfinity: true });
  const holds = fc.property(value, value, (a, b) => {
    const [min, max] = rounded(drawable([Math.min(a, b), Math.max(a, b)]));
    expect(min).toBeLessThanOrEqual(Math.min(a, b) + 1e-30);
    expect(max).toBeGreaterThanOrEqual(Math.max(a, b));
    expect(ticks([min, max], 5).length).toBeGreaterThanOrEqual(2);
    expect(ticks([min, max], 5).length).toBeLessThanOrEqual(6);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});

test("a plot of nothing has an axis all the same", () => {
  expect(drawable(extent([], 1))).toEqual([0, 1]);
});

test("thinning a long curve keeps its order, its ends and a spike of one step", () => {
  const points = Array.from({ length: 20_000 }, (_, step) => [step, step === 12_345 ? 9 : Math.sin(step)]);
  const kept = thinned(points, 1000);
  expect(kept.length).toBeLessThan(1010);
  expect(kept).toContainEqual([12_345, 9]);
  expect(kept).toEqual(kept.toSorted((a, b) => a[0] - b[0]));
  expect(extent(kept, 0)).toEqual([0, 19_999]);
});
