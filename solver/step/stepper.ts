import type { CreateBackend } from "../backends/backend";
import { constants } from "../kernels/compiled";
import { carriedState } from "../model/carry-over";
import { FormulaFailure } from "../model/formula-failure";
import { buildModel, MAX_BATCH, type Model, modelKeyOf } from "../model/model";
import { canPartFluid, runsAlongT } from "../model/solid/parts";
import { initialState } from "../model/start";
import { type Situation, State } from "../model/state";
import { type Units, unitsOf } from "../model/units";
import type { Discretisation, Frame, StepReport } from "../results/types";
import { refusalOf } from "../scene/method-limits";
import { expectedSpeed, ownSpeed, sceneScales } from "../scene/scales";
import type { Scene } from "../scene/schema";
import { sequence } from "../scene/shape/geometry";
import { bringBack } from "./bring-back";
import { type Clock, startClock, StepControl, stepOf } from "./clock";
import type { Collisions } from "./collisions";
import { Engine, type Prepared, type Step } from "./engine";
import { explain, explainFormula, type Fault, faultOf, runaway } from "./faults";
import { frameOf } from "./frame";
import { Poles } from "./poles";
import { type Outcome, readOutcome } from "./reports";
import { type Stride, strideFrom } from "./schedule";
import { type Signal, signalsOf } from "./signals";
import { SolveBudget } from "./solve-budget";
import { type Hand, type Simulation, SimulationFailure, type SimulationOptions, type Snapshot } from "./types";
import { NO_TREND, type Trend, Watch } from "./watch";

/** Halvings to spend on a fault that the run can live with. */
const MILD_RETRIES = 2;
/** A batch of split steps is cut short after about this many parts, so that the caller keeps hearing back. */
const MAX_PARTS = 2 * MAX_BATCH;

const CAPPED = "The graphics driver cut a long loop short, which spoils this scene's results. Use the CPU";

/** The last good state's place in time. */
interface Progress {
  clock: Clock;
  dissipatedEnergy: number;
  solves: number;
  trend: Trend;
  /** A hand has joined the causes of motion. */
  wasTouched: boolean;
}

interface Saved extends Progress {
  speedUnit: number;
  words: Float32Array<ArrayBuffer>;
}

/** Steps that the back end has been given, and the state that they will lead to. */
interface Batch {
  /** The last part of each reported step. */
  steps: Step[];
  state: State;
  isRead: Promise<void>;
  /** Counts the times that the back end was sent back to the last good state. */
  era: number;
  /** Why the step after these could not be taken. */
  refusal?: FormulaFailure;
}

/** A call of `advance` that has not resolved. */
interface Request {
  count: number;
  until: number;
  batch: Batch;
}

