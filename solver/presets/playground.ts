import type { Point } from "../scene/schema";
import type { BodyInput, Preset } from "./types";

export const obstacle = (center: Point, radius: number, density = 1) =>
  ({ shape: "disc", center, radius, anchor: "all", density, shearModulus: 1000 * density }) satisfies BodyInput;

export const leaflet = (path: Point[], thickness: number, density: number, shearModulus: number) =>
  ({ shape: "leaflet", path, thickness, anchor: "root", density, shearModulus }) satisfies BodyInput;

export const disc = (center: Point, radius: number, density: number, shearModulus: number) =>
  ({ shape: "disc", center, radius, density, shearModulus }) satisfies BodyInput;

export const playground = {
  "flags-in-a-stream": {
    group: "Playground",
    view: { field: "vorticity" },
    duration: 6,
    scene: {
      version: 1,
      title: "Flags in a stream",
      description: "Two flags flap behind their poles and weave their wakes together. Draw something in their way.",
      box: { size: [3, 1.5], cells: [72, 36] },
      sides: {
        left: { type: "inflow", speed: 1, profile: "uniform", ramp: 0.2 },
        right: { type: "open" },
        bottom: { type: "slip" },
        top: { type: "slip" },
      },
      fluid: { density: 1, viscosity: 0.001 },
      bodies: [
        { ...obstacle([0.4, 1.02], 0.1), meshSize: 0.65 },
        leaflet(
          [
            [0.5, 1.02],
            [0.78, 1.12],
            [1, 1.3],
          ],
          0.03,
          18,
          200,
        ),
        { ...obstacle([0.55, 0.46], 0.1), meshSize: 0.65 },
        leaflet(
          [
            [0.65, 0.46],
            [0.93, 0.38],
            [1.17, 0.2],
          ],
          0.03,
          18,
          200,
        ),
      ],
    },
  },
  "leaflet-in-channel": {
    group: "Playground",
    view: { field: "speed" },
    duration: 3,
    scene: {
      version: 1,
      title: "Leaflet in a channel",
      description: "A leaflet clamped to the floor bends until its stiffness balances the drag.",
      box: { size: [2, 1], cells: [48, 24] },
      sides: { left: { type: "inflow", speed: 1, ramp: 0.5 }, right: { type: "open" } },
      fluid: { density: 1, viscosity: 0.01 },
      timeStep: 0.02,
      bodies: [
        leaflet(
          [
            [0.7, 0],
            [0.7, 0.5],
          ],
          0.04,
          1,
          1000,
        ),
      ],
    },
  },
  "disc-in-cavity": {
    group: "Playground",
    view: { field: "speed", plots: "reference" },
    duration: 8,
    scene: {
      version: 1,
      title: "Soft disc in a driven cavity",
      description: "The sliding lid draws a soft disc up, stretches it and lets it go.",
      box: { size: [1, 1], cells: [32, 32] },
      sides: { top: { type: "wall", speed: 1 } },
      fluid: { density: 1, viscosity: 0.01 },
      timeStep: 0.01,
      bodies: [disc([0.6, 0.5], 0.2, 1, 0.1)],
    },
    benchmark: {
      source: "Sugiyama et al., from a public digitisation of their figure",
      axes: ["x of the centroid", "y of the centroid"],
      label: "Published path, first loop",
      reference: {
        kind: "points",
        points: [
          [0.289, 0.721],
          [0.477, 0.868],
          [0.702, 0.766],
        ],
      },
      result: (reports) => reports.map(({ bodies: [body] }) => [body.x, body.y]),
    },
  },
  "falling-and-rising-discs": {
    group: "Playground",
    view: { field: "vorticity" },
    duration: 5,
    scene: {
      version: 1,
      title: "Falling and rising discs",
      description: "Heavy discs sink, light ones rise, and they have to get past each other.",
      box: { size: [1.5, 2], cells: [36, 48] },
      fluid: { density: 1, viscosity: 0.004 },
      gravity: [0, -2],
      bodies: [
        disc([0.45, 1.7], 0.14, 2, 10),
        disc([1.1, 1.6], 0.11, 1.5, 10),
        disc([0.55, 0.3], 0.15, 0.4, 1),
        disc([1.03, 0.35], 0.12, 0.6, 1),
      ],
    },
  },
  "flag-behind-cylinder": {
    group: "Playground",
    view: { field: "vorticity" },
    duration: 10,
    scene: {
      version: 1,
      title: "Flag behind a cylinder",
      description: "Vortices shed by the cylinder set a heavy flag flapping.",
      box: { size: [3, 1], cells: [84, 28] },
      sides: { left: { type: "inflow", speed: 1.5, ramp: 0.3 }, right: { type: "open" } },
      fluid: { density: 1, viscosity: 0.0015 },
      bodies: [
        obstacle([0.45, 0.48], 0.12),
        leaflet(
          [
            [0.57, 0.48],
            [1.33, 0.64],
          ],
          0.04,
          10,
          400,
        ),
      ],
    },
  },
  "rubber-band": {
    group: "Playground",
    view: { field: "pressure" },
    duration: 4,
    scene: {
      version: 1,
      title: "Rubber band",
      description: "A stretched membrane wobbles from an ellipse to a circle, which holds a jump in pressure.",
      box: { size: [1, 1], cells: [32, 32] },
      fluid: { density: 1, viscosity: 0.01 },
      bodies: [{ shape: "membrane", center: [0.5, 0.5], radii: [0.3, 0.2], tension: 0.2 }],
    },
  },
} satisfies Record<string, Preset>;
