// Measures one case and sends the result to the parent process. In a process of its own, no case finds memory or
// compiled code that another left behind.
import { nodeThreads } from "../../backends/wasm/node-threads";
import { createSimulation } from "../../simulation";
import type { Simulation } from "../../step/types";
import { onBackend } from "../support/terminal";
import { allCases, yardstickOf } from "./cases";
import { median, timeCase, timeRatio, warmUp } from "./measure";
import type { Timing } from "./messages";
import { profileSimulation, type Profile } from "./profile";

/** Times are in milliseconds, and sizes in bytes. */
export interface Measurement extends Timing {
  profile: Profile;
  /** Per step, on all of the machine's cores. */
  threadedTime: number;
  /** Its time per step over its yardstick's. */
  ratio?: number;
  /** The process's peak resident memory, less what it had before set-up. */
  peakMemory: number;
  /** Per steady step: JavaScript objects, and growth of typed arrays and WebAssembly memory. */
  garbage: number;
  bufferGrowth: number;
  /** From the change to the end of the next step. */
  viscosityChange: number;
  stiffnessChange: number;
}

async function allocationOf(simulation: Simulation) {
  const steps = 16;
  const samples = [];
  while (samples.length < 3) {
    gc!();
    const before = process.memoryUsage();
    await simulation.advance(steps);
    const after = process.memoryUsage();
    samples.push({ heap: after.heapUsed - before.heapUsed, buffers: after.external - before.external });
  }
  return {
    garbage: median(samples.map(({ heap }) => heap)) / steps,
    bufferGrowth: Math.max(0, median(samples.map(({ buffers }) => buffers))) / steps,
  };
}

/** Each change is to a new value, which no cache can know. */
async function timeChange(simulation: Simulation, change: (factor: number) => Partial<Simulation["scene"]>) {
  const times = [];
  for (const factor of [1.1, 1.2, 1.3]) {
    const startedAt = performance.now();
    simulation.update({ ...simulation.scene, ...change(factor) });
    await simulation.advance(1);
    times.push(performance.now() - startedAt);
  }
  return median(times);
}

const [index, backend] = process.argv.slice(2);
const benchCase = allCases[Number(index)];
const { scene } = benchCase;

await onBackend(backend, async (device) => {
  gc!();
  const idle = process.memoryUsage.rss();
  const timing = await timeCase(benchCase, { device });
  const peakMemory = 1024 * process.resourceUsage().maxRSS - idle;

  const threadedTime = device ? timing.stepTime : (await timeCase(benchCase, { threads: nodeThreads() })).stepTime;

  const simulation = await createSimulation(scene, { device });
  await warmUp(simulation, benchCase.warmUp);
  const allocation = await allocationOf(simulation);
  const stiffnessChange = await timeChange(simulation, (factor) => ({
    bodies: scene.bodies.map((body) =>
      "shearModulus" in body ? { ...body, shearModulus: factor * body.shearModulus } : body,
    ),
  }));
  const viscosityChange = await timeChange(simulation, (factor) => ({
    fluid: { ...scene.fluid, viscosity: factor * scene.fluid.viscosity },
  }));
  simulation.dispose();

  const yardstick = yardstickOf(benchCase);
  const ratio = yardstick && (await timeRatio([benchCase, yardstick], { device }));

  const profile = await profileSimulation(scene, 40, benchCase.warmUp);
  const measurement: Measurement = {
    ...timing,
    ...allocation,
    profile,
    threadedTime,
    ratio,
    peakMemory,
    viscosityChange,
    stiffnessChange,
  };
  process.send!(measurement, () => process.disconnect());
});
