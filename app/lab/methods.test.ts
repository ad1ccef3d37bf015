import { expect, test } from "vitest";
import { refusalOf } from "../../solver/lab/support";
import { defaultMethod } from "../../solver/scene/method";
import { choiceKeys, choices, readMethod, withChoice, writeMethod } from "./methods";

test("every option comes back from a link, so no two share a word", () => {
  for (const key of choiceKeys) {
    for (const option of Object.keys(choices[key].options)) {
      const method = { ...defaultMethod, [key]: option, meshRatio: 0.5 };
      expect(readMethod(writeMethod(method))).toEqual(method);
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
      expect(refusalOf({ method, bodies: [] })).toBeUndefined();
    }
  }
});
