import { ChartLine } from "lucide-react";
import { Checkbox } from "../controls/choices";
import { Popover } from "../controls/Popover";
import { type PlotName, plotNames } from "../inspect/names";
import { shownPlots } from "../inspect/settings";

export const plotLabels: Record<PlotName, string> = {
  reference: "Against the reference",
  energy: "Energy",
  area: "Area change",
  position: "Position",
  force: "Drag and lift",
  flow: "Forward flow and leak",
  iterations: "Iterations",
  slip: "Slip",
  residual: "Residual",
  system: "Block system",
  probes: "Point probes",
  line: "Line probe",
};

export function PlotPicker() {
  const shown = shownPlots.use();
  return (
    <Popover label="Plots" icon={ChartLine} showLabel="wide">
      {plotNames.map((name) => (
        <Checkbox
          key={name}
          label={plotLabels[name]}
          checked={shown.includes(name)}
          onChange={(on) => shownPlots.toggle(name, on)}
        />
      ))}
    </Popover>
  );
}
