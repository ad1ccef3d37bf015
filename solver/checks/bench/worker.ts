import { deviceFailure, openDevice } from "../../backends/webgpu/device";
import type { BackendName } from "../../scene/method";
import { standardCases } from "./cases";
import { timeCase } from "./measure";
import type { FromBenchWorker, ToBenchWorker } from "./messages";

const send = (message: FromBenchWorker) => postMessage(message);

async function runCases(backend: BackendName): Promise<void> {
  const gpu = backend === "webgpu" ? await openDevice(navigator.gpu, { allowSoftware: true }) : undefined;
  const cases = standardCases.map(({ name, scene }) => ({ name, cells: scene.box.cells }));
  send({ type: "started", device: gpu?.name ?? "one CPU core", isSoftware: gpu?.isSoftware ?? false, cases });
  const failures = gpu ? [deviceFailure(gpu.device)] : [];
  try {
    for (const benchCase of standardCases) {
      send({ type: "result", timing: await Promise.race([timeCase(benchCase, { device: gpu?.device }), ...failures]) });
    }
  } finally {
    gpu?.device.destroy();
  }
}

addEventListener("message", ({ data }: MessageEvent<ToBenchWorker>) => {
  runCases(data.backend).then(
    () => send({ type: "done" }),
    (error: Error) => send({ type: "failed", reason: error.message }),
  );
});
