import { describe, expect, test } from "vitest";
import { presets } from "../../presets";
import { disc } from "../../presets/playground";
import { readScene } from "../../scene/read";
import { distance, radians, sequence } from "../../scene/shape/geometry";
import { allOnWebGpu, bothBackends } from "../support/backends";
import {
  currentOutlines,
  largest,
  largestEnergyRise,
  overlapDepth,
  slope,
  smallest,
  wallDepth,
} from "../support/measures";

const backends = await bothBackends();

const tank = (bodies, changes) =>
  readScene({
    version: 1,
    box: { size: [1, 1], cells: [16, 16] },
    fluid: { density: 1, viscosity: 0.01 },
    bodies,
    ...changes,
  });

describe.each(["cpu", "webgpu"])("on %s", (backend) => {
  const longTest = test.runIf(backend === "cpu" || allOnWebGpu);

  /** Also gives a depth, in cells, after every step. */
  async function runWatching(scene, until, depthOf) {
    const depths = [];
    const watch = (frame, meshes) => depths.push(depthOf(frame, meshes));
    return { ...(await backends[backend](scene, until, { watch })), depths };
  }

  function expectTouchWithoutEntering(depths) {
    expect(largest(depths)).toBeGreaterThan(-0.5);
    expect(largest(depths)).toBeLessThan(0.1);
  }

  longTest("a heavy stiff disc lands on the floor without entering it or gaining energy", async () => {
    const scene = tank([disc([0.5, 0.45], 0.15, 100, 1e6)], { gravity: [0, -4] });
    const { depths, reports } = await runWatching(scene, 1, (frame, meshes) => wallDepth(scene, frame, meshes, 0));
    expectTouchWithoutEntering(depths);
    const weight = 99 * 4 * Math.PI * 0.15 ** 2;
    const energies = reports.map(
      ({ kineticEnergy, elasticEnergy, bodies }) => kineticEnergy + elasticEnergy + weight * (bodies[0].y - 0.45),
    );
    expect(largest(energies)).toBeLessThan(0.01 * weight * 0.3);
  });

  longTest("two discs pressed together neither enter each other nor stick", async () => {
    const pushed = (x, push) => ({
      ...disc([x, 0.5], 0.13, 5, 200),
      loads: [
        { at: [x, 0.5], force: [push, 0], until: 0.8 },
        { at: [x, 0.5], force: [-push / 2, 0], from: 0.8 },
      ],
    });
    const scene = tank([pushed(0.3, 1), pushed(0.7, -1)]);
    const { depths } = await runWatching(scene, 1.5, (frame, meshes) => overlapDepth(scene, frame, meshes, 0, 1));
    expectTouchWithoutEntering(depths);
    expect(depths.at(-1)).toBeLessThan(-2);
  });

  longTest("discs and rings race down a slope at the rates that their inertia gives", async () => {
    const { reports, scene } = await backends[backend](presets["race-down-a-slope"].scene, 0.4);
    const late = reports.filter(({ time }) => time > 0.1);
    scene.bodies.slice(0, 3).forEach(({ innerRadius = 0 }, k) => {
      const found = slope(late.map(({ time, bodies }) => [time, Math.hypot(bodies[k].vx, bodies[k].vy)]));
      expect(found / ((3 * Math.sin(radians(8))) / (1.5 + (innerRadius / 0.15) ** 2 / 2))).toBeCloseTo(1, 1);
    });
  });

  longTest("a light disc drawn on the floor lifts off, once fluid has crept under it", async () => {
    const { last } = await backends[backend](tank([disc([0.5, 0.15], 0.15, 0.3, 100)], { gravity: [0, -4] }), 2.5);
    expect(last.bodies[0].y).toBeGreaterThan(0.3);
  });

  test("a collision adds no energy", async () => {
    const swelling = (x) => ({ ...disc([x, 0.5], 0.15, 20, 50), stretch: [1 / 1.4, 1.4] });
    const scene = tank([swelling(0.36), swelling(0.64)], { fluid: { density: 1, viscosity: 0.002 } });
    const { depths, reports } = await runWatching(scene, 0.4, (frame, meshes) =>
      overlapDepth(scene, frame, meshes, 0, 1),
    );
    expectTouchWithoutEntering(depths);
    expect(largestEnergyRise(reports)).toBeLessThan(1e-3);
  });

  longTest("a heavy, nearly liquid disc that a vortex folds loses its energy", async () => {
    const velocity = ["sin(pi*x)^2*sin(2*pi*y)", "-sin(2*pi*x)*sin(pi*y)^2"];
    const scene = tank([disc([0.45, 0.5], 0.25, 1000, 0.1)], {
      fluid: { density: 1, viscosity: 1e-3, velocity },
      reference: { speed: 1 },
    });
    const { reports } = await backends[backend](scene, 1.2);
    const energies = reports.map(({ kineticEnergy, elasticEnergy }) => kineticEnergy + elasticEnergy);
    expect(energies.at(-1)).toBeLessThan(0.75 * energies[0]);
  });

  longTest("a lid whose layer is far thinner than a cell does not pump a soft disc into its corner", async () => {
    const scene = tank([disc([0.22, 0.78], 0.19, 1, 0.1)], {
      sides: { top: { type: "wall", speed: 1 } },
      fluid: { density: 1, viscosity: 1e-4 },
    });
    const { reports } = await backends[backend](scene, 1);
    expect(smallest(reports.map(({ bodies }) => bodies[0].minJacobian))).toBeGreaterThan(0.9);
  });

  longTest("the jaws of an open ring, pinched shut, do not pass through each other", async () => {
    const loads = [
      { at: [0.5, 0.7], force: [0, -1], ramp: 0.3 },
      { at: [0.5, 0.3], force: [0, 1], ramp: 0.3 },
    ];
    const ring = {
      shape: "sector",
      angles: [30, 330],
      center: [0.5, 0.5],
      innerRadius: 0.17,
      outerRadius: 0.23,
      density: 1,
      shearModulus: 20,
      loads,
    };
    const scene = tank([ring]);
    const { depths } = await runWatching(scene, 1.2, (frame, meshes) => {
      const [rim] = currentOutlines(frame, meshes, 0);
      const drawnAbove = sequence(rim.length, (k) => meshes[0].nodes[2 * meshes[0].outlines[0][k] + 1] - 0.5);
      const jaw = rim.filter((_, k) => drawnAbove[k] > 0.08);
      // The scene is symmetric, so the jaws meet on y = 0.5.
      return 2 * 16 * (0.5 - smallest(jaw.map(([, y]) => y)));
    });
    expectTouchWithoutEntering(depths);
  });

  longTest("a rigid bar tumbles in the cavity with a strain under 0.1 %", async () => {
    const bar = {
      shape: "rectangle",
      center: [0.5, 0.7],
      size: [0.5, 0.08],
      density: 2,
      shearModulus: 0.1,
      rigid: true,
    };
    const { reports, last } = await backends[backend](tank([bar], { sides: { top: { type: "wall", speed: 1 } } }), 1.5);
    expect(Math.abs(last.bodies[0].spin)).toBeGreaterThan(0.1);
    expect(largest(reports.map(({ bodies }) => bodies[0].maxStrain))).toBeLessThan(0.001);
  });

  longTest("a pin holds its point, and a tether stretches by weight over stiffness", async () => {
    const pendulum = { ...disc([0.27, 0.7], 0.12, 3, 1000), pins: [[0.27, 0.7]] };
    const bob = { ...disc([0.7, 0.7], 0.12, 3, 1000), tethers: [{ at: [0.7, 0.7], stiffness: 1 }] };
    const { last } = await backends[backend](
      tank([pendulum, bob], { gravity: [0, -1], timeStep: 0.1, fluid: { density: 1, viscosity: 0.03 } }),
      5,
    );
    expect(distance([last.bodies[0].x, last.bodies[0].y], [0.27, 0.7])).toBeLessThan(0.002);
    expect((0.7 - last.bodies[1].y) / (2 * Math.PI * 0.12 ** 2)).toBeCloseTo(1, 1);
  });

  test("vortices that cross open sides both ways stay bounded", async () => {
    const open = { type: "open" };
    const fluid = { density: 1, viscosity: 1e-4, vortex: { amplitude: 0.1, count: [3, 2] } };
    const sides = { left: { type: "open", pressure: 0.5, period: 2 }, right: open, top: open };
    const { reports } = await backends[backend](tank([], { fluid, sides }), backend === "cpu" ? 20 : 3);
    expect(largest(reports.map(({ outflow }) => -outflow[1]))).toBeGreaterThan(0.005);
    expect(largest(reports.map(({ maxSpeed }) => maxSpeed))).toBeLessThan(3);
  });

  longTest("a body that leaves through an open side is retired, and the flow goes on", async () => {
    const sides = { left: { type: "inflow", speed: 1 }, right: { type: "open" } };
    const { last } = await backends[backend](
      tank([disc([0.75, 0.5], 0.12, 2, 10)], { sides, fluid: { density: 1, viscosity: 0.1 } }),
      1.5,
    );
    expect(last.bodies[0].retired).toBe(true);
    expect(last.outflow[1]).toBeCloseTo(2 / 3, 3);
    expect(last.maxSpeed).toBeCloseTo(1, 1);
  });
});
