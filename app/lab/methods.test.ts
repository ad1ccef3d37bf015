import { expect, test } from "vitest";
import { refusalOf } from "../../solver/scene/method-limits";
import { additions, choiceKeys, completeMethod, defaultMethod, isDefaultMethod } from "../../solver/scene/method";
import { choices, describeBeside, describeMethod, readMethod, withChoice, withSwitch, writeMethod } from "./methods";

test("every option comes back from a link, so no two share a word", () => {
  for (const key of choiceKeys) {
    for (const option of Object.keys(choices[key].options)) {
      for (const start of [{}, { published: true }]) {
        const method = { ...completeMethod(start), [key]: option, meshRatio: 0.5, tolerance: 1e-7 };
        expect(readMethod(writeMethod(method))).toEqual(method);
      }
    }
  }
});

test("released links keep their meaning, and words that mean nothing are passed over", () => {
  expect(readMethod("default")).toEqual(defaultMethod);
  expect(readMethod("aitken,vertex,2")).toEqual({
    ...defaultMethod,
    coupling: "aitken",
    integrals: "vertex",
    meshRatio: 2,
  });
  expect(readMethod("constructor,,1e-9,Infinity")).toEqual(defaultMethod);
});

test("no two choices in a row give a method that the solver refuses, and the later one stands", () => {
  const all = choiceKeys.flatMap((key) => Object.keys(choices[key].options).map((value) => [key, value]));
  for (const first of all) {
    for (const [key, value] of all) {
      const method = withChoice(withChoice(defaultMethod, ...first), key, value);
      expect(method[key]).toBe(value);
      expect(refusalOf({ method, bodies: [], sides: {} })).toBeUndefined();
    }
  }
});

test("the switches and the choices lead from the paper to the default, and each stage has a link and a name", () => {
  let method = readMethod("published");
  expect(describeMethod(method)).toBe("As published");
  expect(describeMethod(withSwitch(method, "areaPenalty", true))).toBe("Paper + Area penalty");
  expect(describeMethod(readMethod("q1,no-stabiliser"))).toBe("Pressure: Q1, continuous · No stabiliser");
  expect([describeMethod(readMethod("skin")), writeMethod(readMethod("skin"))]).toEqual(["Skin", "skin"]);
  for (const name of additions.filter((other) => other !== "skin")) {
    method = withSwitch(method, name, true);
    expect(readMethod(writeMethod(method))).toEqual(method);
    expect(isDefaultMethod(method)).toBe(false);
  }
  for (const key of choiceKeys) method = withChoice(method, key, defaultMethod[key]);
  expect(describeMethod(method)).toBe("Default method");
  expect(withSwitch(withSwitch(defaultMethod, "guards", false), "guards", true)).toEqual(defaultMethod);
});

test.each([
  ["published,exact,p0,0.25", "published,exact,p0-bubble,0.25", "Multiplier: P0", "Multiplier: P0 with bubbles"],
  ["triangular,no-areaPenalty", "triangular", "No area penalty", "Area penalty"],
  ["robin-neumann", "backward-euler", "Explicit Robin-Neumann", "Implicit multiplier"],
  ["published", "published,traction-free", "As published", "Paper + Traction-free"],
  ["exact,0.5", "vertex", "Exact intersection · Mesh ratio 0.5", "Vertex rule"],
])("side by side, %s and %s are told apart as %s and %s", (first, second, ...captions) => {
  const [a, b] = [first, second].map(readMethod);
  expect([describeBeside(a, b), describeBeside(b, a)]).toEqual(captions);
});
