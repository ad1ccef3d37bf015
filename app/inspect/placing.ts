import { periodsOf, type Point, wrapped } from "../../solver/doors/scene";
import { scale } from "../../solver/doors/shapes";
import { outlinesOf, shownBodies } from "../picture/bodies";
import { mainRun } from "../run/playback";
import { showHint } from "../state/notices";
import { shownPlots } from "../state/plots";
import { currentScene } from "../state/scene";
import { lensSpot, lineProbe, pointProbes } from "./settings";

export const boxCentre = () => scale(currentScene().box.size, 0.5);

/** Puts the magnifier where both meshes are: on the highest point of the first body's outline. */
export function magnifyFirstBody() {
  const [first] = mainRun.shot ? shownBodies(mainRun.shot) : [];
  const outline = first ? outlinesOf(first.mesh, first.state.positions).flat() : [boxCentre()];
  const top = outline.reduce((highest, point) => (point[1] > highest[1] ? point : highest));
  lensSpot.set([wrapped(top, periodsOf(currentScene()))]);
}

export function setProbes(probes: Point[]) {
  if (probes.length > pointProbes.most) return showHint("Six probes are the most. Click one to remove it.");
  pointProbes.set(probes);
  shownPlots.toggle("probes", probes.length > 0);
}

export function setLineProbe(ends: Point[]) {
  lineProbe.set(ends);
  shownPlots.toggle("line", ends.length > 0);
}
