import { studyKeys } from "../../solver/doors/scene";
import { setChartChoice } from "../state/plots";
import { setViewParameter, useView } from "../state/view";

// The only part of the studies that comes with the first load.

export const useHasStudy = () => useView((view) => Boolean(view.study));

/** Shows a study with its usual settings. Undefined closes the one on show. */
export function showStudy(name: string | undefined) {
  for (const key of studyKeys) setViewParameter(key, undefined);
  setChartChoice("study", undefined);
  setViewParameter("study", name);
}
