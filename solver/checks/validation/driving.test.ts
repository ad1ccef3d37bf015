import { describe, expect, test } from "vitest";
import { disc, leaflet, obstacle } from "../../presets/playground";
import { flowAt, pressureAt } from "../../results/field";
import { readScene } from "../../scene/read";
import { createSimulation } from "../../simulation";
import { allOnWebGpu, bothBackends } from "../support/backends";
import { largest, oscillation, smallest } from "../support/measures";

const backends = await bothBackends();

const tank = (bodies, changes) => ({
  version: 1,
  box: { size: [1, 1], cells: [12, 12] },
  fluid: { density: 1, viscosity: 0.01 },
  timeStep: 0.02,
  bodies,
  ...changes,
});
const rigid = (density, more) => ({ ...disc([0.5, 0.5], 0.2, density, 1), rigid: true, ...more });
const periodic = { type: "periodic" };
const torus = { left: periodic, right: periodic, bottom: periodic, top: periodic };
const open = { type: "open" };
const path = (...points) => points;

describe.each(["cpu", "webgpu"])("on %s", (backend) => {
  const run = backends[backend];
  const longTest = test.runIf(backend === "cpu" || allOnWebGpu);

  test.each([
    ["a rigid body", rigid(500)],
    ["an obstacle", obstacle([0.5, 0.5], 0.2, 500)],
  ])("%s follows its motion, which takes its mass times its acceleration", async (_, body) => {
    const motion = { x: "0.5*t^2", y: 0.1, angle: "30 + 180/pi*t^2" };
    const { last } = await run(tank([{ ...body, motion }], { gravity: [0, -3] }), 0.1);
    const [found] = last.bodies;
    const mass = 500 * Math.PI * 0.04;
    expect([found.x, found.y, found.angle - 30]).toEqual([0.505, 0.6, 1.8 / Math.PI].map((x) => expect.closeTo(x, 3)));
    expect((found.driveFx + found.fx) / mass).toBeCloseTo(1, 1);
    expect((found.driveFy + found.fy) / mass).toBeCloseTo(3, 1);
    expect((found.driveTorque + found.torque) / (mass * 0.02)).toBeCloseTo(2, 1);
  });

  longTest("what a motion leaves out is free: a rod swings from a pivot that is held", async () => {
    const rod = {
      shape: "rectangle",
      center: [0.5, 0.55],
      size: [0.06, 0.5],
      density: 5000,
      shearModulus: 1,
      rigid: true,
    };
    const scene = tank([{ ...rod, spin: 0.1, motion: { x: 0, y: 0, about: [0.5, 0.8] } }], {
      gravity: [0, -10],
      timeStep: 0.01,
    });
    const { reports } = await run(scene, 2.6);
    const { frequency } = oscillation(reports.map(({ time, bodies }) => [time, bodies[0].angle]));
    expect((2 * Math.PI * frequency) / Math.sqrt(2.5 / (0.25 / 3 + 0.0003))).toBeCloseTo(1, 1.5);
    expect(largest(reports.map(({ bodies }) => Math.abs(bodies[0].driveTorque)))).toBeLessThan(0.1);
  });

  longTest("a stiff leaflet follows its clamp", async () => {
    const flap = {
      ...leaflet(path([0.3, 0.5], [0.7, 0.5]), 0.04, 1, 1e7),
      motion: { y: "0.1*sin(2*pi*t)", angle: "40*sin(2*pi*t)" },
    };
    const { reports } = await run(tank([flap], { timeStep: 0.01 }), 1);
    for (const {
      time,
      bodies: [{ tipX, tipY }],
    } of reports) {
      const swing = Math.sin(2 * Math.PI * time);
      const angle = (40 * swing * Math.PI) / 180;
      expect(
        Math.hypot(tipX - 0.3 - 0.4 * Math.cos(angle), tipY - 0.5 - 0.1 * swing - 0.4 * Math.sin(angle)),
      ).toBeLessThan(0.004);
    }
  });

  longTest("springs and dampers on place and angle give their damped oscillations", async () => {
    const mass = 1e4 * Math.PI * 0.04;
    const body = rigid(1e4, {
      velocity: [0.2, 0],
      spin: 40,
      tethers: [{ at: [0.5, 0.5], stiffness: 26 * mass, damping: 2 * mass }],
      torsion: { stiffness: 26 * 0.02 * mass, damping: 2 * 0.02 * mass },
    });
    const { reports, last } = await run(tank([body], { timeStep: 0.002 }), 1);
    for (const {
      time,
      bodies: [{ x, angle }],
    } of reports) {
      const swing = Math.exp(-time) * Math.sin(5 * time);
      expect((x - 0.5) / 0.04).toBeCloseTo(swing, 1.3);
      expect((angle * Math.PI) / 180 / 8).toBeCloseTo(swing, 1.3);
    }
    expect((last.kineticEnergy + last.elasticEnergy + last.dissipatedEnergy) / (16.02 * mass)).toBeCloseTo(1, 1);
  });

  longTest("an evenly accelerated body has one added mass from its first step, and no warning", async () => {
    const motion = { x: "0.5*t^2", y: 0, angle: 0 };
    for (const kind of [{ anchor: "all" }, { rigid: true }]) {
      const body = { shape: "disc", center: [4, 4], radius: 0.5, density: 1, shearModulus: 1000, motion, ...kind };
      const { reports, last } = await run(
        tank([body], { box: { size: [8, 8], cells: [64, 64] }, fluid: { density: 1, viscosity: 0.001 } }),
        0.08,
      );
      for (const { bodies, warnings } of reports) {
        expect(Math.abs(bodies[0].fx / last.bodies[0].fx - 1)).toBeLessThan(0.1);
        expect(warnings).toEqual([]);
      }
    }
  });

  test("a thrown body starts at its velocity, and does not first share it with the fluid", async () => {
    const { last } = await run(
      tank([rigid(0.5, { velocity: [0.3, -0.1], spin: 2 })], {
        fluid: { density: 1, viscosity: 1e-4 },
        timeStep: 0.005,
      }),
      0.005,
    );
    const [{ vx, vy, spin }] = last.bodies;
    for (const share of [vx / 0.3, vy / -0.1, spin / 2]) expect(share).toBeCloseTo(1, 0.7);
  });

  test("a starting flow loses its divergence", async () => {
    const fluid = { density: 1, viscosity: 1e-6, velocity: ["sin(2*pi*x) + sin(2*pi*y)", 0] };
    const { frame, scene } = await run(tank([], { sides: torus, fluid, timeStep: 1e-3 }), 1e-3);
    expect(flowAt(frame, scene.box, 0.25, 0.75).u).toBeCloseTo(-1, 2);
  });

  longTest.each([
    [{ shape: "membrane", center: [0.5, 0.5], radii: [0.3, 0.3], tension: 0.3 }, 1.25],
    [
      { shape: "ring", center: [0.5, 0.5], innerRadius: 0.28, outerRadius: 0.32, density: 1, shearModulus: 2 },
      2 * (Math.log((0.265 * 0.28) / (0.215 * 0.32)) + ((0.28 ** 2 - 0.215 ** 2) * (0.28 ** -2 - 0.32 ** -2)) / 2),
    ],
  ])("a $shape whose rest length shrinks squeezes the fluid inside", async (body, jump) => {
    const scene = tank([{ ...body, active: { stretch: "1 - 0.2*min(t, 1)" } }], {
      box: { size: [1, 1], cells: [24, 24] },
      timeStep: 0.1,
    });
    const {
      frame,
      scene: { box },
    } = await run(scene, 1.5);
    expect((pressureAt(frame, box, 0.51, 0.51) - pressureAt(frame, box, 0.02, 0.02)) / jump).toBeCloseTo(1, 1);
  });

  test("bodies collide across the corner of a periodic box, and keep their momentum", async () => {
    const ball = (at, velocity) => ({ ...rigid(1e4, { velocity }), center: [at, at], radius: 0.15 });
    const { reports, last } = await run(tank([ball(0.84, [1, 1]), ball(0.1, [0, 0])], { sides: torus }), 0.1);
    const gaps = reports.map(({ bodies: [a, b] }) => Math.hypot(b.x + 1 - a.x, b.y + 1 - a.y) - 0.3);
    expect(smallest(gaps)).toBeGreaterThan(0);
    expect(last.bodies[1].vx).toBeGreaterThan(0.3);
    expect(last.bodies[0].vy + last.bodies[1].vy).toBeCloseTo(1, 1);
  });

  longTest("a membrane laps a periodic box: its report counts on, and its frame stays in the box", async () => {
    const band = { shape: "membrane", center: [0.9, 0.5], radii: [0.2, 0.2], tension: 0.1 };
    const { last, frame } = await run(
      tank([band], { sides: torus, fluid: { density: 1, viscosity: 0.01, velocity: [1, -0.5] } }),
      3,
    );
    expect([last.bodies[0].x, last.bodies[0].y]).toEqual([expect.closeTo(3.9, 2), expect.closeTo(-1, 2)]);
    expect(last.bodies[0].area / (Math.PI * 0.04)).toBeCloseTo(1, 3);
    expect(largest([...frame.bodies[0].positions].map(Math.abs))).toBeLessThan(1.3);
  });

  longTest("a swimmer in a periodic box sets no current going", async () => {
    const active = { curvature: "tanh(4*t)*10*sin(2*pi*(s - 2*t))" };
    const eel = { ...leaflet(path([0.2, 0.5], [0.8, 0.5]), 0.04, 1, 2e4), anchor: "none", active };
    const { last } = await run(tank([eel], { sides: torus, fluid: { density: 1, viscosity: 5e-4 } }), 3);
    expect(last.bodies[0].x).toBeLessThan(0.35);
    // Round-off wanders by up to 4e-4. Without conserveMomentum the current is 1.5e-2.
    expect(largest(last.outflow.map(Math.abs))).toBeLessThan(1e-3);
  });

  test("two Windkessels share an inflow by their resistances, however large", async () => {
    const outlet = (distal) => ({ ...open, windkessel: { proximal: distal, distal } });
    const sides = { bottom: { type: "inflow", speed: 1.5 }, left: outlet(1e3), top: outlet(3e3) };
    const { last } = await run(tank([], { sides }), 0.06);
    expect(last.outflow).toEqual([0.75, 0, -1, 0.25].map((flow) => expect.closeTo(flow, 2)));
  });
});

