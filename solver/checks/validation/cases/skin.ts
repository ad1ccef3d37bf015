import { turekHron } from "../../../presets/flow-benchmarks";
import { obstacle } from "../../../presets/playground";
import type { StepReport } from "../../../results/types";
import type { SceneInput, Solid } from "../../../scene/schema";
import { largest, largestAreaError, oscillation } from "../../support/measures";
import type { Recorder } from "../../support/recording";
import { type Case, figure, forEach, presetScene, shareAtMost, sharesWithin, toCompare } from "../case";
import { COUETTE_TORQUE, couetteTorque } from "./driven";

// The cases that `method.skin` is for, on grids that run live.

/** One grid can be lucky, so forces must hold on two of its neighbours too. */
const around = (cells: number, quick: boolean) => (quick ? [cells] : [cells - 2, cells, cells + 1]);

const withSkin =
  (run: Recorder): Recorder =>
  (scene, until) =>
    run({ ...scene, method: { ...scene.method, skin: true } }, until);

/** The channel of Schäfer and Turek, cut to a length. The transforms are fastest on a multiple of 8. */
const channel = (length: number, across: number, speed: number, ramp: number): Partial<SceneInput> => ({
  box: { size: [length, 0.41], cells: [8 * Math.round((across * length) / 0.41 / 8), across] },
  sides: { left: { type: "inflow", speed, ramp }, right: { type: "open" } },
});

export const skinInCreepingFlow: Case = {
  name: "skin-in-creeping-flow",
  title: "With a skin: a turning disc, and an array of cylinders",
  async measure(plain, quick) {
    const run = withSkin(plain);
    const [turningGrids, arrayGrids] = [around(30, quick), around(32, quick)];
    const torques = await forEach(turningGrids, (cells) => couetteTorque(run, cells, "a rigid body"));
    const drags = await forEach(arrayGrids, async (cells) => {
      const side = { type: "periodic" } as const;
      const scene: SceneInput = {
        version: 1,
        box: { size: [1, 1], cells: [cells, cells] },
        fluid: { density: 1, viscosity: 1, convection: false, force: [1, 0] },
        sides: { left: side, right: side, top: side, bottom: side },
        bodies: [obstacle([0.5, 0.5], Math.sqrt(0.3 / Math.PI))],
        timeStep: 0.01,
      };
      const { last } = await run(scene, quick ? 0.2 : 1.2);
      return last.bodies[0].fx / last.outflow[1];
    });
    return {
      checks: [
        sharesWithin("the torque of case 46", turningGrids, torques, COUETTE_TORQUE, 0.005),
        sharesWithin("the array's force over viscosity times flow rate", arrayGrids, drags, 102.9, 0.007),
      ],
    };
  },
};

export const skinOnCylinder: Case = {
  name: "skin-on-cylinder",
  title: "With a skin: a cylinder at Re 20 and 100",
  async measure(plain, quick) {
    const run = withSkin(plain);
    const steadyGrids = around(24, quick);
    const steady = await forEach(steadyGrids, (across) => {
      const box = { size: [1.23, 0.41], cells: [3 * across, across] } satisfies SceneInput["box"];
      return run(presetScene("fixed-cylinder", undefined, { box, timeStep: 0.03 }), 5);
    });
    const drags = steady.map(({ last }) => (2 * last.bodies[0].fx) / (0.2 ** 2 * 0.1));
    const checks = [sharesWithin("the drag coefficient at Re 20", steadyGrids, drags, 5.5795, 0.01)];
    if (quick) return { checks };
    const grids = around(48, quick);
    const peaks = await forEach(grids, async (across) => {
      const changes = { ...channel(1.5, across, 1.5, 0.5), timeStep: 0.003 };
      const late = (await run(presetScene("fixed-cylinder", undefined, changes), 5.5)).reports.filter(
        ({ time }) => time > 5,
      );
      return (["fx", "fy"] as const).map((key) => largest(late.map(({ bodies }) => (2 * bodies[0][key]) / 0.1)));
    });
    const [peakDrags, peakLifts] = [0, 1].map((axis) => peaks.map((peak) => peak[axis]));
    checks.push(
      sharesWithin("its peak at Re 100", grids, peakDrags, 3.2274, 0.01),
      sharesWithin("the peak lift coefficient at Re 100", grids, peakLifts, 0.9866, 0.03),
    );
    return { checks };
  },
};

function flagScene(changes: Partial<SceneInput>, shearModulus: number): SceneInput {
  const scene = presetScene("turek-hron-flag", undefined, changes);
  const [cylinder, flag] = scene.bodies!;
  return { ...scene, bodies: [cylinder, { ...(flag as Solid), density: 1000, shearModulus }] };
}

const dragOf = ({ bodies }: StepReport) => bodies[0].fx + bodies[1].fx;
const liftOf = ({ bodies }: StepReport) => bodies[0].fy + bodies[1].fy;
const riseOf = ({ bodies }: StepReport) => 1000 * (bodies[1].tipY! - 0.2);

export const skinOnFlag: Case = {
  name: "skin-on-flag",
  title: "With a skin: Turek and Hron's FSI1 and FSI3",
  async measure(plain, quick) {
    const run = withSkin(plain);
    const grids = around(32, quick);
    const steady = await forEach(grids, async (across) => {
      return (await run(flagScene({ ...channel(1.23, across, 0.3, 1), timeStep: 0.03 }, 0.5e6), 8)).last;
    });
    const checks = [
      sharesWithin("FSI1's drag", grids, steady.map(dragOf), 14.295, 0.01),
      sharesWithin("FSI1's lift", grids, steady.map(liftOf), 0.7638, 0.05),
      toCompare("the rise of FSI1's tip (mm)", steady.map(riseOf), figure(0.8209)),
    ];
    if (quick) return { checks };
    const swings = await forEach(grids, async (across) => {
      const { reports } = await run(flagScene({ ...channel(2.5, across, 3, 1), timeStep: 0.002 }, 2e6), 4.6);
      const late = reports.filter(({ time }) => time > 4);
      const [tip, drag] = [riseOf, dragOf].map((of) => oscillation(late.map((report) => [report.time, of(report)])));
      return [tip.amplitude, tip.frequency, drag.middle, drag.amplitude];
    });
    const { tip, frequency, drag } = turekHron.fsi3;
    const targets: [string, number, number][] = [
      ["the amplitude of FSI3's tip", tip[1], 0.05],
      ["FSI3's frequency", frequency, 0.05],
      ["FSI3's mean drag", drag[0], 0.04],
      ["the amplitude of FSI3's drag", drag[1], 0.25],
    ];
    targets.forEach(([quantity, published, limit], k) => {
      const results = swings.map((swing) => swing[k]);
      checks.push(sharesWithin(quantity, grids, results, published, limit));
    });
    return { checks };
  },
};

export const skinOnSoftDisc: Case = {
  name: "skin-on-soft-disc",
  title: "With a skin: the disc in a cavity, without the penalty on det F",
  async measure(run, quick) {
    const scene = presetScene("disc-in-cavity", [32, 32], { method: { skin: true, areaPenalty: false } });
    const error = largestAreaError(await run(scene, quick ? 3 : 10), Math.PI * 0.2 ** 2);
    return { checks: [shareAtMost("largest error in its area, N = 32", error, 0.003)] };
  },
};
