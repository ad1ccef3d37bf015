import { expect, test } from "vitest";
import { distance } from "../mesh/geometry";
import { disc } from "../presets/playground";
import { bothBackends } from "./backends";
import { presetScene } from "./case";
import { largest } from "./measures";

const { cpu, webgpu } = await bothBackends();

const centroid = ({ bodies: [body] }) => [body.x, body.y];
const tip = ({ bodies: [body] }) => [body.tipX, body.tipY];
const inCavity = (body) => presetScene("disc-in-cavity", [16, 16], { timeStep: 0.04, bodies: [body] });

test.each([
  ["a leaflet", presetScene("leaflet-in-channel", [24, 12], { timeStep: 0.04 }), 1.2, tip],
  ["a soft disc", inCavity(disc([0.6, 0.65], 0.2, 1, 0.1)), 1.6, centroid],
  ["a nearly rigid free disc", inCavity(disc([0.6, 0.65], 0.2, 2, 1e5)), 1.6, centroid],
])("the back ends agree within 1 % on the motion of %s", async (_, scene, until, place) => {
  const path = (await cpu(scene, until)).reports.map(place);
  const other = (await webgpu(scene, until)).reports.map(place);
  const travel = largest(path.map((point) => distance(point, path[0])));
  expect(travel).toBeGreaterThan(0.1);
  expect(other).toHaveLength(path.length);
  expect(largest(path.map((point, step) => distance(point, other[step])))).toBeLessThan(0.01 * travel);
});
