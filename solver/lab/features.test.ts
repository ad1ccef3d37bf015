import { describe, expect, test } from "vitest";
import { StagedRun, widestGap } from "../checks/support/staged-run";
import { disc, leaflet } from "../presets/playground";

// Sides, drives and activations belong to the operators, so every scheme has them.

const fluid = { density: 1, viscosity: 0.02 };
const box = { version: 1, box: { size: [1, 1], cells: [12, 12] }, fluid, timeStep: 0.015 };
const periodic = { type: "periodic" };
const swing = (size) => `${size}*(1-cos(10*t))`;
// Heavy, and stiff enough for sweeps. The explicit method gets a softer one.
const scenes = {
  "a Windkessel": (modulus) => ({
    sides: {
      left: { type: "open", pressure: 6, ramp: 0.1 },
      right: { type: "open", windkessel: { proximal: 4, distal: 8, compliance: 0.05 } },
    },
    bodies: [disc([0.35, 0.5], 0.2, 8, modulus)],
  }),
  "a driven clamp": (modulus) => ({
    bodies: [{ ...leaflet([[0.4, 0.2], [0.4, 0.7]], 0.2, 20, modulus), motion: { x: swing(0.06) } }], // prettier-ignore
  }),
  "an active leaflet": (modulus) => ({
    bodies: [{ ...leaflet([[0.5, 0], [0.5, 0.6]], 0.2, 20, modulus), active: { stretch: `1 + ${swing(0.08)}` } }], // prettier-ignore
  }),
  "a driven rigid body": () => ({
    gravity: [0, -1],
    bodies: [{ ...disc([0.4, 0.6], 0.18, 8, 1), rigid: true, motion: { x: swing(0.06) } }],
  }),
};

// Those that solve the default's own equations, and those that discretise something differently.
const alike = [
  { integrals: "exact" },
  { preconditioner: "triangular" },
  { preconditioner: "diagonal" },
  { preconditioner: "triangular", warmStart: false },
  { coupling: "dirichlet-neumann" },
  { coupling: "aitken" },
  { tolerance: 1e-4 },
].map((method) => [method, 0.03]);
const unlike = [
  { integrals: "vertex" },
  { coupling: "one-field" },
  { coupling: "explicit" },
  { coupling: "loose" },
  { coupling: "robin-neumann" },
  { multiplier: "p0" },
  { multiplier: "p0-bubble" },
  { transfer: "delta" },
  { transfer: "wendland" },
  { onePoint: false, oneLinearisation: false },
].map((method) => [method, 0.2]);
const methods = [...alike, ...unlike];

describe.each(Object.entries(scenes))("with %s", (name, sceneWith) => {
  // A rigid body is too stiff for an explicit step, and for GMRES from zero.
  const able = methods.filter(
    ([{ coupling, warmStart }]) => !name.includes("rigid") || (coupling !== "explicit" && warmStart !== false),
  );

  const defaultRuns = new Map();

  test.each(able)("%j moves as the default does", async (method, tolerance) => {
    const isExplicit = method.coupling === "explicit";
    const scene = { ...box, ...sceneWith(isExplicit ? 100 : 2000), ...(isExplicit && { timeStep: 0.002 }) };
    // Fluid would pass between nodes that are a cell apart, with no penalty to keep the area.
    const meshRatio = isExplicit ? 0.4 : undefined;
    const own = await StagedRun.of({ ...scene, method: { ...method, meshRatio } }, 0.24);
    expect(own.failure).toBeUndefined();
    const like = { timeScheme: own.simulation.scene.method.timeScheme, areaPenalty: !isExplicit, meshRatio };
    const key = JSON.stringify(like);
    if (!defaultRuns.has(key)) defaultRuns.set(key, await StagedRun.of({ ...scene, method: like }, 0.24));
    const usual = defaultRuns.get(key);
    const way = widestGap(usual, { reports: usual.reports.map(() => usual.reports[0]) });
    expect(way).toBeGreaterThan(0.01);
    expect(widestGap(own, usual) / way).toBeLessThan(tolerance);
  });
});

test.each([
  ...methods.map(([method]) => method),
  { pressure: "q1" },
  { published: true, meshRatio: 0.5, stress: "traction-free" },
])("by %j, a disc on a seam moves as it does half a box away", async (method) => {
  const thrownFrom = (x) => ({
    ...box,
    sides: { left: periodic, right: periodic },
    gravity: [3, -1],
    bodies: [disc([x, 0.55], 0.18, 8, method.coupling === "explicit" ? 10 : 300)],
    method,
  });
  const [across, inside] = [await StagedRun.of(thrownFrom(0.95), 0.25), await StagedRun.of(thrownFrom(0.45), 0.25)];
  expect(across.body.x).toBeGreaterThan(1);
  for (const key of ["vx", "vy"]) expect(across.body[key] / inside.body[key]).toBeCloseTo(1, 2);
});
