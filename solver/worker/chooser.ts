import { GpuUnavailable, type OpenDevice } from "../backends/webgpu/device";
import { type BackendName, needsLab } from "../scene/method";
import type { Scene } from "../scene/schema";
import { rateAsText } from "./messages";
import type { Contest, Referee } from "./referee";

/** A device, or none for the CPU, and why. */
export interface Choice {
  device?: GPUDevice;
  reason: string;
}

/** What came of opening a device. */
interface Attempt extends Choice {
  adapter?: string;
}

export interface GpuAccess {
  open(allowSoftware: boolean): Promise<OpenDevice>;
  /** Rejects if the device cannot run the solver, or runs it wrongly. */
  check(device: GPUDevice): Promise<void>;
}

/** A device that is lost more often than this is not asked for again. */
const maxLosses = 2;

export function describeError(error: unknown): string {
  const message = error instanceof Object && "message" in error ? error.message : error;
  return String(message)
    .split("\n")[0]
    .slice(0, 200)
    .replace(/[.\s]+$/, "");
}

export const gpuFailure = (error: unknown): Choice => ({
  reason: error instanceof GpuUnavailable ? error.message : `WebGPU failed: ${describeError(error)}.`,
});

/** Decides between WebGPU and the CPU, and looks after the worker's one device. */
export class BackendChooser {
  onLoss = () => {};
  /** Shaders can take seconds to compile, and the CPU runs meanwhile. */
  onReady = () => {};

  /** By whether a software adapter will do. */
  private readonly attempts = new Map<boolean, Promise<Attempt>>();
  /** How the attempt that no link has forced has ended. */
  private automatic?: Attempt;
  private losses = 0;

  constructor(
    private readonly access: GpuAccess,
    readonly referee: Referee,
  ) {}

  /** With the run on show, it may first time both back ends. */
  async choose(scene: Scene, forced?: BackendName, contest?: Contest): Promise<Choice> {
    if (forced === "cpu") return { reason: "The link asks for the CPU." };
    if (needsLab(scene.method)) return { reason: "The method lab's schemes run on the CPU only." };
    if (this.losses > maxLosses) return { reason: "The graphics device was lost again and again." };

    const isForced = forced === "webgpu";
    if (!this.attempts.has(isForced)) this.open(isForced);
    if (isForced) return this.attempts.get(isForced)!;
    if (contest && this.automatic?.device) {
      await this.referee.review(contest, this.automatic.device, this.automatic.adapter!);
    }
    return this.verdict();
  }

  private verdict(): Choice {
    if (!this.automatic?.device) return this.automatic ?? { reason: "WebGPU is still starting." };
    const { device, adapter } = this.automatic;
    const { faster, rates } = this.referee;
    const timing = rates
      ? `On a scene like this the CPU takes ${rateAsText(rates.cpu)} steps a second, and ${adapter} ${rateAsText(rates.webgpu)}.`
      : `The CPU and ${adapter} are timed once the scene runs.`;
    const loss = this.losses > 0 ? "The graphics device was lost, and is back. " : "";
    return { device: faster === "webgpu" ? device : undefined, reason: loss + timing };
  }

  private open(isForced: boolean): void {
    const attempt = this.attempt(isForced);
    this.attempts.set(isForced, attempt);
    if (isForced) return;
    void attempt.then((outcome) => {
      this.automatic = outcome;
      this.onReady();
    });
  }

  private async attempt(isForced: boolean): Promise<Attempt> {
    let device: GPUDevice | undefined;
    try {
      const opened = await this.access.open(isForced);
      device = opened.device;
      await this.access.check(device);
      this.watch(device, isForced);
      const adapter = `${opened.isSoftware ? "the software adapter" : "the graphics adapter"} (${opened.name})`;
      const cause = this.losses > 0 ? "The graphics device was lost; the run resumed" : "The link asks for WebGPU,";
      return { device, adapter, reason: `${cause} on ${adapter}.` };
    } catch (error) {
      device?.destroy();
      return { reason: `${this.losses > 0 ? "The graphics device was lost. " : ""}${gpuFailure(error).reason}` };
    }
  }

  private watch(device: GPUDevice, isForced: boolean): void {
    let failure: Choice | undefined;
    // After such an error the device goes on, but skips the work that caused it, and so gives wrong results.
    device.onuncapturederror = ({ error }) => {
      failure ??= gpuFailure(error);
      device.destroy();
    };
    void device.lost.then(() => {
      if (failure) this.attempts.set(isForced, Promise.resolve(failure));
      else {
        this.losses++;
        this.attempts.delete(isForced);
      }
      if (!isForced) this.automatic = failure;
      this.onLoss();
    });
  }
}
