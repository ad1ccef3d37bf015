import { describe, expect, test } from "vitest";
import { product } from "../algebra/sparse";
import { dot, largestOf, minus, plus } from "../algebra/vectors";
import { structs } from "../kernels/compiled";
import { readScene } from "../scene/read";
import { createSimulation } from "../simulation";
import { hostOf } from "./host";

const [shear, eta] = [1.7, 2.5];
const squares = (f) => f.reduce((sum, part) => sum + part * part, 0);
const det = (f) => f[0] * f[3] - f[1] * f[2];
const distortion = (f) => squares(f) - 2 * det(f);
const green = ([a, b, c, d]) => [a * a + c * c - 1, a * b + c * d, a * b + c * d, b * b + d * d - 1].map((x) => x / 2);
const exponential = (x) => (shear * Math.exp(eta * x)) / (2 * eta);
const neoHookean = (f) => (shear * distortion(f)) / 2;
function compressible(nu) {
  const power = (2 * nu) / (1 - 2 * nu);
  return (f) => neoHookean(f) + shear * (det(f) + (power ? det(f) ** -power / power : -Math.log(det(f))));
}

/** A disc, whose elements are not parallelograms, that starts with the deformation gradient f. */
const deformed = ([a, b, c, d], body, method) => ({
  version: 1,
  box: { size: [1, 1], cells: [8, 8] },
  fluid: { density: 1, viscosity: 1 },
  timeStep: 0.01,
  bodies: [
    {
      shape: "disc",
      center: [0.5, 0.5],
      radius: 0.1,
      density: 1,
      shearModulus: shear,
      stiffening: eta,
      displacement: [`${a - 1}*(x-0.5) + ${b}*(y-0.5)`, `${c}*(x-0.5) + ${d - 1}*(y-0.5)`],
      ...body,
    },
  ],
  method: { areaPenalty: false, guards: false, ...method },
});

/** Lets a test apply the operators of a scene's first step. */
async function inFirstStep(scene, use) {
  const { engine, situation, timeStep } = await createSimulation(readScene(scene));
  const { operators } = engine.prepare({ end: timeStep, length: timeStep, lengthBefore: 0, reportSlot: 0, speed: 1 });
  hostOf(engine.backend, situation).solve(operators, (step) => {
    use(step, engine.backend);
    return { velocity: step.solids.predicted, force: step.coupling.lastForce };
  });
}

/** The mean of P, from the moments of the nodal forces. */
async function stressAt(f, body, method) {
  let stress;
  await inFirstStep(deformed(f, body, method), ({ solids, coupling, units }, backend) => {
    const { force } = solids.about(solids.predicted);
    const rest = (node, axis) => backend.floats.nodes[node * structs.Node.words + structs.Node.fields.rest.word + axis];
    const area = coupling.areas.reduce((sum, share) => sum + share) / 2;
    const moment = (i, j) => force.reduce((sum, part, at) => sum + (at % 2 === i ? part * rest(at >> 1, j) : 0), 0);
    stress = [0, 1, 2, 3].map((part) => (-moment(part >> 1, part & 1) * units.stress) / area);
  });
  return stress;
}

async function expectStressOf(energy, f, body, method) {
  const slopes = f.map((part, by) => (energy(f.with(by, part + 1e-7)) - energy(f.with(by, part - 1e-7))) / 2e-7);
  const errors = (await stressAt(f, body, method)).map((value, part) => value - slopes[part]);
  expect(largestOf(errors) / largestOf(slopes)).toBeLessThan(1e-3);
}

const general = [1.1, 0.3, -0.15, 0.8];
const laws = [
  ["neo-hookean", "traction-free", neoHookean],
  ["neo-hookean", "linear", (f) => (shear * squares(f)) / 2],
  ["exponential", "traction-free", (f) => exponential(distortion(f))],
  ["exponential", "linear", (f) => exponential(squares(f) - 2)],
  ["st-venant-kirchhoff", "traction-free", (f) => shear * squares(green(f))],
];

describe.each(laws)("%s with the %s stress", (material, stress, energy) => {
  test.each([true, false])("has the stress of its energy, with onePoint %s", (onePoint) =>
    expectStressOf(energy, general, { material }, { stress, onePoint }),
  );

  test.each(["q1", "p0-bubble"])("has the derivative of its force as Z, fully integrated, with %s", (multiplier) =>
    inFirstStep(deformed(general, { material, density: 3 }, { stress, multiplier, onePoint: false }), (step) => {
      const { solids, tau } = step;
      const change = solids.free.map((_, at) => (5e-4 / tau) * Math.sin(at * at));
      const base = plus(solids.predicted, change, 40);
      const [ahead, behind] = [0.5, -0.5].map((share) => solids.about(plus(base, change, share)).force);
      const expected = product(solids.about(base).matrix, change);
      expect(largestOf(minus(minus(behind, ahead), expected)) / largestOf(expected)).toBeLessThan(2e-3);
    }),
  );
});

test.each([
  [0, general],
  [0.001, general],
  [0.3, general],
  [0.499, [1.05, 0.02, 0, 0.95]],
  [0.4999, [1.05, 0.02, 0, 0.952]],
])("a Poisson ratio of %d runs as itself", (poissonRatio, f) =>
  expectStressOf(compressible(poissonRatio), f, { poissonRatio }, {}),
);

test.each([
  ["the exponential", [3.4, 0, 0, 1], { material: "exponential" }, (f) => exponential(distortion(f))],
  ["a compressible solid", [0.6, 0, 0, 0.42], { poissonRatio: 0.35 }, compressible(0.35)],
])("far out of shape, %s keeps to its law without the guards, and is softer with them", async (_, f, body, energy) => {
  await expectStressOf(energy, f, body, {});
  const [bare, guarded] = [await stressAt(f, body, {}), await stressAt(f, body, { guards: true })];
  expect(guarded[0] / bare[0]).toBeLessThan(0.8);
});

test("a law that the kernels do not know stops the run", async () => {
  const simulation = await createSimulation(readScene(deformed(general, {}, {})));
  await simulation.advance(1);
  const { backend } = simulation.engine;
  const run = backend.run.bind(backend);
  backend.run = (plan) => run(plan, (backend.integers.bodies[structs.Body.fields.law.word] = 99));
  await expect(simulation.advance(1)).rejects.toThrow(/law that the kernels lack/);
});

test("R is symmetric and positive, and resists a translation by its drag alone", () =>
  inFirstStep(deformed(general, {}, {}), ({ solids, coupling }) => {
    const apply = (vector) => product(solids.surrogate().surrogate, vector);
    const [a, b] = [1, 2].map((k) => coupling.areas.map((_, at) => Math.sin(k * at * at)));
    expect(dot(a, apply(b)) / dot(b, apply(a))).toBeCloseTo(1, 4);
    expect(dot(a, apply(a))).toBeGreaterThan(0);
    const drags = apply(a.map(() => 1)).map((force, at) => force / coupling.areas[at]);
    for (const drag of drags) expect(drag / drags[0]).toBeCloseTo(1, 4);
  }));
