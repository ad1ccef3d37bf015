import { expect, test } from "vitest";
import { cavity, disc } from "../../solver/checks/support/scenes";
import { readScene } from "../../solver/scene/read";
import { inPageWords, withNamesKept } from "./names";

const scene = readScene(cavity);
const [plain] = scene.bodies;
const ring = { ...plain, shape: "ring", radius: undefined, innerRadius: 0.2, outerRadius: 0.1 };
const load = { at: disc.center, force: [1, 0], from: 2, until: 1 };

test.each([
  [{ bodies: [plain, ring] }, "Ring 1, inner radius: must be less than the outer radius of 0.1."],
  [{ bodies: [{ ...plain, name: "Cell", loads: [load] }] }, /^Cell, load 0, until time: must be later/],
  [{ bodies: [{ ...plain, center: [0.5, NaN] }] }, /^Disc 0, centre: /],
  [{ box: { ...scene.box, cells: [0, 4] } }, /^Box, cells: must be at least 1/],
  [{ fluid: { ...scene.fluid, force: [0, "2*myRate"] } }, /^Fluid, body force: at character 3 \("myRate"\)/],
  [{ bodies: [{ ...plain, rigid: true, motion: { x: "t" }, pins: [disc.center] }] }, /^Disc 0, pin: .* set its pivot/],
  [{ timeStep: -1 }, /^Time step: must be greater than 0/],
  [{ sources: [{ at: [0.5, 0.5], rate: -1 }] }, /^Sink 0, rate: fluid leaves .* same ramp-up time .* Poisson ratio/],
])("a refusal names the place as the page does: %#", (changes, message) => {
  const edited = { ...scene, ...changes };
  expect.assertions(1);
  try {
    readScene(edited);
  } catch (error) {
    expect(inPageWords(error, edited)).toMatch(message);
  }
});

test.each([
  ["Flag", "Flag 1"],
  ["Flag 7", "Flag 1"],
  ["NACA 0012", "NACA 0012 #1"],
  ["NACA 0012 #1", "NACA 0012 #2"],
])("a copy of %s is named %s", (name, expected) => {
  const [first, copy] = [1, 2].map(() => ({ ...plain, name }));
  expect(withNamesKept("bodies", [first, copy], copy).map((body) => body.name)).toEqual([name, expected]);
});
