import { openDevice } from "../backends/webgpu/device";
import { help, type Hiring, type Threads } from "../backends/wasm/crew";
import { createSimulation } from "../simulation";
import type { CreateSimulation } from "../step/types";
import type { Job } from "../study/job";
import { BackendChooser } from "./chooser";
import type { ToWorker } from "./messages";
import { Referee } from "./referee";
import { Runner } from "./runner";
import { checkAgainstCpu } from "./self-check";

const cores = navigator.hardwareConcurrency;
/** Only an isolated page may share memory. A saved web page's worker has no address to start more from. */
const threads: Threads = {
  // Where there are cores to spare, one is left to the page.
  count:
    self.crossOriginIsolated && location.protocol.startsWith("http") ? Math.min(cores > 2 ? cores - 1 : cores, 4) : 1,
  start(hiring) {
    const helper = new Worker(location.href, { type: "module" });
    // The run goes on without it.
    helper.addEventListener("error", (event) => event.preventDefault());
    helper.postMessage(hiring);
    return helper;
  },
};
const create: CreateSimulation = (scene, options) => createSimulation(scene, { ...options, threads });

const chooser = new BackendChooser(
  {
    open: (allowSoftware) => openDevice(navigator.gpu, { allowSoftware }),
    check: (device) => checkAgainstCpu(device, create),
  },
  new Referee(create, threads.count),
);
const runner = new Runner(create, chooser, (message, transfer) => postMessage(message, { transfer }));

// Helpers and a study's runs are more of this worker, so that the page fetches the solver once, and holds it once as a single file.
addEventListener("message", ({ data }: MessageEvent<ToWorker | Hiring | Job>) => {
  if ("type" in data) runner.receive(data);
  else if ("board" in data) help(data);
  else import("../study/job").then(({ work }) => work(data, (news) => postMessage(news))).catch(reportError);
});
