import { strToU8, zipSync } from "fflate";
import { csvHeader, csvRows, vtkFiles } from "../../solver/doors/results";
import { formatSceneFile } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { recordedSamples } from "../inspect/readings";
import { pointProbes } from "../inspect/settings";
import { allRuns } from "../run/playback";
import type { Run, Shot } from "../run/run";
import { showHint } from "../state/notices";
import { currentScene } from "../state/scene";
import { download, fileStem } from "../storage/download";

export { recordVideo } from "./video";
export { saveWebPage } from "./web-page";

/** Each run with the end of its files' names, which tells the two sides of a comparison apart. */
function namedRuns(): { run: Run; shot: Shot; suffix: string }[] {
  return allRuns().map((run, side, runs) => {
    if (!run.shot) throw new Error("The run has not started yet.");
    return { run, shot: run.shot, suffix: runs.length > 1 ? `-${"ab"[side]}` : "" };
  });
}

export function saveTable() {
  for (const { run, shot, suffix } of namedRuns()) {
    const reports = run.reports.filter(({ time }) => time <= shot.frame.time);
    const probes = pointProbes.get();
    const rows = csvRows(shot.scene, reports, probes, (report) => recordedSamples(shot.scene, probes, report));
    const table = new Blob([csvHeader(shot.scene, probes), rows], { type: "text/csv" });
    download(table, `${fileStem(shot.scene)}${suffix}.csv`);
    const [first] = reports;
    if (first && first.time > 1.5 * first.timeStep) {
      showHint(`The table starts at t = ${formatNumber(first.time)}. The command line gives every step of a long run.`);
    }
  }
}

export function saveFields() {
  const entries = namedRuns().flatMap(({ shot: { scene, discretisation, frame }, suffix }) =>
    Object.entries({ ...vtkFiles(scene, discretisation, frame), "scene.json": formatSceneFile(scene) }).map(
      ([name, text]) => [name.replace(".", `${suffix}.`), strToU8(text)],
    ),
  );
  const archive = zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
  download(new Blob([archive], { type: "application/zip" }), `${fileStem(currentScene())}-vtk.zip`);
}
