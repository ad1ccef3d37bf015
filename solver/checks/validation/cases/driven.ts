import { disc, obstacle } from "../../../presets/playground";
import type { BodyInput } from "../../../presets/types";
import type { SceneInput } from "../../../scene/schema";
import { add, scale, sequence } from "../../../scene/shape/geometry";
import { type Complex, exponential, inverse, times } from "../../../presets/exact/complex";
import { average } from "../../support/measures";
import type { Recorder } from "../../support/recording";
import { type Case, forEach, valuesOn } from "../case";

const [ROTOR, STATOR] = [0.2, 0.4];
const motion = { x: 0, y: 0, angle: "180*t" };
const rotors = {
  "a rigid body": { ...disc([0.5, 0.5], ROTOR, 1, 1), rigid: true, motion },
  "an obstacle": { ...obstacle([0.5, 0.5], ROTOR), motion },
} satisfies Record<string, BodyInput>;

export const COUETTE_TORQUE = (2 * Math.PI * ROTOR * STATOR) ** 2 / (STATOR ** 2 - ROTOR ** 2);

/** On a disc that makes half a turn in unit time, inside a fixed ring. */
export async function couetteTorque(run: Recorder, cells: number, kind: keyof typeof rotors): Promise<number> {
  const ring: BodyInput = {
    shape: "ring",
    center: [0.5, 0.5],
    innerRadius: STATOR,
    outerRadius: 0.48,
    density: 1,
    shearModulus: 1,
    anchor: "all",
  };
  const box = { size: [1, 1], cells: [cells, cells] } satisfies SceneInput["box"];
  const { reports } = await run(
    { version: 1, box, fluid: { density: 1, viscosity: 1 }, timeStep: 0.3 / cells, bodies: [rotors[kind], ring] },
    0.1,
  );
  return average(reports.filter(({ time }) => time > 0.05).map(({ bodies }) => -bodies[0].torque));
}

export const turningDisc: Case = {
  name: "turning-disc",
  title: "Disc that turns inside a fixed ring",
  async measure(run, quick) {
    const grids = quick ? [20] : [30, 60, 120];
    const checks = await forEach(["a rigid body", "an obstacle"] as const, async (kind) => {
      const torques = await forEach(grids, (cells) => couetteTorque(run, cells, kind));
      return valuesOn(`the torque on ${kind}`, grids, torques, COUETTE_TORQUE, quick ? 0.08 : 0.03);
    });
    return { checks };
  },
};

/** The modified Bessel function K, as the integral of exp(-z cosh u) cosh(order u). */
const besselK = (order: number, z: Complex) =>
  sequence(400, (k) => (k + 0.5) / 80).reduce<Complex>(
    (sum, u) => add(sum, scale(exponential(scale(z, -Math.cosh(u))), Math.cosh(order * u) / 80)),
    [0, 0],
  );

export const shakenDisc: Case = {
  name: "shaken-disc",
  title: "Disc that is shaken a little",
  async measure(run, quick) {
    const [amplitude, rate, viscosity] = [0.02, 2 * Math.PI, 1];
    const z = scale([1, 1], Math.sqrt(rate / viscosity / 2));
    const [mass, damping] = add([1, 0], scale(times(besselK(1, z), inverse(times(z, besselK(0, z)))), 4));
    const grids = quick ? [48] : [48, 96, 192];
    const found = await forEach(grids, async (cells) => {
      const scene: SceneInput = {
        version: 1,
        box: { size: [32, 32], cells: [cells, cells] },
        fluid: { density: 1, viscosity },
        timeStep: 1 / 64,
        bodies: [{ ...disc([16, 16], 1, 1, 1), rigid: true, motion: { x: `${amplitude}*sin(2*pi*t)`, y: 0 } }],
      };
      const last = (await run(scene, quick ? 2 : 3)).reports.slice(-64);
      const partAlong = (wave: (phase: number) => number) =>
        (2 * average(last.map(({ time, bodies }) => bodies[0].fx * wave(rate * time)))) /
        (Math.PI * amplitude * rate ** 2);
      return [partAlong(Math.sin), -partAlong(Math.cos)];
    });
    const limit = 0.05;
    return {
      checks: [
        valuesOn(
          "the coefficient of added mass",
          grids,
          found.map(([one]) => one),
          mass,
          limit,
        ),
        valuesOn(
          "the coefficient of damping",
          grids,
          found.map(([, one]) => one),
          -damping,
          limit,
        ),
      ],
    };
  },
};
