import { describe, expect, test } from "vitest";
import { average, largest, oscillation, overlapDepth, smallest } from "../checks/support/measures";
import { recorderOn } from "../checks/support/recording";
import { meshBody } from "../mesh";
import { readScene } from "../scene/read";
import { cellSizeOf } from "../scene/shape/placement";
import { presetNames, presets } from ".";

test.each(presetNames)("%s is a valid scene whose bodies can be meshed", (name) => {
  const { bodies, box } = readScene(presets[name].scene);
  for (const body of bodies) expect(meshBody(body, cellSizeOf(box)).quads.length).toBeGreaterThan(0);
});

describe("a preset shows what its title says:", () => {
  /** It must raise no alarm. Also gives the overlap of the first two bodies after every step. */
  async function play(name) {
    const scene = readScene(presets[name].scene);
    const depths = [];
    const watch = (frame, meshes) => depths.push(overlapDepth(scene, frame, meshes, 0, 1));
    const recording = await recorderOn()(scene, presets[name].duration, { watch });
    expect(recording.reports.flatMap(({ warnings }) => warnings).filter(({ cause }) => cause !== "left")).toEqual([]);
    return { ...recording, depths };
  }

  test.each(["flags-in-a-stream", "flag-behind-cylinder"])("in %s a flag flaps", async (name) => {
    const { reports, last } = await play(name);
    const tip = reports.filter(({ time }) => time > last.time / 2).map(({ time, bodies }) => [time, bodies[1].tipY]);
    expect(oscillation(tip).amplitude).toBeGreaterThan(0.1);
    expect(oscillation(tip).frequency).toBeGreaterThan(0.5);
  });

  test("the valve opens, shuts and lets little back", async () => {
    const { reports, depths } = await play("two-leaflet-valve");
    const flow = (from, to) =>
      average(reports.filter(({ time }) => time > from && time < to).map(({ outflow }) => outflow[1]));
    expect(smallest(depths)).toBeLessThan(-8);
    expect(largest(depths)).toBeGreaterThan(-0.7);
    expect(largest(depths)).toBeLessThan(0.1);
    expect(flow(0, 3)).toBeGreaterThan(0.4);
    expect(Math.abs(flow(4, 5.5))).toBeLessThan(0.06);
  });

  test("the discs draft, kiss and tumble", async () => {
    const { last, depths } = await play("draft-kiss-tumble");
    expect(largest(depths)).toBeGreaterThan(-0.7);
    expect(largest(depths)).toBeLessThan(0.1);
    expect(last.bodies[0].y).toBeLessThan(last.bodies[1].y);
  });

  test("the cell squeezes through", async () => {
    const { reports, last, depths } = await play("cell-in-constriction");
    expect(largest(reports.map(({ bodies }) => bodies[0].maxStrain))).toBeGreaterThan(0.4);
    expect(largest(depths)).toBeLessThan(0.1);
    expect(last.bodies[0].x).toBeGreaterThan(1.8);
  });

  test("heavy discs sink and light ones rise", async () => {
    const { reports, last } = await play("falling-and-rising-discs");
    expect(last.bodies.map(({ y }, k) => Math.sign(y - reports[0].bodies[k].y))).toEqual([-1, -1, 1, 1]);
  });
});
