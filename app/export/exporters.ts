import { strToU8, zipSync } from "fflate";
import { csvHeader, csvRows, type StepReport, vtkFiles } from "../../solver/doors/results";
import { formatSceneFile, type Point, type Scene } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { recordedSamples } from "../inspect/readings";
import { pointProbes } from "../inspect/settings";
import { indicesOver } from "../run/origins";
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

/** A body's columns are those of its place in this scene, whichever place it had at the time. */
function rowsOf(reports: StepReport[], scene: Scene, probes: Point[]): string {
  const indicesAt = indicesOver(reports, scene);
  const renumbered = (report: StepReport) => ({
    ...report,
    bodies: indicesAt(report).map((index) => report.bodies[index]),
  });
  const samples = new Map(reports.map((report) => [renumbered(report), recordedSamples(scene, probes, report)]));
  return csvRows(scene, [...samples.keys()], probes, (report) => samples.get(report));
}

export function saveTable() {
  for (const { run, shot, suffix } of namedRuns()) {
    const reports = run.reports.filter(({ time }) => time <= shot.frame.time);
    const probes = pointProbes.get();
    const table = new Blob([csvHeader(shot.scene, probes), rowsOf(reports, shot.scene, probes)], { type: "text/csv" });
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
