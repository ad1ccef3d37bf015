import { ChartLine } from "lucide-react";
import { Popover } from "../controls/Popover";
import type { PlotName } from "../inspect/names";
import { shownPlots } from "../inspect/settings";
import { NameChoice } from "../share/NameChoice";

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
  return (
    <Popover label="Plots" icon={ChartLine} showLabel="wide">
      <NameChoice list={shownPlots} labelOf={(name) => plotLabels[name]} />
    </Popover>
  );
}
