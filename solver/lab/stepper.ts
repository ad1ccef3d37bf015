import type { CreateBackend } from "../backends/backend";
import type { CpuBackend } from "../backends/wasm/backend";
import { type Host, hostOf } from "../operators/host";
import { planStep } from "../operators/plan";
import type { StepReport } from "../results/types";
import { suitsKernelIteration } from "../scene/method";
import type { Scene } from "../scene/schema";
import { StepControl } from "../step/clock";
import type { Prepared } from "../step/engine";
import type { Fault } from "../step/faults";
import type { Outcome } from "../step/reports";
import { Stepper } from "../step/stepper";
import { SimulationFailure, type SimulationOptions, type Snapshot } from "../step/types";
import { DivergenceWatch, hasGivenUp, type Progress } from "./divergence";
import { schemeOf } from "./schemes";

/** Never shortens a step, which would hide a scheme's limits. */
class SteadyStep extends StepControl {
  override follow = () => undefined;
  override halved = () => undefined;
}

/** A run on the CPU whose steps are taken by one of the lab's schemes. */
export class LabStepper extends Stepper {
  private host?: Host;
  private divergence: DivergenceWatch;
  /** The last step, if a scheme on the host has solved it. */
  private latest?: Progress;
  private failure?: SimulationFailure;
  private turn: Promise<unknown> = Promise.resolve();

  constructor(scene: Scene, createBackend: CreateBackend, options: SimulationOptions) {
    if (options.device) throw new SimulationFailure("The method lab's schemes run on the CPU only.");
    super(scene, createBackend, options);
    this.divergence = new DivergenceWatch(scene);
  }

  protected override controlFor(scene: Scene): StepControl {
    return new SteadyStep(scene);
  }

  /** Whatever can still be drawn is shown, but not a step that tears a solid's mesh beyond recognition. */
  protected override faultIn(outcomes: Outcome[]): Fault | undefined {
    for (const { report } of outcomes) this.divergence.observe(report, this.latest?.isSqueezing);
    for (const outcome of outcomes) outcome.hasGivenUp = this.latest && hasGivenUp(this.scene.method, this.latest);
    const isDrawable = ({ report, solidSpeed }: Outcome) =>
      Number.isFinite(report.kineticEnergy + report.elasticEnergy) &&
      !this.divergence.hasRunAway(solidSpeed, report.timeStep);
    return outcomes.every(isDrawable) ? undefined : { isFatal: true, what: "The scheme diverged" };
  }

  protected override run({ operators, plan }: Prepared): void {
    const { method } = this.scene;
    if (this.engine.model.solids.parts.length === 0) return this.engine.backend.run(plan);
    const host = (this.host ??= hostOf(this.engine.backend as CpuBackend, this.situation));
    if (suitsKernelIteration(method)) return this.engine.backend.run(planStep(host.withRule(operators)));
    const { uncorrected, ...progress } = host.solve(operators, schemeOf(method));
    this.latest = { ...progress, isSqueezing: uncorrected && host.isSqueezing(uncorrected) };
  }

  /** A failed step's stay, since they show how it failed. */
  protected override get residuals(): number[] {
    return this.latest?.residuals ?? super.residuals;
  }

  override advance(steps: number, until = Infinity): Promise<StepReport[]> {
    const reports = this.turn.then(() => this.takeSteps(steps, until));
    this.turn = reports.catch(() => undefined);
    return reports;
  }

  override update(scene: Scene): void {
    super.update(scene);
    this.startAfresh();
  }

  override restore(snapshot: Snapshot): void {
    super.restore(snapshot);
    this.startAfresh();
  }

  private startAfresh(): void {
    this.host = this.failure = this.latest = undefined;
    this.divergence = new DivergenceWatch(this.scene);
  }

  /** The steps that lead up to a divergence are handed over one by one, so each is drawn. The next call fails. */
  private async takeSteps(count: number, until: number): Promise<StepReport[]> {
    const reports: StepReport[] = [];
    while (reports.length < count && !this.failure) {
      const { time, timeStep } = this;
      try {
        const [report] = await super.advance(1, until);
        if (!report) break;
        report.iterations = this.latest?.iterations ?? report.iterations;
        report.linearisations = this.latest?.linearisations;
        reports.push(report);
        const verdict = this.divergence.judge(report);
        if (verdict === "diverged") this.failure = this.divergence.failure(report, this.latest);
        if (verdict === "folded") this.failure = this.divergence.folding(report);
        if (verdict === "suspect") break;
      } catch (error) {
        if (!(error instanceof SimulationFailure)) throw error;
        this.failure = error.key ? error : this.divergence.failure({ time: time + timeStep, timeStep }, this.latest);
      }
    }
    if (this.failure && reports.length === 0) throw this.failure;
    return reports;
  }
}
