import { expect, test } from "vitest";
import { meshBody } from "../mesh";
import { presets } from "../presets";
import { readScene } from "../scene/read";
import { sequence } from "../scene/shape/geometry";
import { createSimulation } from "../simulation";
import { surfaceStresses } from "./surface";

const viscosity = 0.3;
const solid = { density: 1, shearModulus: 1 };
const disc = (center, radius = 0.2) => ({ ...solid, shape: "disc", center, radius });
const ring = { ...solid, shape: "ring", center: [0.5, 0.5], innerRadius: 0.4, outerRadius: 0.48 };
const periodic = { left: { type: "periodic" }, right: { type: "periodic" } };

/** The stresses of a given flow on the unit square, with the pressure 1 + 2 x. The bodies move with it. */
function stressesIn(flow, bodies, { sides = {}, shift = 0, retired = -1 } = {}) {
  const n = 48;
  const box = { size: [1, 1], cells: [n, n] };
  const scene = readScene({ version: 1, box, sides, fluid: { density: 1, viscosity }, bodies });
  const meshes = scene.bodies.map((body) => meshBody(body, 1 / n));
  const row = 2 * n + 1;
  const frame = {
    velocity: sequence(row ** 2, (k) => flow((k % row) / (2 * n), Math.floor(k / row) / (2 * n))).flat(),
    pressure: sequence(n * n, (k) => [1 + (2 * ((k % n) + 0.5)) / n, 1 / n, 0]).flat(),
    bodies: meshes.map(({ nodes }, body) => ({
      positions: nodes.map((value, k) => (k % 2 || body > 0 ? value : value + shift)),
      velocities: sequence(nodes.length / 2, (k) => flow(nodes[2 * k], nodes[2 * k + 1])).flat(),
      retired: body === retired,
    })),
  };
  return surfaceStresses(scene, { meshes }, frame);
}

/** A flow round the middle, with an angular velocity that depends on the radius. */
const swirl = (spinAt) => (x, y) => {
  const spin = spinAt(Math.max(0.01, Math.hypot(x - 0.5, y - 0.5)));
  return [(0.5 - y) * spin, (x - 0.5) * spin];
};
const still = () => [0, 0];
const hasValue = ({ pressure, shear }) => pressure !== undefined && shear !== undefined;

test("a disc that turns with its fluid feels no shear, and a linear pressure exactly", () => {
  const [[outline]] = stressesIn(
    swirl(() => 5),
    [disc([0.5, 0.5])],
  );
  expect(outline[0]).toMatchObject({ s: 0, at: [expect.closeTo(0.3, 2), expect.closeTo(0.5, 6)] });
  expect(outline[1].at[1]).toBeLessThan(0.5);
  expect(outline.at(-1)).toEqual({ ...outline[0], s: expect.closeTo(0.4 * Math.PI, 2) });
  for (const { at, pressure, shear } of outline) {
    expect(shear).toBeCloseTo(0, 6);
    expect(pressure).toBeCloseTo(1 + 2 * at[0], 2);
  }
});

test("circular Couette flow has its exact shear on the turning disc and in the ring's hole", () => {
  const couette = swirl((r) => 1 / r ** 2 - 1 / 0.4 ** 2);
  const [[inner], [outside, hole]] = stressesIn(couette, [disc([0.5, 0.5]), ring]);
  // The fluid holds the disc back, and drags the ring anticlockwise, against the hole's s.
  const exact = (r) => (-2 * viscosity) / r ** 2;
  for (const { shear } of inner) expect(Math.abs(shear / exact(0.2) - 1)).toBeLessThan(0.02);
  for (const { shear } of hole) expect(Math.abs(shear / exact(0.4) - 1)).toBeLessThan(0.02);
  expect(hole[0].s).toBe(outside.at(-1).s);
  // The ring comes within a cell of the box's sides.
  expect(hasValue(outside[0])).toBe(false);
  expect(outside.some(hasValue)).toBe(true);
});

test("a membrane has two faces, and hides the fluid beyond it", () => {
  const membrane = { shape: "membrane", center: [0.5, 0.5], radii: [0.2, 0.2], tension: 1 };
  const [[outer, inner], [beside]] = stressesIn(still, [membrane, disc([0.81, 0.5], 0.1)]);
  expect(inner.every(hasValue)).toBe(true);
  expect([outer[0], outer[(outer.length - 1) / 2], beside[0]].map(hasValue)).toEqual([true, false, false]);
});

test("a body that lies within another is dry", () => {
  const [, [outline]] = stressesIn(still, [disc([0.5, 0.5]), disc([0.5, 0.5], 0.1)]);
  expect(outline.some(hasValue)).toBe(false);
});

test("a body that has left has no outline and hides nothing", () => {
  const [gone, [outline]] = stressesIn(still, [disc([0.29, 0.5]), disc([0.7, 0.5])], { retired: 0 });
  expect(gone).toEqual([]);
  expect(outline.every(hasValue)).toBe(true);
});

test("the fluid and other bodies are found across a periodic side, after any number of laps", () => {
  const bodies = [disc([0.7, 0.5]), disc([0.31, 0.5], 0.1)];
  const [[lapped], [other]] = stressesIn(still, bodies, { sides: periodic, shift: 3.3 });
  expect(lapped[0].pressure).toBeCloseTo(1 + 2 * 0.8, 2);
  expect([lapped[(lapped.length - 1) / 2], other[0]].map(hasValue)).toEqual([false, false]);
});

test("a leaflet's s starts at its root, which the wall keeps dry", () => {
  const path = [
    [0.5, 0],
    [0.5, 0.4],
  ];
  const [[outline]] = stressesIn((_, y) => [y, 0], [{ ...solid, shape: "leaflet", path, thickness: 0.04 }]);
  expect(outline[0].at).toEqual([expect.closeTo(0.52), expect.closeTo(0)]);
  expect(outline.map(hasValue)).toEqual(outline.map(({ at }) => at[1] > 1e-9));
});

test("the cylinder at Re 20 has Schaefer and Turek's pressure difference, and separates behind", async () => {
  const box = { size: [1.23, 0.41], cells: [72, 24] };
  const scene = readScene({ ...presets["fixed-cylinder"].scene, box, timeStep: 0.03 });
  const simulation = await createSimulation(scene);
  while (simulation.time < 4) await simulation.advance(8);
  const [[outline]] = surfaceStresses(scene, simulation.discretisation, simulation.frame());
  simulation.dispose();
  const [front, back] = [outline[0], outline[(outline.length - 1) / 2]];
  expect(Math.abs((front.pressure - back.pressure) / 0.11752 - 1)).toBeLessThan(0.03);
  for (const { at, shear } of outline) {
    const degrees = (Math.atan2(at[1] - 0.2, at[0] - 0.2) * 180) / Math.PI;
    const [fromBack, downstream] = [Math.abs(degrees), -Math.sign(degrees) * shear];
    if (fromBack > 50 && fromBack < 170) expect(downstream).toBeGreaterThan(0);
    if (fromBack > 10 && fromBack < 30) expect(downstream).toBeLessThan(0);
  }
});
