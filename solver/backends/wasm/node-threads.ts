import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { helpAsText, type Threads } from "./crew";

/** A step has too little work for more. */
const MOST_THREADS = 8;

export const nodeThreads = (count = Math.min(availableParallelism(), MOST_THREADS)): Threads => ({
  count,
  start(workerData) {
    const code = `(${helpAsText()})(require("node:worker_threads").workerData)`;
    const worker = new Worker(code, { eval: true, workerData, execArgv: [] });
    // The run goes on without it.
    worker.on("error", () => {}).unref();
    return worker;
  },
});
