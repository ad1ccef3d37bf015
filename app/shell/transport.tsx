import { Pause, Play, RotateCcw, StepForward } from "lucide-react";
import { sceneScales } from "../../solver/doors/scene";
import { Button } from "../controls/button";
import { formatNumber } from "../controls/numbers";
import { PlotPicker } from "../plots/plot-picker";
import { restart, speedOf, stepOnce, togglePlaying, usePlayback } from "../run/playback";
import type { Shot } from "../run/run";
import { setViewParameter, useView } from "../state/view";
import { Contained } from "./contained";
import { LiveText } from "./live-text";
import { SolverStatus } from "./solver-status";
import { Timeline } from "./timeline";

export function PlayButtons() {
  const playing = usePlayback((state) => state.playing);
  return (
    <div className="row play-buttons">
      <Button
        label={playing ? "Pause" : "Play"}
        icon={playing ? Pause : Play}
        showLabel="never"
        variant="primary"
        shortcut="Space"
        onClick={togglePlaying}
      />
      <Button label="Single step" icon={StepForward} showLabel="never" shortcut="." onClick={stepOnce} />
      <Button label="Reset" icon={RotateCcw} showLabel="never" shortcut="Home" onClick={restart} />
    </div>
  );
}

/** With a fixed number of decimals, so that the text does not jitter. */
function timeText({ frame, scene }: Shot): string {
  const { length, speed } = sceneScales(scene);
  const decimals = Math.max(0, Math.ceil(1.5 - Math.log10(length / speed)));
  return `t = ${decimals > 5 ? frame.time.toExponential(2) : frame.time.toFixed(decimals)}`;
}

export const TimeReadout = () => <LiveText className="clock" textOf={timeText} />;

const speeds = [0.1, 0.25, 0.5, 1, 2, 4, 10];

function SpeedControl() {
  const speed = useView(speedOf);
  return (
    <select
      aria-label="Playback speed"
      title="Playback speed"
      value={speed}
      onChange={({ target }) => setViewParameter("speed", target.value === "1" ? undefined : target.value)}
    >
      {[...new Set([...speeds, speed])].map((option) => (
        <option key={option} value={option}>
          {formatNumber(option)}×
        </option>
      ))}
    </select>
  );
}

export function Transport() {
  return (
    <section className="transport island" aria-label="Time">
      <PlayButtons />
      <TimeReadout />
      <SpeedControl />
      <div className="timeline-row">
        <Contained>
          <Timeline />
          <PlotPicker />
        </Contained>
      </div>
      <SolverStatus />
    </section>
  );
}
