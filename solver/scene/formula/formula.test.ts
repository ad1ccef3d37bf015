import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { cavity, disc, refusal, seeded } from "../../checks/support/scenes";
import { presets } from "../../presets";
import { readLink, writeLink } from "../link";
import { readScene } from "../read";
import { valueOf } from ".";
import { FormulaError, parseFormula } from "./parse";
import { peakOf, timeScalesOf } from "./survey";

const withLid = (speed) => readScene({ ...cavity, sides: { top: { type: "wall", speed } } });

test.each([
  ["1 + 2*3 - 4/8", 6.5],
  ["-2^2", -4],
  ["2^3^2", 512],
  ["2^-1 * 4", 2],
  ["8/4/2 - 1 - 1", -1],
  ["1e-1 + .5 + 2.", 2.6],
  ["(t > 1) + (t <= 1) + (s == 0.5) + (s != 0.5) + (1 + 1 < 3)", 3],
  ["(1<t<3) + 2*(0.25<t<0.45) + 4*(3 > t >= 2 > s) + 8*(t == 2 == 4*s)", 13],
  ["(t > 1 == 0) + 2*(t > 3 == 0) + 4*(1 < t < 3 == 1)", 6],
  ["((0.25<t)<0.45) + 2*(1 < t + (0<s<1))", 2],
  ["min(2*t,1,3-s) + max(0,1-t) + min(t, 0, 25)", 1],
  ["mod(-1, 3) + floor(-0.5) + abs(-2)", 3],
  ["min(3, 2, 1) + max(t, s)", 3],
  ["atan2(1, 0) / PI + log(exp(T)) + sqrt(9) + tanh(0) + tan(0) + cos(0)", 6.5],
  ["2 × sin(π ÷ 2) − t**2", -2],
])("%s is %d", (text, value) => expect(valueOf(text, { t: 2, s: 0.5 })).toBeCloseTo(value, 12));

test.each([
  ["min(t, 0,25)", 9, 0.25],
  ["min(t,0,25)", 8, 0.25],
  ["min(t,0,05*s)", 8, 0.025],
  ["min(t, 1,5, 3)", 9, 1.5],
  ["max(t,1,5)", 8, 5],
  ["min(0,5*t, s)", 6, 0],
  ["max(0,1-t, t-2)", 6, 0],
])("the comma in %s is queried as it is typed, and a stored scene opens", (text, character, value) => {
  expect(() => parseFormula(text, undefined, true)).toThrow(new RegExp(`character ${character} .*decimal`));
  expect(valueOf(withLid(text).sides.top.speed, { t: 2, s: 0.5 })).toBeCloseTo(value, 12);
});

test.each([
  ["1 + sin(2*t", /character 8 .*never closed/],
  ["1 + t)", /character 6 .*never opened/],
  ["2t", /character 2 .*operator is missing/],
  ["1 + * 2", /character 5 /],
  ["1 +", /at the end/],
  ["sinn(t)", /character 1 .*"sinn" is not known.*functions are/],
  ["2*x", /character 3 .*"x" is not known.*s, t and pi/],
  ["sin t", /needs brackets/],
  ["atan2(t)", /takes two values, but has 1/],
  ["0,5*t", /decimals with a point/],
  ["sin(0,5*t)", /character 6 .*decimal/],
  [`${"0<(".repeat(30)}t${")<1".repeat(30)}`, /within another/],
  ["t = 1", /"=" is not known/],
  ["1/0", /not a finite number/],
  ["1,500", /ambiguous/],
  ["constructor(1)", /not known/],
  ["t.constructor", /character 2 /],
  [`${"(".repeat(100)}t${")".repeat(100)}`, /nested too deeply/],
  [`${"-".repeat(100)}t`, /nested too deeply/],
  [`${"t+".repeat(2000)}t`, /too long/],
  [[1], /number or a formula/],
])("the reader refuses %.20s, with its key and its place", (speed, message) => {
  expect(refusal(() => withLid(speed))).toMatch(/^sides\.top\.speed: /);
  expect(refusal(() => withLid(speed))).toMatch(message);
});

test("numbers in quotes stay numbers, and the longest formula runs", () => {
  expect(withLid("0,5").sides.top.speed).toBe(0.5);
  expect(valueOf(withLid(`${"t+".repeat(1999)}t`).sides.top.speed, { t: 1 })).toBe(2000);
});

