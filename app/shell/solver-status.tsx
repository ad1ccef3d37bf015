import { Cpu, Gauge } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { rateAsText } from "../../solver/doors/run";
import { Button } from "../controls/button";
import { Select } from "../controls/choices";
import { Popover } from "../controls/popover";
import { scaledCells, setCells } from "../editor/box";
import { mainRun, speedOf, usePlayback } from "../run/playback";
import type { Shot } from "../run/run";
import { chooseBackend, useScene } from "../state/scene";
import { LiveText } from "./live-text";
import { Resolution } from "./resolution";

const backendLabels = { cpu: "CPU", webgpu: "WebGPU" };

let reading = { text: "", time: -Infinity };

/** Changes twice a second at most, so that it can be read. */
function rateText({ stepsPerSecond }: Shot): string {
  const time = performance.now();
  const text = `${rateAsText(stepsPerSecond)} steps/s`;
  if (time - reading.time > 500 && stepsPerSecond > 0) reading = { text, time };
  return reading.text;
}

const paceText = ({ keepingUp }: Shot) =>
  keepingUp < 0.95
    ? `This device reaches ${Math.round(100 * keepingUp)} % of the pace asked for.`
    : "It is keeping pace.";

/** Milliseconds for which a run must fall behind, or keep up again, before the page reacts. */
const patience = 3000;

function useIsFallingBehind(): boolean {
  const [isBehind, setBehind] = useState(false);
  useEffect(() => {
    let agreedAt = performance.now();
    return mainRun.subscribe(({ keepingUp, isFirst }) => {
      // Someone who asks for ten times the speed is not let down by half of that.
      const seemsBehind = keepingUp * Math.max(1, speedOf()) < (isBehind ? 0.7 : 0.5);
      if (isFirst) setBehind(false);
      if (isFirst || seemsBehind === isBehind) agreedAt = performance.now();
      else if (performance.now() - agreedAt > patience) setBehind(seemsBehind);
    });
  }, [isBehind]);
  return isBehind;
}

/** Only an offer: the grid is part of the scene, which is never changed unasked. */
function CoarserGridOffer() {
  const box = useScene((state) => state.scene.box);
  const playing = usePlayback((state) => state.playing);
  const cells = scaledCells(box, 0.7);
  if (!useIsFallingBehind() || !playing || !cells) return null;
  return (
    <Button
      label="Slow? Use a coarser grid"
      title={`This device cannot keep up. Change the scene to ${cells.join(" × ")} cells.`}
      className="offer"
      icon={Gauge}
      showLabel="wide"
      onClick={() => setCells(cells)}
    />
  );
}

export function SolverStatus() {
  const backend = useStore(mainRun.status, (status) => status.backend);
  const reason = useStore(mainRun.status, (status) => status.reason);
  const asked = useScene((state) => state.backend);
  const playing = usePlayback((state) => state.playing);
  return (
    <div className="row solver-status">
      <CoarserGridOffer />
      {playing && <LiveText className="note rate" textOf={rateText} />}
      <Resolution />
      <Popover label={backend ? backendLabels[backend] : "Starting"} icon={Cpu} title={reason} className="backend">
        <p>{reason}</p>
        {playing && <LiveText className="note" textOf={paceText} />}
        <Select
          label="Solve on"
          value={asked ?? "auto"}
          options={{ auto: "Automatic", ...backendLabels }}
          onChange={(choice) => chooseBackend(choice === "auto" ? undefined : choice)}
        />
      </Popover>
    </div>
  );
}
