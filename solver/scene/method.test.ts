import { expect, test } from "vitest";
import { applyOverrides } from "./link/overrides";
import { additions, defaultMethod, hasAddition, isDefaultMethod, meshRatioOf, needsLab } from "./method";
import { readScene } from "./read";
import { writeScene } from "./write";

const sceneWith = (method) =>
  readScene({ version: 1, box: { size: [1, 1], cells: [4, 4] }, fluid: { density: 1, viscosity: 1 }, method });
const paper = { integrals: "vertex", preconditioner: "triangular", timeScheme: "backward-euler", stress: "linear" };

test("a published scene takes the paper's choices and no addition, from a file or from a link's key", () => {
  const overridden = applyOverrides(sceneWith({}), [["method.published", "true"]]);
  for (const { method } of [sceneWith({ Published: "TRUE" }), overridden]) {
    expect(method).toMatchObject(paper);
    expect(additions.filter((name) => hasAddition(method, name))).toEqual([]);
    expect(meshRatioOf(method)).toBeCloseTo(0.4 / 96 / (1 / 32), 12);
  }
  expect(applyOverrides(overridden, [["method.published", "false"]]).method).toMatchObject(defaultMethod);
});

test.each([
  { published: true },
  { published: true, integrals: "gauss", timeScheme: "bdf2", stabiliser: true },
  { published: true, coupling: "explicit" },
  { published: true, multiplier: "p0-bubble", meshRatio: 1 },
  { coupling: "loose" },
  { timeScheme: "backward-euler", stress: "linear", guards: false },
])("%j is written as it was given, and reads back the same", (method) => {
  const scene = sceneWith(method);
  expect(scene.method).toMatchObject(method);
  expect(writeScene(scene).method).toEqual(method);
  expect(readScene(writeScene(scene))).toEqual(scene);
});

test("the paper's method with the default's additions and choices is the default", () => {
  const all = Object.fromEntries(additions.map((name) => [name, name !== "skin"]));
  const { method } = sceneWith({ published: true, ...defaultMethod, ...all });
  expect([isDefaultMethod(method), needsLab(method)]).toEqual([true, false]);
  expect(additions.filter((name) => isDefaultMethod({ ...method, [name]: false }))).toEqual([
    "warmStart",
    "exactMass",
    "skin",
  ]);
});