test("any text is a formula or a FormulaError", () => {
  const word = fc.constantFrom(..."t s 1 2.5 ( ) , + - * / ^ < >= sin min pi e _ π ' [ ; 😀".split(" "), " ");
  fc.assert(
    fc.property(fc.array(word, { maxLength: 9 }), (words) => {
      let outcome;
      try {
        parseFormula(words.join(""));
        outcome = typeof valueOf(words.join(""), {});
      } catch (error) {
        outcome = error instanceof FormulaError && "refused";
      }
      expect(["number", "refused"]).toContain(outcome);
    }),
    seeded(2000),
  );
});

describe("in a link", () => {
  const overridden = (parameter) => readLink(`#preset=disc-in-cavity&${parameter}`, presets).scene;

  test.each([
    "1+0.5*sin(t)",
    "1%2B0.5*sin(t)",
    "1 + 0.5 * sin (t)",
    "1+%2B+0.5*sin(t)",
    "(t>=0)+0.5*sin(t)",
    "1+0.5",
    "1+%2B+0.5+*+sin+(t)",
    "1e+0+.5",
  ])("%s keeps its plus", (text) =>
    expect(valueOf(overridden(`sides.top.speed=${text}`).sides.top.speed, { t: Math.PI / 2 })).toBe(1.5),
  );

  test("a plus also stays within a list, an object and a study's values, but not in a name", () => {
    expect(overridden('fluid.force=["1+0.5*t",0]').fluid.force).toEqual(["1+0.5*t", 0]);
    expect(overridden('sides.top={type:"wall",speed:"1+t"}').sides.top.speed).toBe("1+t");
    expect(readLink("#vary=sides.top.speed=1+0.5*t;+2", presets).view.vary).toBe("sides.top.speed=1+0.5*t;2");
    expect(overridden("bodies.0.name=Disc+1+2").bodies[0].name).toBe("Disc 1 2");
  });

  test("a space is not taken for a plus", () =>
    expect(() => overridden("sides.top.speed=sin(2%20pi%20t)")).toThrow(/operator is missing/));

  test("a study's numbers are not run together", () =>
    expect(readLink("#vary=density%20=1%202;%203", presets).view.vary).toBe("density=1 2;3"));

  test("a pair splits at its own comma", () =>
    expect(overridden("fluid.force=max(x,y),2").fluid.force).toEqual(["max(x,y)", 2]));

  test("a whole scene comes back as it was", () => {
    const scene = readScene({ ...cavity, bodies: [{ ...disc, rigid: true, motion: { x: "0.1*sin(t) + (t > 1)" } }] });
    expect(readLink(writeLink({ scene }, presets), presets).scene).toEqual(scene);
  });
});

test.each([1e-4, 1, 1e3])("a survey finds periods and peaks in a unit of time of %d", (unit) => {
  const box = [1, 1];
  const pulse = `(1 + 0.5*sin(2*pi*t/${unit})) * tanh(t/${unit}) * 4*s*(1 - s)`;
  expect(timeScalesOf(pulse, box).map((time) => Math.round(time / unit))).toEqual([1, expect.closeTo(6, -0.5)]);
  expect(peakOf(pulse, "value", box)).toBeCloseTo(1.5, 1);
  expect(peakOf(`3*t/${unit}`, "rate", box) * unit).toBeCloseTo(3, 2);
  const wave = `sin(2*pi*(3*s - t/${unit}))`;
  expect(peakOf(wave, "free sway", box) * unit).toBeCloseTo((2 * Math.PI) / (6 * Math.PI) ** 2, 1.7);
  // At a steady acceleration, it is the speed once the box is crossed.
  expect(peakOf(`t/${unit}^2`, "value", box) * unit).toBeCloseTo(1, 0);
});

test.each([
  [{ sides: { left: { type: "periodic" } } }, /^sides\.left\.type: .*sides\.right must be periodic/],
  [{ bodies: [{ ...disc, motion: { x: "t" } }] }, /^bodies\.0\.motion: .*rigid/],
  [{ bodies: [{ ...disc, active: { stretch: 1 } }] }, /^bodies\.0\.active: .*leaflet, ring, membrane/],
  [{ bodies: [{ ...disc, anchor: "all", spin: 1 }] }, /^bodies\.0\.spin: .*motion/],
])("%j is refused", (changes, message) => expect(refusal(() => readScene({ ...cavity, ...changes }))).toMatch(message));
