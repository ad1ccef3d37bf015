import type { News, Pool } from "../../solver/doors/study";
import SolverWorker from "../../solver/worker/worker?worker";
import { clamp } from "../picture/transform";

/** Each worker holds a whole run in memory. */
const mostWorkers = 12;

export const workers: Pool = {
  // The live run and the page keep a core each.
  size: clamp((navigator.hardwareConcurrency || 1) - 2, 1, mostWorkers),
  hire(onNews, onCrash) {
    const worker = new SolverWorker();
    worker.addEventListener("message", ({ data }: MessageEvent<News>) => onNews(data));
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      onCrash(event.message || "its script did not load");
    });
    return { send: (job) => worker.postMessage(job), stop: () => worker.terminate() };
  },
};
