import { expect, test } from "vitest";
import { disc } from "../../presets/playground";
import { distance } from "../../scene/shape/geometry";
import { bothBackends } from "../support/backends";
import { largest } from "../support/measures";
import { presetScene } from "./case";

const { cpu, webgpu } = await bothBackends();

const centroid = ({ bodies: [body] }) => [body.x, body.y];
const tip = ({ bodies: [body] }) => [body.tipX, body.tipY];
const inCavity = (body) => presetScene("disc-in-cavity", [16, 16], { timeStep: 0.08, bodies: [body] });
const onSlope = {
  version: 1,
  box: { size: [1, 0.5], cells: [12, 6] },
  fluid: { density: 1, viscosity: 0.01 },
  gravity: [5, -8],
  friction: 0.5,
  timeStep: 0.02,
  bodies: [{ ...disc([0.3, 0.18], 0.15, 100, 1), rigid: true }],
};

test.each([
  ["a leaflet", presetScene("leaflet-in-channel", [24, 12], { timeStep: 0.05 }), 0.6, tip],
  ["a soft disc", inCavity(disc([0.6, 0.65], 0.2, 1, 0.1)), 0.96, centroid],
  [
    "a soft disc, by other choices that the kernels can run",
    {
      ...inCavity(disc([0.6, 0.65], 0.2, 1, 0.1)),
      method: { timeScheme: "backward-euler", pressure: "q1-p0", predictedPosition: false },
    },
    0.96,
    centroid,
  ],
  ["a soft disc with a skin", { ...inCavity(disc([0.6, 0.65], 0.2, 1, 0.1)), method: { skin: true } }, 0.96, centroid],
  ["a disc that rolls", onSlope, 0.24, centroid],
  ["a nearly rigid free disc", inCavity(disc([0.6, 0.65], 0.2, 2, 1e5)), 0.96, centroid],
])("the back ends agree to a hundredth on the motion of %s", async (_, scene, until, place) => {
  const path = (await cpu(scene, until)).reports.map(place);
  const other = (await webgpu(scene, until)).reports.map(place);
  const travel = largest(path.map((point) => distance(point, path[0])));
  expect(travel).toBeGreaterThan(0.05);
  expect(other).toHaveLength(path.length);
  expect(largest(path.map((point, step) => distance(point, other[step])))).toBeLessThan(0.01 * travel);
});

test.each([
  ["stretched-annulus", [12, 12]],
  ["oscillating-disc", [12, 12]],
  ["exponential-bar", [12, 12]],
  ["rubber-band", [12, 12]],
  ["squeezed-disc", [12, 12]],
  ["turek-hron-flag", [48, 8]],
  ["resistive-valve", [16, 8]],
  ["draft-kiss-tumble", [8, 24]],
])("the back ends agree to a hundredth on the first steps of %s", async (name, cells) => {
  const scene = presetScene(name, cells, { timeStep: 0.01 });
  const [expected, found] = [(await cpu(scene, 0.03)).frame.velocity, (await webgpu(scene, 0.03)).frame.velocity];
  const misses = expected.map((value, k) => Math.abs(value - found[k]));
  expect(largest(misses)).toBeLessThan(0.01 * largest(expected.map(Math.abs)));
});
