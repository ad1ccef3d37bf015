import { pressureAt } from "../../../results/field";
import type { Point, SceneInput } from "../../../scene/schema";
import { largest } from "../../support/measures";
import { type Case, errorsOn, forEach } from "../case";

const [proximal, distal, compliance, rate] = [2, 10, 0.05, 2 * Math.PI];

/** Under the flow 1 - cos(rate t), from no stored pressure. */
function exactPressure(time: number): number {
  const lag = distal * compliance;
  const [phase, swing] = [rate * time, 1 + (rate * lag) ** 2];
  const stored = 1 - (Math.cos(phase) + rate * lag * Math.sin(phase)) / swing - (1 - 1 / swing) * Math.exp(-time / lag);
  return proximal * (1 - Math.cos(phase)) + distal * stored;
}

export const windkessel: Case = {
  name: "windkessel",
  title: "Windkessel under a pulsing inflow",
  async measure(run, quick) {
    const outlet = { type: "open", windkessel: { proximal, distal, compliance } } as const;
    const box = { size: [2, 1] as Point, cells: [8, 4] as Point };
    const counts = quick ? [50] : [25, 50, 100];
    const histories = await forEach(counts, async (steps) => {
      const scene: SceneInput = {
        version: 1,
        box,
        sides: { left: { type: "inflow", speed: "1.5*(1 - cos(2*pi*t))" }, right: outlet },
        fluid: { density: 1, viscosity: 0.5 },
        timeStep: 1 / steps,
      };
      const points: Point[] = [];
      await run(scene, quick ? 0.5 : 3, {
        watch: (frame) => points.push([frame.time, pressureAt(frame, box, 2, 0.4)]),
      });
      return points;
    });
    const exact = histories[0].map(([time]): Point => [time, exactPressure(time)]);
    const peak = largest(exact.map(([, pressure]) => pressure));
    const errors = histories.map(
      (points) => largest(points.map(([time, pressure]) => Math.abs(pressure - exactPressure(time)))) / peak,
    );
    return {
      checks: errorsOn("largest error in the outlet's pressure", counts, errors, 0.01, {
        order: 2,
        of: "steps a period",
      }),
      plot: {
        axes: ["time", "pressure at the outlet"],
        series: [{ label: "Computed", points: histories.at(-1)! }],
        reference: { kind: "points", points: exact, label: "Exact" },
      },
    };
  },
};