/** Takes a scene through time: submits steps, judges what comes back, and retries with shorter steps what failed. */
export class Stepper implements Simulation {
  discretisation!: Discretisation;
  engine!: Engine;
  situation!: Situation;
  private control!: StepControl;
  private signals!: Signal[];
  private poles!: Poles;
  private collisions?: Collisions;
  private watch!: Watch;
  private progress: Progress;
  /** Runs ahead of `progress` by the steps in flight. */
  private clock: Clock;
  private lastOutcome?: Outcome;
  private speeds = { own: 0, withHand: 0 };
  private readonly leastSpeed: number;
  private hand: Hand | null = null;
  private spareStates: State[] = [];
  private readonly endTime: number;
  private era = 0;
  private readonly budget = new SolveBudget();
  private readonly requests: Request[] = [];
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    scene: Scene,
    private readonly createBackend: CreateBackend,
    options: SimulationOptions,
  ) {
    checkMethod(scene);
    this.endTime = options.endTime ?? Infinity;
    this.clock = startClock(scene);
    const { copyOf } = options;
    this.leastSpeed = options.leastSpeed ?? 0;
    this.progress = { clock: this.clock, dissipatedEnergy: 0, solves: 0, trend: NO_TREND, wasTouched: false };
    if (copyOf instanceof Stepper) {
      const { state } = copyOf.situation;
      this.progress = copyOf.progress;
      this.enter({ ...copyOf.situation, state: new State(state.model, state.words.slice()) });
      return;
    }
    const units = unitsOf(scene, sceneScales(scene).speed);
    const model = buildModel(scene, units.length);
    options.onProgress?.(0.5);
    this.enter({ scene, units, state: initialState(scene, units, model, options.startingFlow) });
  }

  get scene(): Scene {
    return this.situation.scene;
  }

  protected get units(): Units {
    return this.situation.units;
  }

  /** What the causes of motion should bring about, a hand included. */
  private get speed(): number {
    return Math.max(this.leastSpeed, this.speeds.own, this.progress.wasTouched ? this.speeds.withHand : 0);
  }

  get time(): number {
    return this.progress.clock.time;
  }

  get timeStep(): number {
    return this.scene.timeStep ?? Math.min(stepOf(this.clock), this.endTime || Infinity);
  }

  advance(steps: number, until = Infinity): Promise<StepReport[]> {
    const count = Math.min(steps, MAX_BATCH);
    // Earlier steps that were dropped must reach the back end before these.
    for (const earlier of this.requests) this.batchOf(earlier);
    const request = { count, until, batch: this.submit(count, until) };
    this.requests.push(request);
    const result = this.queue.then(() => this.conclude(request)).finally(() => this.requests.shift());
    this.queue = result.catch(() => undefined);
    return result;
  }

  frame(recycled?: ArrayBuffer): Frame {
    return frameOf(this.situation, this.time, this.residuals, recycled);
  }

  update(scene: Scene): void {
    checkMethod(scene);
    const units = unitsOf(scene, this.situation.units.speed);
    const model = this.modelFor(scene, units.length);
    const { state } = this.situation;
    this.enter({
      scene,
      units,
      state: model === state.model ? state : carriedState(this.situation, scene, units, model),
    });
  }

  callBack(body: number): void {
    if (bringBack(this.situation, this.progress.clock.lastStep, body)) this.rewind(this.progress.clock);
  }

  setHand(hand: Hand | null): void {
    if (hand) this.progress = { ...this.progress, wasTouched: true };
    this.hand = hand;
    this.engine.setHand(hand);
  }

  snapshot(): Snapshot {
    const { scene, units, state } = this.situation;
    const saved: Saved = { ...this.progress, speedUnit: units.speed, words: state.words.slice() };
    return { scene, time: this.time, state: saved };
  }

  restore({ scene, state }: Snapshot): void {
    const { speedUnit, words, ...progress } = state as Saved;
    const units = unitsOf(scene, speedUnit);
    this.progress = progress;
    this.enter({ scene, units, state: new State(this.modelFor(scene, units.length), words.slice()) });
  }

  dispose(): void {
    this.engine.backend.dispose();
  }

  /** Gives the back end one step. */
  protected run({ plan }: Prepared, mostSolves: number): void {
    this.engine.backend.run(mostSolves < plan.maxRepeats ? { ...plan, maxRepeats: mostSolves } : plan);
  }

  /** Of the step that led to the latest state. */
  protected get residuals(): number[] {
    return sequence(this.progress.solves, (solve) => this.situation.state.residuals.get(solve, "slip"));
  }

  protected controlFor(scene: Scene): StepControl {
    return new StepControl(scene);
  }

  private modelFor(scene: Scene, cellSize: number): Model {
    const { model } = this.situation.state;
    return modelKeyOf(scene) === model.key ? model : buildModel(scene, cellSize, model);
  }

  private enter(situation: Situation): void {
    const { scene, units, state } = situation;
    if (state.model === this.engine?.model) {
      this.engine.setScene(scene, units);
    } else {
      const engine = new Engine(state.model, scene, units, this.createBackend);
      this.engine?.backend.dispose();
      [this.engine, this.spareStates] = [engine, []];
      this.discretisation = describe(state.model, scene);
    }
    if (state !== this.situation?.state) this.lastOutcome = undefined;
    this.situation = situation;
    this.speeds = { own: ownSpeed(scene), withHand: expectedSpeed(scene) };
    this.control = this.controlFor(scene);
    this.signals = signalsOf(scene, this.control.natural);
    this.poles = new Poles(scene);
    this.collisions = undefined;
    this.watch = new Watch(scene, this.signals);
    this.engine.setHand(this.hand);
    this.rewind(this.control.adopt(this.progress.clock));
  }

  /** Drops the steps in flight, and goes on from the last good state with this clock. */
  private rewind(clock: Clock): void {
    this.progress = { ...this.progress, clock };
    this.clock = { ...clock };
    this.engine.load(this.situation.state, clock.time);
    this.budget.forget();
    this.era++;
  }

  private batchOf(request: Request): Batch {
    if (request.batch.era !== this.era) request.batch = this.submit(request.count, request.until);
    return request.batch;
  }

  private submit(count: number, until: number): Batch {
    const steps: Step[] = [];
    let refusal: FormulaFailure | undefined;
    try {
      this.submitSteps(steps, count, until);
    } catch (error) {
      if (!(error instanceof FormulaFailure)) throw error;
      refusal = error;
    }
    const state = this.spareStates.pop() ?? new State(this.engine.model);
    const isRead = this.engine.backend.read(state.words);
    // The failure surfaces when the batch is concluded, which may come later.
    isRead.catch(() => undefined);
    return { steps, state, isRead, era: this.era, refusal };
  }

  private submitSteps(steps: Step[], count: number, until: number): void {
    const { clock, engine, speed } = this;
    const parts = this.scene.timeStep ? 2 ** clock.level : 1;
    while (steps.length < Math.min(count, MAX_PARTS / parts) && clock.time < until - 1e-6 * this.timeStep) {
      const { length, end, isFresh } = this.nextStride();
      // An automatic step shrinks as a pole comes nearer, and would never get there.
      const horizon = Math.max(end, Math.min(clock.time + this.control.natural, this.endTime));
      this.poles.check([clock.time, this.scene.timeStep ? clock.time + this.scene.timeStep : horizon]);
      const step = { end, length, lengthBefore: 0, reportSlot: steps.length, speed };
      for (let part = 0; part < parts; part++) {
        step.lengthBefore = isFresh ? 0 : clock.lastStep;
        step.end = clock.time = part === 0 ? end : clock.time + length;
        clock.lastStep = length;
        // Only the last part of a split step reports whether it had enough solves.
        this.run(engine.prepare(step), engine.backend.encodesAhead && parts === 1 ? this.budget.solves : Infinity);
      }
      steps.push(step);
    }
  }

  /** The next step, or the next part of a split one. */
  private nextStride(): Stride {
    const { time, lastStep } = this.clock;
    const length = stepOf(this.clock);
    if (this.scene.timeStep) return { length, end: time + length, isFresh: false };
    return strideFrom(this.signals, time, length, lastStep, this.endTime);
  }

  private async conclude(request: Request): Promise<StepReport[]> {
    let mildRetries = 0;
    let hasAllSolves = false;
    for (let { batch } = request; ; batch = this.batchOf(request)) {
      const { motions } = this.engine.forcing.drives;
      const driven = motions.size > 0 ? await import("./driven-checks") : undefined;
      await batch.isRead;
      if (batch.era === this.era && batch.refusal) {
        // The steps before it are taken again by themselves, and the next call fails at once.
        this.rewind(this.progress.clock);
        request.count = batch.steps.length;
        if (request.count === 0) throw explainFormula(this.scene, batch.refusal);
      } else if (batch.era === this.era) {
        const situation = { ...this.situation, state: batch.state };
        const outcomes = batch.steps.map((step) => readOutcome(situation, step.reportSlot, step.end, step.length));
        if (outcomes.some(({ wasCapped }) => wasCapped)) throw new Error(CAPPED);
        if (outcomes.some(({ hasUnknownLaw }) => hasUnknownLaw))
          throw new Error("A body has a law that the kernels lack");
        if (outcomes.some(({ isUnfinished }) => isUnfinished)) {
          if (hasAllSolves) throw new Error("The coupling iteration never ended");
          hasAllSolves = true;
          this.rewind(this.progress.clock);
          continue;
        }
        this.collisions ??= driven && new driven.Collisions(situation, motions);
        const collision = this.collisions?.firstIn(
          outcomes.map(({ report }) => report),
          this.lastOutcome?.report,
        );
        if (collision && outcomes.length > 1) {
          // The steps before it are taken again by themselves, and then the one that has it.
          request.count = Math.max(1, collision.step);
          this.rewind(this.progress.clock);
          continue;
        }
        const fault = this.faultIn(outcomes);
        const isWorthRetrying = fault?.isFatal || (fault && mildRetries++ < MILD_RETRIES);
        const shorter = isWorthRetrying ? this.control.halved(this.progress.clock) : undefined;
        if (!shorter && !fault?.isFatal && !collision)
          return this.accept(situation, outcomes, driven?.leakingPistons(situation, this.speed));
        this.rewind(shorter ?? this.progress.clock);
        if (!shorter) throw collision?.failure ?? new SimulationFailure(explain(fault!, this.time, this.lastOutcome));
      }
      if (batch.state.model === this.engine.model) this.spareStates.push(batch.state);
    }
  }

  protected faultIn(outcomes: Outcome[]): Fault | undefined {
    const faults = outcomes.map((outcome, index) => {
      const fault = faultOf(this.scene, outcome, outcomes[index - 1] ?? this.lastOutcome);
      return (
        fault ??
        (this.control.wasTooLong(outcome) ? runaway(this.scene, "The flow became too fast to follow") : undefined)
      );
    });
    return faults.find((fault) => fault?.isFatal) ?? faults.find(Boolean);
  }

  private accept(situation: Situation, outcomes: Outcome[], pistons: number[] = []): StepReport[] {
    let { dissipatedEnergy, solves } = this.progress;
    let { time, lastStep } = this.progress.clock;
    const level = this.clock.level;
    for (const outcome of outcomes) {
      const { report, dissipation } = outcome;
      const meanRate = (dissipation + (this.lastOutcome?.dissipation ?? dissipation)) / 2;
      report.dissipatedEnergy = dissipatedEnergy += meanRate * (report.time - time);
      [time, lastStep, this.lastOutcome] = [report.time, report.timeStep, outcome];
      solves = situation.state.model.solids.parts.length > 0 ? report.iterations + 1 : 0;
      this.budget.note(report.iterations);
      // BDF2 is stable only if its step grows slowly.
      if (this.clock.level >= level) this.control.follow(this.clock, outcome);
    }
    const trend = this.watch.review(situation, outcomes, pistons, this.speed, this.progress.trend);
    this.progress = { ...this.progress, clock: { ...this.clock, time, lastStep }, dissipatedEnergy, solves, trend };
    this.spareStates.push(this.situation.state);
    this.situation = situation;
    if (bringBack(situation, lastStep)) this.rewind(this.progress.clock);
    return outcomes.map(({ report }) => report);
  }
}

function checkMethod(scene: Scene): void {
  const refusal = refusalOf(scene);
  if (refusal) throw new SimulationFailure(refusal);
}

function describe({ grid: { nx, ny }, solids }: Model, scene: Scene): Discretisation {
  const { pressure, multiplier } = scene.method;
  const vertices = (nx + 1) * (ny + 1);
  return {
    cells: [nx, ny],
    meshes: solids.parts.slice(0, scene.bodies.length).map(({ mesh }) => mesh),
    couplingPoints: constants.COUPLING_POINTS,
    sealingAxes: scene.bodies.map((body, k) => (canPartFluid(solids.parts[k]) ? Number(runsAlongT(body)) : undefined)),
    unknowns: {
      velocity: 2 * (2 * nx + 1) * (2 * ny + 1),
      pressure: { p1: 3 * nx * ny, q1: vertices, "q1-p0": vertices + nx * ny }[pressure],
      solid: 2 * (solids.nodeCount + (multiplier === "p0-bubble" ? solids.elementCount : 0)),
      multiplier: 2 * (multiplier === "q1" ? solids.nodeCount : solids.elementCount),
    },
  };
}
