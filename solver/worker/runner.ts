import type { StepReport } from "../results/types";
import { type BackendName, isSameMethod } from "../scene/method";
import type { Scene } from "../scene/schema";
import { SimulationFailure, type CreateSimulation, type Hand, type Simulation, type Snapshot } from "../step/types";
import { CpuBatching, DeviceBatching } from "./batching";
import { describeError, gpuFailure, type BackendChooser, type Choice } from "./chooser";
import { History } from "./history";
import type { ToWorker } from "./messages";
import { Outbox, type Post } from "./outbox";
import { Pacer } from "./pacer";

const checkpointSpacing = 1000;

/** A simulation that is under way. */
interface Live {
  simulation: Simulation;
  device?: GPUDevice;
  /** The scene that it was last given; none after a seek or a failed update, until the run goes on. */
  given?: Scene;
  /** The number of steps in each `advance` that has not resolved yet. */
  batches: number[];
  stepsTaken: number;
  /** Why it runs where it does, as the page was last told. */
  reason?: string;
  /** WebGPU has failed on it, so it stays on the CPU. */
  isFallback: boolean;
}

const backendOf = ({ device }: Live): BackendName => (device ? "webgpu" : "cpu");

/** What the worker does. Messages only note what the page wants; `pump` then acts on the latest of it. */
export class Runner {
  private scene!: Scene;
  private forced?: BackendName;
  private playing = false;
  private singleSteps = 0;
  private hold?: number;
  private seekTo?: number;
  private hand: Hand | null = null;
  private calledBack: number[] = [];

  private live?: Live;
  /** The state to go on from, while there is no simulation. */
  private resume?: Snapshot;
  /** Counts set-ups, so that one which was overtaken can tell. */
  private setUps = 0;
  private hasFailedSetUp = false;
  private history = new History();
  private pacer = new Pacer(new CpuBatching());
  private readonly outbox: Outbox;
  private pumpTimer?: ReturnType<typeof setTimeout>;
  private isCheckpointDue = false;

  constructor(
    private readonly create: CreateSimulation,
    private readonly chooser: BackendChooser,
    post: Post,
  ) {
    this.outbox = new Outbox(post);
    chooser.onLoss = () => void this.setUp();
    chooser.onReady = () => void this.reconsider();
    chooser.referee.onTimed = () => this.outbox.send({ type: "rates", known: chooser.referee.known });
  }

  receive(message: ToWorker): void {
    switch (message.type) {
      case "start":
        ({ scene: this.scene, backend: this.forced, playing: this.playing } = message);
        this.outbox.run = message.run;
        this.hand = null;
        Object.assign(this.chooser.referee.known, message.knownRates);
        this.restart(message.resume);
        break;
      case "update": {
        const isSame = isSameMethod(message.scene.method, this.scene.method);
        this.scene = message.scene;
        // One scheme cannot go on from another's state.
        if (!isSame || this.hasFailedSetUp) this.restart(isSame ? this.resume : undefined);
        else if (this.live && !this.live.given) this.live.given = this.live.simulation.scene;
        break;
      }
      case "play":
        if (message.playing !== this.playing) this.pacer.rest();
        this.playing = message.playing;
        break;
      case "step":
        this.singleSteps++;
        break;
      case "pace":
        this.pacer.rate = message.rate;
        break;
      case "hold":
        this.hold = message.time ?? undefined;
        break;
      case "hand":
        this.hand = message.hand;
        break;
      case "call-back":
        this.calledBack.push(message.body);
        break;
      case "seek":
        this.seekTo = message.time;
        this.pause();
        break;
      case "recycle":
        this.outbox.recycle(message.buffer);
        break;
    }
    this.wake();
  }

  private restart(resume?: Snapshot): void {
    this.retire();
    this.outbox.clear();
    this.resume = resume;
    this.seekTo = undefined;
    this.singleSteps = 0;
    this.calledBack = [];
    this.history = new History();
    void this.setUp();
  }

  private retire(): void {
    this.live?.simulation.dispose();
    this.live = undefined;
  }

