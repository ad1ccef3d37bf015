import { leaflet } from "../../../presets/playground";
import type { Point, SceneInput } from "../../../scene/schema";
import { distance } from "../../../scene/shape/geometry";
import type { Recorder } from "../../support/recording";
import { type Case, errorsOn, forEach, listed, near, shareAtMost } from "../case";

export const curlingLeaflet: Case = {
  name: "curling-leaflet",
  title: "Stiff active leaflet in still fluid",
  async measure(run, quick) {
    const [length, curvature] = [0.5, 4];
    const grids = quick ? [16] : [16, 32, 64];
    const checks = await forEach(quick ? [1] : [1, 0.8], async (stretch) => {
      const turn = curvature * stretch * length;
      const tip: Point = [0.3 + Math.sin(turn) / curvature, 0.3 + (1 - Math.cos(turn)) / curvature];
      const misses = await forEach(grids, async (cells) => {
        const active = { curvature: `${curvature}*min(t, 1)`, stretch: `1 + ${stretch - 1}*min(t, 1)` };
        const scene: SceneInput = {
          version: 1,
          box: { size: [1, 1], cells: [cells, cells] },
          fluid: { density: 1, viscosity: 0.1 },
          timeStep: quick ? 0.1 : 0.02,
          bodies: [
            {
              ...leaflet(
                [
                  [0.3, 0.3],
                  [0.3 + length, 0.3],
                ],
                0.03,
                1,
                1e5,
              ),
              active,
            },
          ],
        };
        const [{ tipX, tipY }] = (await run(scene, 1.6)).last.bodies;
        return distance([tipX!, tipY!], tip) / distance([0.3 + length, 0.3], tip);
      });
      return errorsOn(`miss of the tip, of its way, at a stretch of ${stretch}`, grids, misses, 0.02, {
        reference: "an arc of its rest curvature",
      });
    });
    return { checks };
  },
};

/** The path of a free leaflet in creeping flow, and its mean speed along x after its first period. */
async function swim(run: Recorder, curvature: string, quick: boolean) {
  const cells = quick ? 24 : 32;
  const scene: SceneInput = {
    version: 1,
    box: { size: [2, 1], cells: [2 * cells, cells] },
    fluid: { density: 1e-3, viscosity: 1, convection: false },
    timeStep: 1 / (1.5 * cells),
    bodies: [
      {
        ...leaflet(
          [
            [0.5, 0.5],
            [1.5, 0.5],
          ],
          0.03,
          1e-3,
          1e7,
        ),
        anchor: "none",
        active: { curvature: `min(4*t, 1)*${curvature}` },
      },
    ],
  };
  const { reports, last } = await run(scene, quick ? 2 : 3);
  const first = reports[1.5 * cells - 1];
  const shift = (key: "x" | "y") => (last.bodies[0][key] - first.bodies[0][key]) / (last.time - first.time);
  return {
    speed: shift("x"),
    drift: Math.hypot(shift("x"), shift("y")),
    points: reports.map(({ time, bodies }): Point => [time, bodies[0].x]),
  };
}

export const swimmers: Case = {
  name: "swimmers",
  title: "Free active leaflets in creeping flow",
  async measure(run, quick) {
    const [small, large] = await forEach([1.5, 3], (size) => swim(run, `${size}*sin(2*pi*(1.5*s - t))`, quick));
    const scallop = await swim(run, "3*sin(2*pi*1.25*s)*sin(2*pi*t)", quick);
    return {
      checks: [
        listed(
          "speed of swimming, under a wave that runs toward +x",
          [small.speed, large.speed],
          "against the wave",
          "< 0",
          small.speed < 0 && large.speed < 0,
        ),
        near("its exponent in the amplitude", Math.log2(large.speed / small.speed), 2, 0.2),
        shareAtMost(
          "drift under a stroke that retraces itself, of that speed",
          scallop.drift / Math.abs(large.speed),
          0.03,
        ),
      ],
      plot: {
        axes: ["time", "x of the centroid"],
        series: [
          { label: "Small wave", points: small.points },
          { label: "Large wave", points: large.points },
          { label: "Retraced stroke", points: scallop.points },
        ],
      },
    };
  },
};
