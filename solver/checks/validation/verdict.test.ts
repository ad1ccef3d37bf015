import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { atMost, converges } from "./case";
import { cases } from "./cases";
import { headline } from "./document";
import { knownMisses } from "./known-misses";
import { judge } from "./verdict";

test.each([
  ["halves", [0.04, -0.02, 0.01], {}, true],
  ["stalls once", [0.08, 0.02, 0.019], {}, false],
  ["grows at first", [0.02, 0.04, 0.001], {}, false],
  ["is within the solver's tolerance", [1e-6, 5e-5, 9e-5], {}, true],
  ["leaves the solver's tolerance", [1e-6, 5e-5, 4e-4], {}, false],
  ["is below the method's order", [0.04, 0.02, 0.01], { order: 2 }, false],
  ["is not a number", [0.04, 0.02, NaN], {}, false],
])("an error that %s", (_, errors, claim, passed) => {
  expect(converges("error", [8, 16, 32], errors, claim)).toMatchObject([{ passed }]);
});

test("a known miss stays a miss, and is a surprise only when it ends", () => {
  const misses = [{ number: 1, quantities: ["leak"], why: "" }];
  const leak = (size) => [atMost("leak", size, 1)];
  expect(judge(1, leak(2), false, misses)).toMatchObject({ rows: [{ passed: false, known: true }], surprises: [] });
  expect(judge(1, leak(0), false, misses).surprises).toEqual([expect.stringContaining("no longer misses")]);
  expect(judge(1, leak(2), true, misses).surprises).toEqual([expect.stringContaining("a new miss")]);
  expect(judge(2, leak(2), false, misses).surprises).toEqual([expect.stringContaining("a new miss")]);
});

test("the docs list every known miss, and the README counts them", () => {
  const [document, readme] = ["docs/validation.md", "README.md"].map((file) => readFileSync(file, "utf8"));
  for (const { number, why, quick } of knownMisses) {
    expect(cases.map((subject) => subject.number)).toContain(number);
    if (!quick) expect(document).toContain(why);
  }
  expect(readme).toContain(headline(document));
});