  /** Builds the simulation on the best back end, or after a failure on the CPU, and goes on from the last good state. */
  private async setUp(given?: Choice): Promise<void> {
    const id = ++this.setUps;
    const isOvertaken = () => id !== this.setUps;
    const { scene } = this;
    this.hasFailedSetUp = false;
    const copyOf = this.live?.simulation;
    if (this.live) this.resume = this.live.simulation.snapshot();
    this.retire();

    const choosing = given ? Promise.resolve(given) : this.chooser.choose(scene, this.forced);
    // Shaders can take long to compile, and the page takes a silent worker for dead.
    const heartbeat = setInterval(() => isOvertaken() || this.outbox.send({ type: "progress", share: 0 }), 2000);
    const { device, reason } = await choosing.finally(() => clearInterval(heartbeat));
    if (isOvertaken()) return;
    let simulation: Simulation | undefined;
    try {
      const onProgress = (share: number) => isOvertaken() || this.outbox.send({ type: "progress", share });
      simulation = await this.create(this.resume?.scene ?? scene, { device, copyOf, onProgress });
      if (isOvertaken()) return simulation.dispose();
      if (this.resume) simulation.restore(this.resume);
    } catch (error) {
      simulation?.dispose();
      if (isOvertaken()) return;
      if (device) return this.setUp(gpuFailure(error));
      this.hasFailedSetUp = true;
      return this.stop(error);
    }
    this.live = {
      simulation,
      device,
      given: this.resume?.scene ?? scene,
      batches: [],
      stepsTaken: 0,
      isFallback: !!given,
    };
    this.announce(this.live, reason);
    this.resume = undefined;
    this.pacer = Object.assign(new Pacer(device ? new DeviceBatching() : new CpuBatching()), { rate: this.pacer.rate });
    this.history.keep(simulation.snapshot(), performance.now());
    this.noteChange();
    this.wake();
    void this.reconsider();
  }

  private announce(live: Live, reason: string): void {
    if (reason !== live.reason) this.outbox.send({ type: "backend", backend: backendOf(live), reason });
    live.reason = reason;
  }

  /** Moves the run to the other back end if that is now the better one. */
  private async reconsider(): Promise<void> {
    const { live } = this;
    if (!live || live.isFallback || this.forced) return;
    const { stepsPerSecond, keepingUp } = this.pacer;
    const stepsTaken = () => live.stepsTaken;
    const contest = { simulation: live.simulation, backend: backendOf(live), stepsTaken, stepsPerSecond, keepingUp };
    const { device, reason } = await this.chooser.choose(this.scene, undefined, contest);
    if (live !== this.live) return;
    if (device === live.device) this.announce(live, reason);
    // A run that has gone back in time keeps its later states only until it is set up anew.
    else if (live.given) await this.setUp();
  }

  /** Pumps after the messages that are already waiting, so that a burst of them is acted on once. */
  private wake(delay = 0): void {
    clearTimeout(this.pumpTimer);
    if (delay === Infinity) return;
    this.pumpTimer = setTimeout(
      () => {
        const { live } = this;
        try {
          if (live) this.pump(live);
        } catch (error) {
          this.fail(live!, error);
        }
      },
      Math.min(delay, 1000),
    );
  }

  private pump(live: Live): void {
    this.show(live);
    const wantsSteps = this.playing || this.singleSteps > 0;
    const wantsUpdate = live.given !== this.scene && (live.given !== undefined || wantsSteps);
    if (this.seekTo !== undefined || wantsUpdate || this.calledBack.length > 0) {
      // Steps that are under way belong to the state and the scene that are about to be left.
      if (live.batches.length > 0) return this.wake(this.untilNextFrame());
      if (this.seekTo !== undefined) this.seek(live, this.seekTo);
      else if (wantsUpdate) this.update(live);
      for (const body of this.calledBack.splice(0)) {
        live.simulation.callBack(body);
        this.noteChange();
      }
      this.show(live);
      if (live.given !== this.scene && wantsSteps) return this.wake();
    }
    let wait = Infinity;
    while (this.hasRoomForBatch(live) && (wait = this.launch(live)) === 0) {
      // The CPU has done its batch by now, and the page should see that first.
      if (!live.device) return;
    }
    this.wake(Math.min(wait || Infinity, this.untilNextFrame()));
  }

