import { isReadyMade, type Measure, type Study, tableLines } from "../../solver/doors/study";
import { saveSheet, type Sheet } from "../plots/sheet";
import { download, fileStem } from "../storage/download";
import { drawCurves } from "./curves";
import { layOut } from "./dimensions";
import { colourOf } from "./drawing";
import { signsIn, titleOf, verdictOn } from "./findings";
import { drawMap } from "./map";
import type { Plan } from "./plan";

/** How a measure is shown, in the page and in a file alike. */
export function presentationOf(study: Study, measure: Measure) {
  const { up, groups } = layOut(study);
  const isMap = Boolean(up) || !measure.of;
  const legend = (isMap ? [] : groups).map(({ label, runs }, group) => ({
    label,
    colour: colourOf(group),
    verdict: study.ladder ? verdictOn(study, measure, runs) : "",
  }));
  return { draw: isMap ? drawMap : drawCurves, legend: legend.filter(({ label, verdict }) => label || verdict) };
}

const stemOf = ({ name, scene }: Plan) => (isReadyMade(name) ? name : `${fileStem(scene)}-${name}`);

export function saveTable(plan: Plan) {
  download(new Blob(tableLines(plan.study), { type: "text/csv" }), `${stemOf(plan)}.csv`);
}

export function studySheet(plan: Plan, measure: Measure): Sheet {
  const { name, scene, study } = plan;
  const { draw, legend } = presentationOf(study, measure);
  const verdicts = legend.flatMap(({ label, verdict }) => (verdict ? [label ? `${label}: ${verdict}` : verdict] : []));
  return {
    heading: isReadyMade(name) || !scene.title ? titleOf(plan) : `${titleOf(plan)}: ${scene.title}`,
    chartIn: (frame, palette) => draw(study, measure, frame, palette).marks,
    traces: legend.filter(({ label }) => label).map(({ label, colour }) => ({ label, colour, points: [], side: 0 })),
    note: [...verdicts, signsIn(study, measure)].join(" ").trim(),
  };
}

export const saveChart = (plan: Plan, measure: Measure) =>
  saveSheet(studySheet(plan, measure), stemOf(plan), { width: 640, height: 440 });
