import { useEffect, useState } from "react";
import type { FromBenchWorker, Timing, ToBenchWorker } from "../../solver/doors/run";
import type { BackendName } from "../../solver/doors/scene";
import BenchWorker from "../../solver/checks/bench/worker?worker";
import { Button } from "../controls/button";
import { Segmented } from "../controls/choices";
import { Dialog } from "../controls/dialog";
import { formatNumber } from "../controls/numbers";
import { mainRun, setPlaying, usePlayback } from "../run/playback";
import { CopyBox } from "../share/copy-box";
import { closeDialog } from "../state/dialogs";
import "./benchmark.css";

type Progress = Partial<Omit<Extract<FromBenchWorker, { type: "started" }>, "type">> & {
  /** Present while the worker runs. */
  asked?: ToBenchWorker;
  timings: Timing[];
  failure?: string;
};

const headings = ["Case", "Cells", "Unknowns", "Set-up (ms)", "Step (ms)", "Steps/s", "Iterations"];

function rowsOf({ cases = [], timings }: Progress): string[][] {
  return cases.map(({ name, cells }, index) => {
    const timing: Timing | undefined = timings[index];
    const figures = timing && [timing.setUpTime, timing.stepTime, 1000 / timing.stepTime, timing.iterations];
    const results = figures ? [`${timing.unknowns}`, ...figures.map((figure) => formatNumber(figure))] : [];
    return [name, cells.join("×"), ...headings.slice(2).map((_, column) => results[column] ?? "")];
  });
}

const deviceOf = ({ device, isSoftware }: Progress) =>
  isSoftware ? `${device}: a software adapter, so these are not a GPU's times` : device;

function asMarkdown(progress: Progress): string {
  const table = [headings, headings.map(() => "---"), ...rowsOf(progress)].map((row) => `| ${row.join(" | ")} |`);
  return [`FSI Playground on ${deviceOf(progress)}`, navigator.userAgent, "", ...table].join("\n");
}

function withMessage(progress: Progress, message: FromBenchWorker): Progress {
  if (message.type === "started") return { ...progress, ...message };
  if (message.type === "result") return { ...progress, timings: [...progress.timings, message.timing] };
  return { ...progress, asked: undefined, failure: message.type === "failed" ? message.reason : undefined };
}

function Results({ progress }: { progress: Progress }) {
  return (
    <div className="timings" tabIndex={0} role="group" aria-label="Timings">
      <table>
        <caption className="note">{deviceOf(progress)}</caption>
        <thead>
          <tr>
            {headings.map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rowsOf(progress).map((row) => (
            <tr key={row[0] + row[1]}>
              {row.map((cell, column) => (
                <td key={headings[column]}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function BenchmarkDialog() {
  const [backend, setBackend] = useState<BackendName>(mainRun.status.getState().backend ?? "cpu");
  const [progress, setProgress] = useState<Progress>({ timings: [] });
  const { asked, cases, timings, failure } = progress;

  useEffect(() => {
    if (!asked) return;
    // The scene behind would compete for the same processor.
    const { playing } = usePlayback.getState();
    setPlaying(false);
    const worker = new BenchWorker();
    const receive = (message: FromBenchWorker) => setProgress((before) => withMessage(before, message));
    worker.addEventListener("message", ({ data }) => receive(data));
    worker.addEventListener("error", () => receive({ type: "failed", reason: "The benchmark could not be started." }));
    worker.postMessage(asked);
    return () => {
      worker.terminate();
      setPlaying(playing);
    };
  }, [asked]);

  return (
    <Dialog title="Benchmark this device" onClose={closeDialog}>
      <div className="benchmark stack">
        <p>Times the solver on two scenes at three resolutions each. Nothing leaves your browser.</p>
        <div className="row">
          <Segmented<BackendName>
            label="Back end"
            value={backend}
            options={{ cpu: "CPU", webgpu: "WebGPU" }}
            onChange={setBackend}
          />
          <Button
            label={asked ? "Stop" : "Run"}
            variant="primary"
            onClick={() => setProgress(asked ? { ...progress, asked: undefined } : { asked: { backend }, timings: [] })}
          />
          {asked && <progress aria-label="Cases done" value={timings.length || undefined} max={cases?.length} />}
        </div>
        {failure && <p role="alert">{failure}</p>}
        {cases && <Results progress={progress} />}
        {!asked && timings.length > 0 && <CopyBox rows={3} label="Result" text={asMarkdown(progress)} />}
      </div>
    </Dialog>
  );
}