  /** The worker stays only a few batches ahead of the page: each readback is then shown, and overlaps later steps. */
  private hasRoomForBatch({ batches }: Live): boolean {
    const { waiting, room } = this.outbox;
    const ahead = batches.length + waiting.length + Number(room === 0);
    return (this.playing || this.singleSteps > 0) && ahead < this.pacer.batching.depth;
  }

  private untilNextFrame(): number {
    return this.outbox.room > 0 ? Math.max(1, this.outbox.dueAt - performance.now()) : Infinity;
  }

  private show({ simulation }: Live): void {
    const { outbox, pacer } = this;
    const now = performance.now();
    if (now < outbox.dueAt || outbox.room === 0) return;
    pacer.noteWait(now - outbox.dueAt);
    const [from, to] = this.history.span;
    const { stepsPerSecond, keepingUp } = pacer;
    const history: [number, number] = [from, Math.max(to, simulation.time)];
    outbox.sendFrame({ stepsPerSecond, keepingUp, history }, now, pacer.batching.nextAnswerAt);
  }

  private seek(live: Live, time: number): void {
    const { simulation } = live;
    this.seekTo = undefined;
    if (simulation.time > this.history.span[1]) this.history.keep(simulation.snapshot(), performance.now());
    simulation.restore(this.history.nearest(time));
    live.given = undefined;
    this.noteChange();
  }

  private update(live: Live): void {
    const { simulation } = live;
    const hasNewGrid = String(simulation.scene.box.cells) !== String(this.scene.box.cells);
    if (hasNewGrid) this.outbox.send({ type: "progress", share: 0 });
    live.given = undefined;
    simulation.update(this.scene);
    live.given = this.scene;
    this.history.keep(simulation.snapshot(), performance.now());
    this.noteChange();
  }

  /** Returns 0, or else how long it is until a step is due. */
  private launch(live: Live): number {
    const { simulation, batches } = live;
    const startedAt = performance.now();
    let steps = 1;
    let until: number | undefined;
    if (this.singleSteps > 0) this.singleSteps--;
    else {
      const time = simulation.time + simulation.timeStep * batches.reduce((sum, count) => sum + count, 0);
      const plan = this.pacer.plan(startedAt, time, simulation.timeStep, (until = this.hold));
      if (plan.steps === 0) return plan.wait;
      steps = plan.steps;
    }

    simulation.setHand(this.hand);
    const advance = simulation.advance(steps, until);
    batches.push(steps);
    advance
      .finally(() => batches.shift())
      .then((reports) => {
        if (live !== this.live) return;
        const now = performance.now();
        this.pacer.noteBatch(reports.length, startedAt, now);
        live.stepsTaken += reports.length;
        if (this.history.isDue(now)) this.history.keep(simulation.snapshot(), now);
        this.noteChange(reports);
        // A device's other answers may be just behind this one, and the frames are spaced by their number.
        if (!live.device) this.show(live);
        this.wake();
      })
      .catch((error) => this.fail(live, error));
    return 0;
  }

  private noteChange(reports?: StepReport[]): void {
    this.outbox.noteChange(this.live!.simulation, performance.now(), reports);
    if (this.isCheckpointDue) return;
    this.isCheckpointDue = true;
    setTimeout(() => {
      this.isCheckpointDue = false;
      if (this.live) this.outbox.send({ type: "checkpoint", snapshot: this.live.simulation.snapshot() });
      void this.reconsider();
    }, checkpointSpacing);
  }

  private fail(live: Live, error: unknown): void {
    if (live !== this.live) return;
    // If the device turns out to be lost, the chooser says so next, and that set-up overtakes this one.
    if (live.device && !(error instanceof SimulationFailure)) return void this.setUp(gpuFailure(error));
    this.stop(error);
    if (error instanceof SimulationFailure) {
      this.noteChange();
      this.wake();
    }
  }

  private pause(): void {
    this.playing = false;
    this.singleSteps = 0;
  }

  private stop(error: unknown): void {
    this.pause();
    const reason = error instanceof SimulationFailure ? error.message : `The solver failed: ${describeError(error)}.`;
    this.outbox.send({ type: "stopped", reason });
  }
}
