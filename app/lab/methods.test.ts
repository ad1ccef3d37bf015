import { expect, test } from "vitest";
import { defaultMethod } from "../../solver/scene/method";
import { choiceKeys, choices, readMethod, writeMethod } from "./methods";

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
