import { fork } from "node:child_process";
import { availableParallelism } from "node:os";
import { warningText } from "../results/warnings";
import { excerpt } from "../scene/error";
import { doubts } from "../study/convergence";
import { costOf, durationOf, inWords } from "../study/cost";
import { type Job, type News, work } from "../study/job";
import { namedStudy } from "../study/named";
import { type Pool, runJobs } from "../study/pool";
import { readyMadeNames } from "../study/ready-made";
import { readStudy, type Study, type StudyRun } from "../study/study";
import { convergenceAt, tableLines } from "../study/table";
import type { StudyCommand } from "./arguments";
import { loadLink, sceneOf } from "./load";
import { ProgressLine } from "./log";

/** The command starts itself with this to do a study's runs. */
export const workerFlag = "--study-worker";

export function serveStudy(): void {
  process.on("message", (job: Job) => work(job, (news) => process.send!(news, (error) => error && process.exit())));
  process.on("disconnect", () => process.exit());
}

const processes: Pool = {
  size: availableParallelism(),
  hire(onNews, onCrash) {
    const child = fork(process.argv[1], [workerFlag], {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    child.on("message", (news: News) => onNews(news));
    child.on("error", ({ message }) => onCrash(message));
    child.on("exit", (status, signal) => onCrash(signal ?? `exit status ${status}`));
    return { send: (job) => child.send(job), stop: () => child.kill() };
  },
};

/** The options are laid over those of a link or of a ready-made study. */
async function loadStudy({ scene: argument, settings }: StudyCommand): Promise<Study> {
  const link = await loadLink(argument, readyMadeNames);
  const given = { ...link.view, ...settings };
  if (!link.view.study) return readStudy(sceneOf(link), given);
  const named = namedStudy(link.view.study, given, link.scene);
  return readStudy(named.scene, named.settings);
}

function nameOf({ axes, ladder }: Study, { place, rung }: StudyRun): string {
  const values = axes.map(({ key, values }, axis) => excerpt(`${key}=${values[place[axis]]}`));
  return [...values, ...(ladder ? [`run ${rung + 1} of the ladder`] : [])].join(", ") || "the run";
}

export async function runStudy(command: StudyCommand): Promise<void> {
  const study = await loadStudy(command);
  const { runs, measures, ladder } = study;
  const jobs = runs.flatMap(({ job }) => job ?? []);
  const line = new ProgressLine();
  const size = Math.min(processes.size, jobs.length);
  line.say(
    `Runs: ${runs.length}, ${size} at a time on the CPU, roughly ${inWords(durationOf(jobs.map(costOf), size))}`,
  );

  // Rows keep their order, and each goes out as soon as it can, so that a study that is cut short leaves them.
  process.stdout.write(tableLines(study)[0]);
  let written = 0;
  function writeRows() {
    const lines = tableLines(study);
    for (let run = runs[written]; run?.outcome; run = runs[++written]) {
      process.stdout.write(lines[written + 1]);
      const { outcome } = run;
      const subject = `Warning for ${nameOf(study, run)}`;
      for (const warning of outcome.warnings ?? []) line.say(warningText(warning, subject));
      if (outcome.kind !== "finished") line.say(`${subject}: ${outcome.reason}`);
      if (command.isStrict && (outcome.kind !== "finished" || outcome.warnings?.length)) process.exitCode = 1;
      if (run.rung + 1 !== ladder?.rungs) continue;
      for (const measure of measures.filter(({ of }) => of)) {
        const { doubt } = convergenceAt(study, measure, run);
        if (doubt) line.say(`No order to be seen in ${measure.name} at ${nameOf(study, run)}: ${doubts[doubt]}`);
      }
    }
  }
  await runJobs(jobs, processes, {
    onOutcome(job, outcome) {
      runs.find((run) => run.job === job)!.outcome = outcome;
      writeRows();
    },
    onProgress: ({ share, secondsLeft }) =>
      line.show(`${Math.floor(100 * share)} %, about ${inWords(secondsLeft)} left`),
  });
  line.say(`${runs.filter(({ outcome }) => outcome?.kind === "finished").length} of ${runs.length} runs finished`);
}
