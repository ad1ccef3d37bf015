import { defaultMethod } from "../scene/method";
import type { Body, Point, Scene } from "../scene/schema";

// Between them these use every kernel, and each feature changes their first steps by more than the check allows. They
// are written out in full, which keeps the reader out of the worker.

const [wall, periodic] = [{ type: "wall", speed: 0 }, { type: "periodic" }] as const;

const box = (changes: Partial<Scene>): Scene => ({
  version: 1,
  box: { size: [1, 1], cells: [8, 8] },
  fluid: { density: 1, viscosity: 0.05, convection: true },
  gravity: [0, 0],
  friction: 0,
  timeStep: 0.02,
  recycle: false,
  sides: { left: wall, right: wall, bottom: wall, top: wall },
  bodies: [],
  surfaces: [],
  sources: [],
  method: defaultMethod,
  ...changes,
});

const loose = { pins: [], tethers: [], loads: [] };
const solid = {
  ...loose,
  density: 2,
  shearModulus: 5,
  poissonRatio: 0.5,
  material: "neo-hookean",
  rigid: false,
  anchor: "none",
} as const;
const disc = (center: Point, radius: number) => ({ ...solid, shape: "disc", center, radius }) as const;
const leaflet = (...path: Point[]) =>
  ({ ...solid, shape: "leaflet", path, thickness: 0.08, shearModulus: 200, anchor: "root" }) as const;

const valve = leaflet([0.3, 0], [0.35, 0.7]) satisfies Body;

export const checkScenes: Scene[] = [
  // Walls, an inflow, a Windkessel, bodies that seal, and the fast transform from a wall to an open side.
  box({
    box: { size: [1, 3], cells: [8, 24] },
    sides: {
      left: { type: "inflow", speed: 1, profile: "parabolic" },
      right: { type: "open", pressure: 0, windkessel: { proximal: 6, distal: 5, compliance: 0.1 } },
      bottom: wall,
      top: { type: "open", pressure: 0 },
    },
    bodies: [valve, { ...loose, shape: "membrane", center: [0.72, 0.5], radii: [0.15, 0.25], angle: 20, tension: 30 }],
  }),
  // A closed box with a source, a compressible body, and a rigid one that skids on the floor.
  box({
    gravity: [0, -20],
    friction: 0.8,
    sources: [{ at: [0.8, 0.8], rate: 0.05 }],
    bodies: [
      { ...disc([0.3, 0.7], 0.17), poissonRatio: 0.3 },
      { ...disc([0.6, 0.19], 0.16), density: 6, rigid: true, velocity: [1, -0.3] },
    ],
  }),
  // A periodic box that is long enough for the fast transform, with a thin fluid and a force, and a driven, active
  // body on its seam.
  box({
    box: { size: [3, 1], cells: [24, 8] },
    sides: { left: periodic, right: periodic, bottom: periodic, top: periodic },
    fluid: {
      density: 1,
      viscosity: 1e-4,
      convection: true,
      velocity: ["1 + sin(25*y)", "sin(19*x)"],
      force: ["10*y", 0],
    },
    timeStep: 0.04,
    bodies: [{ ...leaflet([2.7, 0.5], [3.2, 0.5]), motion: { y: "t" }, active: { curvature: "20*t" } }],
  }),
  // A body in the layer of a sliding wall, which the grid does not resolve.
  box({
    box: { size: [1, 1], cells: [6, 6] },
    sides: { left: wall, right: wall, bottom: wall, top: { type: "wall", speed: 1 } },
    fluid: { density: 1, viscosity: 1e-3, convection: true },
    bodies: [disc([0.3, 0.73], 0.2)],
  }),
  // A soft body that keeps its factor.
  box({
    box: { size: [1, 1], cells: [6, 6] },
    fluid: { density: 1, viscosity: 1, convection: true },
    gravity: [0, -20],
    bodies: [{ ...disc([0.5, 0.5], 0.2), density: 10, poissonRatio: 0.3 }],
  }),
];
