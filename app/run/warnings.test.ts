import { expect, test } from "vitest";
import { readScene } from "../../solver/scene/read";
import { WarningLog } from "./warnings";

const channel = (period) =>
  readScene({
    version: 1,
    box: { size: [2, 1], cells: [16, 8] },
    fluid: { density: 1, viscosity: 0.02 },
    sides: { left: { type: "inflow", speed: 1, ...(period && { period }) }, right: { type: "open" } },
  });
const step = (time, cause) => ({ time, timeStep: 0.1, warnings: cause ? [{ cause, time }] : [] });
const timesOf = (warnings) => warnings.map(({ time }) => time);

test("a warning outlasts its cause by the dwell, or by the inflow's period, and still bears on the results", () => {
  const log = new WarningLog();
  log.note(channel(), [step(0.9), step(1, "forced"), step(1.1, "forced"), step(1.2)], 0.5);
  log.note(channel(), [step(4, "forced")], 0.5);
  const at = (time, period) => timesOf(log.at(time, channel(period), 0.5));
  expect([at(0.5), at(1.5), at(1.7), at(4.1)]).toEqual([[], [1], [], [4]]);
  expect([at(3, 2), at(3.2, 2)]).toEqual([[1], []]);
  expect([0.5, 5].map((time) => timesOf(log.upTo(time)))).toEqual([[], [1]]);
});

test("steps that are taken anew after a seek replace the warnings", () => {
  const log = new WarningLog();
  log.note(channel(), [step(1, "forced")], 0.5);
  log.note(channel(), [step(0.9), step(1)], 0.5);
  expect(log.upTo(1)).toEqual([]);
});

test("a missed pulse is shown until the scene is edited", () => {
  const [log, scene] = [new WarningLog(), channel()];
  log.note(scene, [step(1, "unfollowed")], 0.5);
  expect([scene, channel()].map((shown) => timesOf(log.at(9, shown, 0.5)))).toEqual([[1], []]);
});
