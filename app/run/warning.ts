import { forcedFlowWarning, type StepReport } from "../../solver/doors/results";
import type { Scene } from "../../solver/doors/scene";
import { longestPeriod } from "./rhythm";

export interface Warning {
  text: string;
  /** The last time at which it held. */
  time: number;
}

/**
 * The warning after these new steps. An earlier one outlasts its cause by `dwell`, or by a period of what drives the
 * flow, so that it can be read and does not blink.
 */
export function warningAfter(scene: Scene, reports: StepReport[], dwell: number, earlier?: Warning) {
  for (const report of reports.toReversed()) {
    const text = forcedFlowWarning(scene, report);
    if (text) return { text: `${text}.`, time: report.time };
  }
  if (!earlier || reports.length === 0) return earlier;
  const age = reports.at(-1)!.time - earlier.time;
  return age > 0 && age < Math.max(dwell, longestPeriod(scene)) ? earlier : undefined;
}
