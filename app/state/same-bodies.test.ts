import { expect, test } from "vitest";
import { cavity } from "../../solver/checks/support/scenes";
import { readScene } from "../../solver/scene/read";
import { formerIndices } from "./same-bodies";

const [plain] = readScene(cavity).bodies;
const at = (x, changes = {}) => ({ ...plain, center: [x, 0.5], ...changes });

test.each([
  ["a deletion and a slider", [at(1), at(2)], [at(2, { name: "Disc 1", density: 7 })], [1]],
  ["a deletion among namesakes", [1, 2, 3].map((x) => at(x, { name: "Cell" })), [at(3, { name: "Cell" })], [2]],
  ["a deletion and a newcomer", [at(1), at(2)], [at(2, { name: "Disc 1" }), at(3, { name: "Disc 2" })], [1, -1]],
  ["an undone deletion", [at(2, { name: "Disc 1" })], [at(1), at(2)], [-1, 0]],
  ["a disc that becomes an obstacle", [at(1), at(2)], [at(1, { anchor: "all" }), at(2)], [0, 1]],
  ["another shape in a disc's place", [at(1)], [at(1, { shape: "ring" })], [-1]],
])("bodies are told again after %s", (_, before, after, expected) => {
  expect(formerIndices({ bodies: before }, { bodies: after })).toEqual(expected);
});