test.each([
  [
    { sides: { top: { type: "wall", speed: "sqrt(0.11 - t)" } } },
    "sides.top.speed",
    /top side's speed is not a finite number at t = 0.12/,
  ],
  [
    { sides: { left: { type: "inflow", speed: "max(0, t - 0.11)" } } },
    "sides.left.speed",
    /more fluid into a closed box/,
  ],
  [{ fluid: { density: 1, viscosity: 1, force: [0, "log(0.11 - t)"] } }, "fluid.force.1", /body force along y/],
  [
    { bodies: [rigid(1, { name: "Rotor", motion: { angle: "sqrt(0.11 - t)" } })] },
    "bodies.0.motion.angle",
    /angle of Rotor/,
  ],
  [
    { bodies: [{ ...leaflet(path([0.5, 0], [0.5, 0.5]), 0.05, 1, 9), active: { stretch: "t < 0.11" } }] },
    "bodies.0.active.stretch",
    /leaves the range/,
  ],
])("a formula that fails pauses the run on its last good step, and is named: %j", async (changes, key, message) => {
  const simulation = await createSimulation(readScene(tank([], changes)));
  const [reports, failure] = await Promise.all([simulation.advance(8), simulation.advance(8).catch((error) => error)]);
  expect(reports).toHaveLength(5);
  expect(failure).toMatchObject({ key, message: expect.stringMatching(message) });
  expect(simulation.time).toBeCloseTo(0.1);
  simulation.update(readScene(tank([])));
  expect(await simulation.advance(2)).toHaveLength(2);
});

test.each([
  ["a rigid body", (size) => rigid(1, { motion: { x: `${size}*cos(t)`, y: 0 } })],
  ["an obstacle", (size) => ({ ...obstacle([0.5, 0.5], 0.2), motion: { x: `${size}*cos(t)` } })],
])("%s glides to where an edited formula puts it", async (_, bodyWith) => {
  const simulation = await createSimulation(readScene(tank([bodyWith(0.2)], { timeStep: 0.1 })));
  await simulation.advance(2);
  simulation.update(readScene(tank([bodyWith(0.05)], { timeStep: 0.1 })));
  const reports = await simulation.advance(30);
  expect(largest(reports.map(({ bodies }) => Math.abs(bodies[0].vx)))).toBeLessThan(0.25);
  expect(reports.at(-1).bodies[0].x).toBeCloseTo(0.5 + 0.05 * Math.cos(3.2), 3);
});
