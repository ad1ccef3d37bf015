import { nodeThreads } from "../backends/wasm/node-threads";
import { deviceFailure } from "../backends/webgpu/device";
import { openNodeGpu } from "../backends/webgpu/node";
import { csvHeader, csvRows } from "../results/csv";
import { sampleNames, samplesOf } from "../results/samples";
import { SceneError } from "../scene/error";
import { needsLab } from "../scene/method";
import type { Point, Scene } from "../scene/schema";
import { createSimulation, STEPS_PER_READBACK } from "../simulation";
import type { RunCommand } from "./arguments";
import { loadScene, pathOf } from "./load";
import { RunLog } from "./log";
import { startSurfaceFile } from "./surface-file";
import { VtkSeries } from "./vtk-series";

export async function runScene(command: RunCommand): Promise<void> {
  const { scene, backend, probes = [] } = await loadScene(command.scene);
  if ((command.backend ?? backend) !== "webgpu") return simulate(scene, probes, command, "the CPU");

  if (needsLab(scene.method)) {
    throw new SceneError(["method"], "the method lab's schemes run on the CPU only. Use --backend cpu.");
  }
  const { device, name, isSoftware } = await openNodeGpu();
  try {
    const where = `WebGPU (${name}${isSoftware ? ", a software adapter: this is not a GPU's speed" : ""})`;
    await Promise.race([simulate(scene, probes, command, where, device), deviceFailure(device)]);
  } finally {
    device.destroy();
  }
}

/** Resolves once the text has gone, so that a slow reader holds the run back and a closed pipe is noticed. */
const write = (text: string) => new Promise((resolve) => process.stdout.write(text, resolve));

async function simulate(
  scene: Scene,
  probes: Point[],
  { until, vtk, surface, threads, isStrict }: RunCommand,
  where: string,
  device?: GPUDevice,
): Promise<void> {
  const series = vtk && new VtkSeries(pathOf(vtk.folder), vtk.every);
  const writeSurface = surface ? startSurfaceFile(pathOf(surface)) : undefined;
  const log = new RunLog(until);
  const simulation = await createSimulation(scene, { device, threads: nodeThreads(threads), endTime: until }).catch(
    (error) => {
      // Only the mesher can tell that a blob has no mesh.
      throw error instanceof RangeError && /blob/.test(error.message)
        ? new SceneError(["bodies"], `${error.message}.`)
        : error;
    },
  );
  try {
    await write(csvHeader(scene, probes));
    const needsFrames = sampleNames(scene, probes).length > 0;
    const samplesNow = () => samplesOf(scene, probes, simulation.frame());
    log.noteReady();
    series?.follow(simulation);
    while (simulation.time < until - 1e-6 * simulation.timeStep) {
      const startedAt = performance.now();
      const reports = await simulation.advance(needsFrames || series ? 1 : STEPS_PER_READBACK, until);
      if (reports.length === 0) break;
      const took = performance.now() - startedAt;
      await write(csvRows(scene, reports, probes, needsFrames ? samplesNow : undefined));
      log.noteSteps(reports, took);
      series?.follow(simulation);
    }
    series?.write(simulation);
    writeSurface?.(simulation);
    log.finish(where);
    if (isStrict && log.warnings.length > 0) process.exitCode = 1;
  } finally {
    log.clear();
    simulation.dispose();
  }
}
