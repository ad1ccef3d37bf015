import { createStore } from "zustand";
import type { Discretisation, StepReport, Warning } from "../../solver/doors/results";
import type { FromWorker, Hand, Snapshot, ToWorker } from "../../solver/doors/run";
import type { BackendName, Scene } from "../../solver/doors/scene";
import SolverWorker from "../../solver/worker/worker?worker";
import { knownRates, rememberRates } from "./known-rates";
import { noteEdit, noteOrigin } from "./origins";
import { physicsOf } from "./physics";
import { WarningLog } from "./warnings";

/** A frame with the scene and the meshes that it belongs to. Its arrays are only valid until the next one arrives. */
export interface Shot extends Omit<Extract<FromWorker, { type: "frame" }>, "type" | "run"> {
  scene: Scene;
  discretisation: Discretisation;
  /** The first shot since the run started or restarted. */
  isFirst: boolean;
}

/** What changes seldom enough for React to follow. */
export interface RunStatus {
  backend?: BackendName;
  /** Why that back end was chosen. */
  reason?: string;
  /** The share of a set-up that is under way. */
  progress?: number;
  scene?: Scene;
  discretisation?: Discretisation;
  /** Why the run has paused by itself. */
  stopped?: string;
  /** Why what is on show is not to be trusted. */
  warnings?: Warning[];
  /** The bodies that have left through an open side. */
  departed?: number[];
  /** Since when it has not had the physics that it started with. An undo does not take back what that did. */
  alteredAt?: number;
}

const keptSteps = 20_000;
/** With many bodies fewer steps are kept, so that memory stays within bounds. */
const keptBodyReports = 400_000;
/** A worker that has been silent for this long while it should be stepping is taken for dead. */
const silenceLimit = 10_000;
const maxRevivals = 3;
const warningSeconds = 2;

/** One simulation in its own worker. Frames reach listeners directly, never through React. */
export class Run {
  readonly status = createStore<RunStatus>(() => ({}));
  shot?: Shot;
  /** The latest steps that led to the present state, oldest first. */
  readonly reports: StepReport[] = [];
  /** The highest speed since the start. */
  peakSpeed = 0;

  private worker = this.spawn();
  private readonly listeners = new Set<(shot: Shot) => void>();
  private readonly watchdog = window.setInterval(() => this.checkSilence(), 1000);
  private id = 0;
  private scene?: Scene;
  private backend?: BackendName;
  private playing = false;
  private rate = 1;
  private heldAt: number | null = null;
  private ready?: Pick<Shot, "scene" | "discretisation">;
  private physics = { atStart: "", now: "" };
  private restarted = true;
  private checkpoint?: Snapshot;
  private warningLog = new WarningLog();
  private revivals = 0;
  private buffersOwed = 0;
  private silence = 0;
  private silenceAllowed = silenceLimit;

  /** Whether the timeline has taken it back from its last step. */
  get isRewound(): boolean {
    return this.shot !== undefined && this.shot.frame.time < (this.reports.at(-1)?.time ?? 0);
  }

  /** All that bear on its results so far, also those that are no longer on show. */
  get warnings(): Warning[] {
    return this.warningLog.upTo(this.shot?.frame.time ?? 0);
  }

