import { expect, test } from "vitest";
import { cavity } from "../../solver/checks/support/scenes";
import { readScene } from "../../solver/scene/read";
import { indicesOver, noteEdit, noteOrigin } from "./origins";

const [disc] = readScene(cavity).bodies;
const discsAt = (...places) => ({ bodies: places.map((x) => ({ ...disc, center: [x, 0.5] })) });
const discretisation = { meshes: Array(2).fill({ nodes: [], outlines: [] }) };

test.each([
  ["drawn in place of a deleted one has no past", [discsAt(1), discsAt(1, 3)], [0, -1]],
  ["that is moved keeps its past", [discsAt(1, 2.5), discsAt(1, 3)], [0, 1]],
])("in a pause, a disc %s", (_, edits, expected) => {
  const [first, second, scene] = [{ time: 1 }, { time: 2 }, edits.at(-1)];
  noteOrigin([first], discsAt(1, 2), discretisation);
  for (const edit of edits) noteEdit(edit, first);
  expect(indicesOver([first], scene)(first)).toEqual(expected);
  noteOrigin([second], scene, discretisation, first);
  expect([first, second].map(indicesOver([first, second], scene))).toEqual([expected, [0, 1]]);
});
