import { csvNumber } from "../results/csv";
import { warningsText } from "../results/warnings";
import { cellSizeOf } from "../scene/shape/placement";
import { type Convergence, convergenceOf } from "./convergence";
import { isError, type Measure } from "./measures";
import { type Study, type StudyRun, valueOf } from "./study";

/** What a run and the coarser ones of its ladder show. */
export function convergenceAt({ runs }: Study, measure: Measure, run: StudyRun): Convergence {
  const index = runs.indexOf(run);
  const values = runs.slice(index - run.rung, index + 1).map((rung) => valueOf(measure, rung));
  return convergenceOf(values, isError(measure));
}

/** A spreadsheet would run text that starts like a formula. */
function csvText(text: string): string {
  const inert = /^[=+\-@]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
  return /[",;\s]/.test(inert) ? `"${inert.replaceAll('"', '""').replace(/\p{Cc}/gu, " ")}"` : inert;
}

type Column = [name: string, cellOf: (run: StudyRun) => string];

function columnsOf(study: Study): Column[] {
  const { axes, measures, ladder } = study;
  const numbers = (name: string, read: (run: StudyRun) => number | undefined): Column => [
    name,
    (run) => csvNumber(read(run)),
  ];
  const sizes = [
    numbers("cell", ({ job }) => job && cellSizeOf(job.scene.box)),
    numbers("step", ({ job }) => job?.scene.timeStep),
  ];
  const orders = measures
    .filter(({ of }) => of)
    .flatMap((measure) =>
      (["order", "extrapolated"] as const).map((key) =>
        numbers(`${key}(${measure.name})`, (run) => convergenceAt(study, measure, run)[key]),
      ),
    );
  return [
    ...axes.map(({ key, values }, axis): Column => [key, ({ place }) => csvText(values[place[axis]])]),
    ...(ladder ? sizes : []),
    ...measures.map((measure) => numbers(measure.name, (run) => valueOf(measure, run))),
    ...(ladder ? orders : []),
    ["failure", ({ outcome }) => (outcome?.kind === "finished" ? "" : csvText(outcome?.reason ?? "Not run."))],
    ["warnings", ({ outcome }) => csvText(warningsText(outcome?.warnings))],
  ];
}

/** The CSV's header and a line for each run, with their line ends. */
export function tableLines(study: Study): string[] {
  const columns = columnsOf(study);
  const rows = study.runs.map((run) => columns.map(([, cellOf]) => cellOf(run)));
  return [columns.map(([name]) => csvText(name)), ...rows].map((cells) => `${cells.join(",")}\n`);
}