  /** Calls back with every new shot, and returns the way to stop that. */
  subscribe(listener: (shot: Shot) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  start(scene: Scene, playing: boolean, backend?: BackendName) {
    this.scene = scene;
    this.playing = playing;
    this.backend = backend;
    this.checkpoint = undefined;
    // A worker never asks again for a part of itself that it has once failed to fetch.
    if (this.hasGivenUp || (this.restarted && this.status.getState().stopped)) this.replaceWorker();
    this.revivals = 0;
    this.restarted = true;
    this.begin(scene);
  }

  update(scene: Scene) {
    this.scene = scene;
    this.send({ type: "update", scene });
  }

  play(playing: boolean) {
    this.playing = playing;
    if (playing) this.status.setState({ stopped: undefined });
    this.send({ type: "play", playing });
  }

  step() {
    this.status.setState({ stopped: undefined });
    this.send({ type: "step" });
  }

  /** A run that has stopped stays so until it goes on. */
  seek(time: number) {
    this.playing = false;
    this.send({ type: "seek", time });
  }

  pace(rate: number) {
    this.rate = rate;
    this.send({ type: "pace", rate });
  }

  hold(time: number | null) {
    this.heldAt = time;
    this.send({ type: "hold", time });
  }

  setHand(hand: Hand | null) {
    this.send({ type: "hand", hand });
  }

  callBack(body: number) {
    this.send({ type: "call-back", body });
  }

  dispose() {
    clearInterval(this.watchdog);
    this.worker.terminate();
    this.listeners.clear();
  }

  private spawn(): Worker {
    const worker = new SolverWorker();
    worker.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => {
      this.silence = 0;
      if (data.run === this.id) this.receive(data);
      else if (data.type === "frame") this.send({ type: "recycle", buffer: data.frame.buffer }, [data.frame.buffer]);
    });
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      if (worker === this.worker) this.revive(event.message || "its script did not load");
    });
    return worker;
  }

  private send(message: ToWorker, transfer: Transferable[] = []) {
    this.worker.postMessage(message, transfer);
  }

  private begin(scene: Scene, resume?: Snapshot) {
    const { backend, playing } = this;
    this.silence = 0;
    this.status.setState({ stopped: undefined, progress: 0 });
    this.send({
      type: "start",
      run: ++this.id,
      scene: resume?.scene ?? scene,
      backend,
      playing,
      resume,
      knownRates: knownRates(),
    });
    if (resume) this.update(scene);
    this.pace(this.rate);
    this.hold(this.heldAt);
  }

  private receive(message: FromWorker) {
    switch (message.type) {
      case "backend":
        return this.status.setState({ backend: message.backend, reason: message.reason });
      case "rates":
        return rememberRates(message.known);
      case "progress":
        return this.status.setState({ progress: message.share });
      case "ready":
        this.ready = { scene: message.scene, discretisation: message.discretisation };
        this.physics.now = physicsOf(message.scene);
        return;
      case "frame":
        this.record(message.frame.time, message.reports);
        this.notePhysics(message.frame.time, message.reports);
        this.warn(message.frame.time, message.reports);
        return this.show({ ...message, ...this.ready!, isFirst: this.restarted });
      case "checkpoint":
        if (message.snapshot.time > (this.checkpoint?.time ?? 0)) this.revivals = 0;
        this.checkpoint = message.snapshot;
        return;
      case "stopped":
        this.playing = false;
        return this.status.setState({ stopped: message.reason, progress: undefined });
    }
  }

  private show(shot: Shot) {
    const previous = this.shot;
    this.shot = shot;
    this.restarted = false;
    const { scene, discretisation } = shot;
    if (previous?.scene !== scene || this.status.getState().progress !== undefined) {
      this.status.setState({ scene, discretisation, progress: undefined });
    }
    const departed = shot.frame.bodies.flatMap(({ retired }, index) => (retired ? [index] : []));
    if (`${departed}` !== `${this.status.getState().departed ?? []}`) this.status.setState({ departed });
    for (const listener of this.listeners) listener(shot);
    // Waiting for the display holds the worker to the rate at which frames can be shown.
    if (!previous) return;
    const { buffer } = previous.frame;
    this.buffersOwed++;
    requestAnimationFrame(() => {
      this.buffersOwed--;
      this.send({ type: "recycle", buffer }, [buffer]);
    });
  }

  private record(now: number, reports: StepReport[]) {
    const kept = this.reports;
    if (this.restarted) kept.length = this.peakSpeed = 0;
    this.peakSpeed = Math.max(this.peakSpeed, ...reports.map(({ maxSpeed }) => maxSpeed));
    const onShow = kept.findLast(({ time }) => time <= now);
    if (reports.length === 0) return noteEdit(this.ready!.scene, onShow);
    // After a seek, the later steps stay until new ones replace them.
    kept.length = kept.findLastIndex(({ time }) => time < reports[0].time) + 1;
    noteOrigin(reports, this.ready!.scene, this.ready!.discretisation, kept.at(-1));
    kept.push(...reports);
    const limit = Math.min(keptSteps, keptBodyReports / (kept.at(-1)?.bodies.length || 1));
    if (kept.length > limit) kept.splice(0, Math.ceil(kept.length - 0.9 * limit));
  }

  private notePhysics(time: number, [firstStep]: StepReport[]) {
    const { physics, restarted } = this;
    const before = this.status.getState().alteredAt;
    if (restarted) physics.atStart = physics.now;
    const isOverwritten = restarted || (before !== undefined && firstStep?.time <= before);
    let alteredAt = isOverwritten ? undefined : before;
    if (physics.now !== physics.atStart && time > 0) alteredAt = Math.min(time, alteredAt ?? time);
    if (alteredAt !== before) this.status.setState({ alteredAt });
  }

  private warn(time: number, reports: StepReport[]) {
    if (this.restarted) this.warningLog = new WarningLog();
    const [{ scene }, dwell] = [this.ready!, warningSeconds * this.rate];
    this.warningLog.note(scene, reports, dwell);
    const warnings = this.warningLog.at(time, scene, dwell);
    const before = this.status.getState().warnings ?? [];
    if (warnings.length !== before.length || warnings.some((one, index) => one !== before[index]))
      this.status.setState({ warnings });
  }

  private checkSilence() {
    const shouldStep = this.playing && this.heldAt === null && this.buffersOwed === 0;
    this.silence = shouldStep ? this.silence + 1000 : 0;
    const isSettingUp = this.status.getState().progress !== undefined;
    if (this.silence <= this.silenceAllowed * (isSettingUp ? 6 : 1)) return;
    // It may only be slow, so the next one gets longer.
    this.silenceAllowed *= 3;
    this.revive("it no longer answers");
  }

  private get hasGivenUp() {
    return this.revivals > maxRevivals;
  }

  private replaceWorker() {
    this.worker.terminate();
    this.worker = this.spawn();
  }

  private revive(cause: string) {
    this.revivals++;
    if (this.hasGivenUp) {
      this.playing = false;
      this.status.setState({
        stopped: `The solver keeps failing (${cause}). Your scene is safe.`,
        progress: undefined,
      });
    } else if (this.scene) {
      this.replaceWorker();
      this.begin(this.scene, this.checkpoint);
    }
  }
}
