import type { StepReport, Warning } from "../results/types";
import { noteWarnings, warningText } from "../results/warnings";

const short = (value: number) => Number(value.toPrecision(3));

/** Standard error, with a line of progress that makes way for whatever else is said. */
export class ProgressLine {
  /** A terminal's line can be redrawn, unless the rows are going there too. */
  private readonly redraws = process.stderr.isTTY && !process.stdout.isTTY;
  private shownAt = performance.now();

  show(progress: string): void {
    const now = performance.now();
    if (now - this.shownAt < (this.redraws ? 200 : 5000)) return;
    this.shownAt = now;
    this.clear();
    process.stderr.write(this.redraws ? progress : `${progress}\n`);
  }

  say(line: string): void {
    this.clear();
    // A body's name may hold a line end, or a terminal's escape.
    process.stderr.write(`${line.replace(/\p{Cc}/gu, " ")}\n`);
  }

  clear(): void {
    if (this.redraws) process.stderr.write("\r\u001B[K");
  }
}

/** Writes a run's progress, warnings and closing time to standard error. */
export class RunLog extends ProgressLine {
  private readonly startedAt = performance.now();
  readonly warnings: Warning[] = [];
  private setUpTime = 0;
  private steppingTime = 0;
  private steps = 0;
  private time = 0;

  constructor(private readonly until: number) {
    super();
  }

  noteReady(): void {
    this.setUpTime = performance.now() - this.startedAt;
  }

  noteSteps(reports: StepReport[], took: number): void {
    this.steps += reports.length;
    this.steppingTime += took;
    this.time = reports[reports.length - 1].time;
    for (const warning of noteWarnings(this.warnings, reports)) this.say(warningText(warning));
    this.show(`t = ${short(this.time)} of ${this.until} (${Math.floor((100 * this.time) / this.until)} %)`);
  }

  finish(where: string): void {
    const perStep = this.steps > 0 ? `, ${short(this.steppingTime / this.steps)} ms per step` : "";
    this.say(
      `${this.steps} steps to t = ${short(this.time)} on ${where}: set-up ${short(this.setUpTime)} ms${perStep}`,
    );
  }
}
