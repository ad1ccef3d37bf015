import { expect, test } from "vitest";
import { recorderOn } from "../checks/support/recording";
import { disc } from "../checks/support/scenes";

const run = recorderOn();
const tank = (bodies, sides) => ({
  version: 1,
  box: { size: [2, 1], cells: [16, 8] },
  fluid: { density: 1, viscosity: 0.05 },
  sides,
  bodies,
});
const ball = (center, motion, changes) => ({ ...disc, center, anchor: "all", motion, ...changes });
const plate = (center, size, motion) => ({
  shape: "rectangle",
  center,
  size,
  density: 1,
  shearModulus: 1,
  anchor: "all",
  motion,
});
const paddle = (path, anchor, motion) => ({
  shape: "leaflet",
  path,
  thickness: 0.04,
  density: 1,
  shearModulus: 1e3,
  anchor,
  motion,
});
const ends = (type) => ({ left: { type }, right: { type } });
const upright = (x, from, to) => [from, to].map((y) => [x, y]);

test.each([
  ["Obstacle 0 is driven into the bottom wall", 0.3, tank([ball([1, 0.5], { y: "-t" })])],
  ["Disc 0 is driven into the top wall", 0.33, tank([ball([1, 0.5], { y: "t" }, { anchor: "none", rigid: true })])],
  ["Obstacle 0 is driven into the top wall", 0.52, tank([plate([1, 0.7], [0.8, 0.02], { angle: "90*t" })])],
  ["Leaflet 0 is driven into the right wall", 0.4, tank([paddle(upright(1.6, 0.3, 0.6), "root", { x: "t" })])],
  [
    "Obstacle 0 is driven into Post",
    0.3,
    tank([ball([0.5, 0.5], { x: "t" }), ball([1.2, 0.5], undefined, { name: "Post" })]),
  ],
  [
    "Obstacle 0 is driven into Obstacle 1",
    0.25,
    tank([plate([0.7, 0.5], [0.005, 0.4], { x: "t" }), plate([1.2, 0.5], [0.005, 0.4], { x: "-t" })]),
  ],
  [
    "Obstacle 0 is driven into Obstacle 1",
    0.3,
    tank([ball([1.7, 0.5], { x: "t" }), ball([0.4, 0.5])], ends("periodic")),
  ],
])("%s at t = %d, and the run stops", async (what, time, scene) => {
  const failure = await run(scene, 1).catch((error) => error);
  expect(failure).toMatchObject({ key: "bodies.0.motion", message: expect.stringContaining(what) });
  expect(Math.abs(Number(/t = (\d\.\d+)/.exec(failure.message)[1]) - time)).toBeLessThan(0.03);
});

test.each([
  ["a piston between walls", tank([plate([0.5, 0.5], [0.3, 1], { x: "t" })], ends("open"))],
  [
    "a piston between obstacles",
    tank(
      [plate([0.5, 0.5], [0.3, 0.6], { x: "t" }), plate([1, 0.1], [2, 0.2]), plate([1, 0.9], [2, 0.2])],
      ends("open"),
    ),
  ],
  [
    "a paddle that is hinged on a wall",
    tank([paddle(upright(1, 0, 0.5), "all", { angle: "40*sin(4*t)", about: [1, 0] })]),
  ],
  ["two bodies that move as one", tank([ball([0.5, 0.5], { x: "t" }), ball([0.8, 0.5], { x: "t" })])],
  ["a disc that starts to move", tank([ball([1, 0.5], { x: "0.5*t^2" })])],
])("%s runs on without a warning", async (_, scene) => {
  const { reports } = await run(scene, 0.6);
  expect(reports.flatMap(({ warnings }) => warnings)).toEqual([]);
});

test.each([0.03, 0.3])("fluid is forced through a piston %d thick in a dead end", async (thickness) => {
  const { last } = await run(
    tank([plate([0.6, 0.5], [thickness, 1], { x: "0.5*t" })], { left: { type: "open" } }),
    0.3,
  );
  expect(last.warnings).toContainEqual(expect.objectContaining({ cause: "forced", body: 0 }));
});
