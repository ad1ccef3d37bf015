import { viewNames, viewPoints } from "../share/parameters";
import { overlayNames, plotNames } from "./names";

export const shownOverlays = viewNames("show", overlayNames);
export const shownPlots = viewNames("plots", plotNames);
export const pointProbes = viewPoints("probes", 6);
export const lineProbe = viewPoints("line", 2);
export const lensSpot = viewPoints("lens", 1);
