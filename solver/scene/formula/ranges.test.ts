import fc from "fast-check";
import { expect, test } from "vitest";
import { seeded } from "../../checks/support/scenes";
import { functionOf } from ".";
import { functions, operators } from "./operations";
import { rangeOver } from "./ranges";
import { timeScalesOf } from "./survey";

const counts = [...[...operators.keys()].map((name) => [name, 2]), ...[...functions].map(([name, [n]]) => [name, n])];
const quarters = fc.integer({ min: -20, max: 20 }).map((count) => count / 4);
const line = fc.oneof(
  quarters,
  fc.tuple(quarters, quarters).map(([slope, offset]) => ["+", ["*", slope, "t"], offset]),
);

test.each(counts)("the range of %s holds every value in the span", (name, count) => {
  const holds = (first, second, from, length) => {
    const tree = [name, first, second].slice(0, count + 1);
    const [low, high] = rangeOver(tree, [from, from + length]);
    const values = Array.from({ length: 33 }, (_, k) => functionOf(tree)(from + (k * length) / 32));
    // A negative number has a power only where that is whole.
    const isSporadic = name === "^" && values.some(Number.isNaN);
    return isSporadic || !values.some((value) => value < low - 1e-9 || value > high + 1e-9);
  };
  fc.assert(fc.property(line, line, quarters, fc.constantFrom(0.01, 0.3, 2), holds), seeded(300));
});

test("the survey's work grows with a formula's length, not with its square", () => {
  const [count, minimum] = functions.get("min");
  function callsFor(length) {
    let calls = 0;
    functions.set("min", [count, (a, b) => (calls++, minimum(a, b))]);
    timeScalesOf(`min(1, ${Array.from({ length }, (_, k) => `min(t, ${k + 2})`).join()})`, [1, 1]);
    functions.set("min", [count, minimum]);
    return calls;
  }
  expect(callsFor(160) / callsFor(20)).toBeLessThan(12);
});
