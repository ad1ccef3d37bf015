import { presets } from "../../../presets";
import type { Point, SceneInput } from "../../../scene/schema";
import { distance, sequence } from "../../../scene/shape/geometry";
import { largest, largestAreaError } from "../../support/measures";
import type { Recorder, Recording } from "../../support/recording";
import { type Case, errorsOn, forEach, presetScene, shareAtMost, toCompare, withoutPenalty } from "../case";

const [bar] = presets["exponential-bar"].scene.bodies!;
const [modulus, stiffening, width] = [1.333, 9.242, 0.1];

/** The force that holds the bar at a stretch, from W = G (exp(eta (stretch - 1 / stretch)^2) - 1) / (2 eta). */
const pullFor = (stretch: number) =>
  width * modulus * (stretch - stretch ** -3) * Math.exp(stiffening * (stretch - 1 / stretch) ** 2);

/** Pulled along its axis until it is at rest: the stretch of its middle third, far from the clamp and the loads. */
async function stretchUnder(run: Recorder, cells: number, pull: number): Promise<number> {
  const loads = sequence(12, (k) => ({ at: [0.4, 0.45 + (width * (k + 0.5)) / 12], force: [pull / 12, 0], ramp: 2 }));
  const changes = {
    fluid: { density: 1, viscosity: 0.02, convection: false },
    timeStep: 0.1,
    bodies: [{ ...bar, loads }],
  };
  const { frame, meshes } = await run(
    presetScene("exponential-bar", [cells, cells], changes as Partial<SceneInput>),
    6,
  );
  const middle = sequence(meshes[0].nodes.length / 2, (node) => 2 * node).filter(
    (at) => Math.abs(meshes[0].nodes[at] - 0.2) < 0.08,
  );
  const extent = (xs: ArrayLike<number>) => largest(middle.map((at) => xs[at])) + largest(middle.map((at) => -xs[at]));
  return extent(frame.bodies[0].positions) / extent(meshes[0].nodes);
}

export const exponentialBar: Case = {
  name: "exponential-bar",
  title: "Exponential bar",
  async measure(run, quick) {
    const grids = quick ? [16] : [16, 32, 64];
    const pulled = await forEach(quick ? [1.1] : [1.05, 1.1, 1.15], async (stretch) => {
      const found = await forEach(grids, (cells) => stretchUnder(run, cells, pullFor(stretch)));
      const errors = found.map((one) => (one - 1) / (stretch - 1) - 1);
      return errorsOn(`error in the extension under a pull of ${pullFor(stretch).toFixed(3)}`, grids, errors, 0.03, {
        reference: (stretch - 1).toFixed(2),
      });
    });

    const bend = (force: number, until: number, changes = {}) => {
      const bodies = [{ ...bar, loads: [{ at: [0.4, 0.5] as Point, force: [0, -force] as Point, until: 1 }] }];
      return run(presetScene("exponential-bar", quick ? [16, 16] : undefined, { bodies, ...changes }), until);
    };
    const { reports } = await bend(0.1, quick ? 20 : 300, quick ? { timeStep: 0.1 } : {});
    const offsets = reports.map(({ time, bodies: [body] }): Point => [time, distance([body.x, body.y], [0.2, 0.5])]);
    const left = offsets.at(-1)![1] / largest(offsets.map(([, offset]) => offset));
    const checks = [...pulled, shareAtMost("deflection left at the end, of the largest", left, quick ? 0.85 : 0.01)];

    // The paper gives no size for its force, so no figure here is like for like.
    const forces = [0.05, 0.1, 0.12, 0.2];
    const changeOfArea = (result: Recording) => 100 * largestAreaError(result, 0.04);
    if (!quick) {
      const [held, plain] = await forEach([{}, withoutPenalty], (changes) =>
        forEach(forces, (force) => bend(force, 2, changes)),
      );
      checks.push(
        shareAtMost("largest change of area under the preset's force of 0.1", changeOfArea(held[1]) / 100, 0.0035),
        toCompare(`largest change of area (%) under forces of ${forces.join(", ")}`, held.map(changeOfArea), "0"),
        toCompare(
          "the same without the penalty on det F (%)",
          plain.map(changeOfArea),
          "1.70 and 0.35 in Boffi et al.",
        ),
      );
    }
    return {
      checks,
      plot: { axes: ["time", "displacement of the centroid"], series: [{ label: "Computed", points: offsets }] },
    };
  },
};
