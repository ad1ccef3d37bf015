import { MAX_BATCH } from "../model/model";
import type { Discretisation } from "../results/types";
import type { BackendName } from "../scene/method";
import type { CreateSimulation, Simulation } from "../step/types";

// Times of the clock are in milliseconds.

/** Steps a second. */
export type Rates = Record<BackendName, number>;
/** By adapter, number of threads and size of scene. */
export type KnownRates = Record<string, Rates>;

/** The run on show. */
export interface Contest {
  simulation: Simulation;
  backend: BackendName;
  /** How many steps it has taken by now. */
  stepsTaken(): number;
  stepsPerSecond: number;
  keepingUp: number;
}

/** The other back end takes over only if it is this much faster. */
const margin = 1.25;
const firstPause = 10_000;

/** What a copy's helper threads get to start in. */
const threadStart = 400;

const wait = (time = 0) => new Promise((resolve) => setTimeout(resolve, time));

/** Scenes within a factor of two, in cells and in the solids' unknowns, count as alike. */
const sizeOf = ({ cells: [nx, ny], unknowns }: Discretisation) =>
  [nx * ny, 200 + unknowns.solid].map((count) => Math.round(Math.log2(count))).join(" ");

/** One step at a time, so that the run on show goes on in between. */
async function rateOnCpu(copy: Simulation, threads: number): Promise<number> {
  if (threads > 1) await wait(threadStart);
  const times: number[] = [];
  while (times.length < 9 && (times.length < 2 || times.reduce((a, b) => a + b) < 200)) {
    await wait();
    const start = performance.now();
    await copy.advance(1);
    times.push(performance.now() - start);
  }
  return 1000 / Math.max(0.1, times.sort((a, b) => a - b)[(times.length - 1) >> 1]);
}

/** Gives it more and more steps at once, until the wait for its answer no longer matters. */
async function rateOnDevice(copy: Simulation, otherSteps: () => number): Promise<number> {
  await copy.advance(1);
  for (let count = 2; ; count *= 2) {
    const [start, before] = [performance.now(), otherSteps()];
    const batches = Array.from({ length: Math.ceil(count / MAX_BATCH) }, () =>
      copy.advance(Math.min(count, MAX_BATCH)),
    );
    const steps = (await Promise.all(batches)).flat().length + otherSteps() - before;
    const took = performance.now() - start;
    if (took > 400 || count >= 128) return (1000 * steps) / Math.max(1, took);
  }
}

/** Finds the faster back end by timing copies of the run on both. */
export class Referee {
  faster: BackendName = "cpu";
  /** For the scene on show. */
  rates?: Rates;
  known: KnownRates = {};
  onTimed = () => {};

  private isTiming = false;
  private pause = firstPause;
  private quietUntil = 0;
  private hasFailed = false;

  constructor(
    private readonly create: CreateSimulation,
    private readonly threads = 1,
  ) {}

  /** Looks the rates up, or takes them if they are unknown or no longer hold. */
  async review(contest: Contest, device: GPUDevice, adapter: string): Promise<void> {
    if (this.isTiming || (this.hasFailed && performance.now() < this.quietUntil)) return;
    const key = `${adapter} ${this.threads} ${sizeOf(contest.simulation.discretisation)}`;
    const earlier: Rates | undefined = this.known[key];
    // The first steps from rest are unlike the others.
    if (contest.stepsTaken() > 2 && (!earlier || this.isOutdated(earlier, contest))) {
      this.pause = earlier || this.hasFailed ? 2 * this.pause : firstPause;
      // A copy can fail where the run is about to, or be too large for the device. That is no verdict.
      const timed = await this.time(contest, device).catch(() => undefined);
      this.quietUntil = performance.now() + this.pause;
      this.hasFailed = !timed;
      if (!timed) return;
      this.known[key] = timed;
      this.onTimed();
    }
    const rates = (this.rates = this.known[key]);
    const other = this.faster === "cpu" ? "webgpu" : "cpu";
    if (rates && rates[other] > margin * rates[this.faster]) this.faster = other;
  }

  /** Contacts and stiffness change what a step costs, and on each back end differently. */
  private isOutdated(rates: Rates, { backend, stepsPerSecond, keepingUp }: Contest): boolean {
    const change = stepsPerSecond / rates[backend];
    return performance.now() > this.quietUntil && (change > 2 || (change < 0.5 && keepingUp < 0.9));
  }

  private async time({ simulation, backend, stepsTaken }: Contest, device: GPUDevice): Promise<Rates> {
    const onCopy = async (on: GPUDevice | undefined, rateOf: (copy: Simulation) => Promise<number>) => {
      const copy = await this.create(simulation.scene, { device: on, copyOf: simulation });
      return rateOf(copy).finally(() => copy.dispose());
    };
    this.isTiming = true;
    try {
      const cpu = await onCopy(undefined, (copy) => rateOnCpu(copy, this.threads));
      const sharedSteps = backend === "webgpu" ? stepsTaken : () => 0;
      return { cpu, webgpu: await onCopy(device, (copy) => rateOnDevice(copy, sharedSteps)) };
    } finally {
      this.isTiming = false;
    }
  }
}
