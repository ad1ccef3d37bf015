import { ChartLine } from "lucide-react";
import { NameChoice } from "../controls/name-choice";
import { Popover } from "../controls/popover";
import { type PlotName, shownPlots } from "../state/plots";

export const plotLabels: Record<PlotName, string> = {
  reference: "Against the reference",
  error: "Error against the exact solution",
  energy: "Energy",
  area: "Area change",
  position: "Position",
  angle: "Angle",
  force: "Drag and lift",
  torque: "Torque",
  drive: "What a motion takes",
  surface: "Surface stress",
  flow: "Forward flow and leak",
  pressure: "Pressure at the inlet and outlet",
  iterations: "Iterations",
  slip: "Slip",
  residual: "Residual",
  system: "Block system",
  "inf-sup": "Inf-sup test",
  probes: "Point probes",
  line: "Line probe",
};

export function PlotPicker() {
  return (
    <Popover label="Plots" icon={ChartLine} showLabel="wide">
      <NameChoice list={shownPlots} labelOf={(name) => plotLabels[name]} />
    </Popover>
  );
}
