import { presets } from "../../../presets";
import { settledVolume } from "../../../presets/compressible";
import { expelled } from "../../../presets/curves";
import type { Point, SceneInput } from "../../../scene/schema";
import { signedArea } from "../../../scene/shape/geometry";
import { currentOutlines, largest, smallest } from "../../support/measures";
import {
  type Case,
  errorsOn,
  forEach,
  identity,
  presetPlot,
  presetScene,
  SOLVER_TOLERANCE,
  valuesOn,
  withinShare,
} from "../case";

export const discUnderPressure: Case = {
  name: "disc-under-pressure",
  title: "Compressible disc under ambient pressure",
  async measure(run, quick) {
    const grids = quick ? [12] : [16, 32, 64];
    const results = await forEach(grids, (cells) =>
      run(presetScene("disc-under-pressure", [cells, cells], quick ? { timeStep: 0.125 } : {}), 3),
    );
    const volumes = results.map(({ last }) => last.bodies[0].area / (Math.PI * 0.25 ** 2));
    return {
      checks: [valuesOn("J", grids, volumes, settledVolume(4, 10, 0.3), SOLVER_TOLERANCE)],
      plot: presetPlot("disc-under-pressure", results[quick ? 0 : 1]),
    };
  },
};

/**
 * Without inertia the squeezed disc swells evenly, and its elastic and viscous stresses balance those of the fluid:
 * (viscosity inside + outside) dJ/dt = G (J^-1.5 - J). So J^2.5 nears 1 exponentially.
 */
const swelling = (time: number) => (1 - (1 - 0.49 ** 2.5) * Math.exp((-2.5 * 20 * time) / 2.01)) ** 0.4;

export const squeezedDisc: Case = {
  name: "squeezed-disc",
  title: "Squeezed disc recovers",
  async measure(run, quick) {
    const grids = quick ? [20] : [16, 32, 64];
    const [drawn] = presets["squeezed-disc"].scene.bodies!;
    const creeping = {
      fluid: { density: 1e-4, viscosity: 0.01 },
      gravity: [0, 0],
      bodies: [{ ...drawn, density: 1e-4 }],
    };
    const histories = await forEach(grids, async (cells) => {
      const { reports } = await run(
        presetScene("squeezed-disc", [cells, cells], { ...creeping, timeStep: 0.032 / cells } as Partial<SceneInput>),
        0.12,
      );
      return reports.map(({ time, bodies }): Point => [time, bodies[0].area / (Math.PI * 0.125 ** 2)]);
    });
    const misses = histories.map((history) =>
      largest(history.map(([time, volume]) => Math.abs(volume / swelling(time) - 1))),
    );
    const { reports, last } = await run(presetScene("squeezed-disc", quick ? [20, 20] : undefined), quick ? 0.2 : 1);
    const growth = last.bodies[0].area - reports[0].bodies[0].area;
    return {
      checks: [
        errorsOn("largest error in J, without inertia", grids, misses, 0.02),
        identity(withinShare("growth, against the outflow", growth, expelled(reports).at(-1)!, quick ? 0.04 : 0.02)),
      ],
      plot: {
        axes: ["time", "J"],
        series: histories.map((points, k) => ({ label: `N = ${grids[k]}`, points })),
        reference: { kind: "curve", points: histories[0].map(([time]) => [time, swelling(time)]), label: "Exact" },
      },
    };
  },
};

export const inflatedAnnulus: Case = {
  name: "inflated-annulus",
  title: "Annulus inflated by a source",
  async measure(run, quick) {
    // The paper's rate of 0.1 would add more by t = 1 than the ring's whole area of 0.086.
    const rate = 0.05;
    const grids = quick ? [20] : [16, 32, 64];
    const changes = { sources: [{ at: [0.5, 0.5] as Point, rate }], ...(quick && { timeStep: 0.1 }) };
    const results = await forEach(grids, (cells) => run(presetScene("inflated-annulus", [cells, cells], changes), 1));
    // The ring gives up what is added by construction, but only one that seals keeps all of it in its hole.
    const holeGains = results.map(({ frame, meshes }) => {
      const hole = smallest(currentOutlines(frame, meshes, 0).map((outline) => Math.abs(signedArea(outline))));
      return hole - Math.PI * 0.25 ** 2;
    });
    const loss = Math.PI * (0.3 ** 2 - 0.25 ** 2) - results[quick ? 0 : 1].last.bodies[0].area;
    return {
      checks: [
        valuesOn("the area that its hole gains by t = 1", grids, holeGains, rate, quick ? 0.04 : 0.02),
        identity(withinShare("area lost by the ring", loss, rate, quick ? 0.04 : 0.02)),
      ],
    };
  },
};
