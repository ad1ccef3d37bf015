import { parseArgs } from "node:util";
import { UsageError } from "../../cli/arguments";
import { SimulationFailure } from "../../step/types";
import { recorderOn } from "../support/recording";
import { explainUsage, onBackend, showProgress } from "../support/terminal";
import { cases, type NumberedCase } from "./cases";
import { type CaseResult, writeDocument } from "./document";
import { judge, type Row } from "./verdict";

const usage = `npm run validate -- [CASE...] [--backend cpu|webgpu] [--quick] [--write]

  CASE     a number or a name; by default all of them
  --quick  the coarse versions that npm test runs
  --write  updates docs/validation.md, as a run of all cases on the CPU does by itself

${cases.map(({ name, number }) => `${String(number).padStart(4)} ${name}`).join("\n")}`;

function findCase(word: string): NumberedCase {
  const found = cases.find(({ name, number }) => word === name || word === String(number));
  if (!found) throw new UsageError(`There is no case "${word}".`);
  return found;
}

async function measure(subject: NumberedCase, quick: boolean, label: string, device?: GPUDevice) {
  try {
    return await subject.measure(
      recorderOn(device, (share) => showProgress(label, share)),
      quick,
    );
  } catch (error) {
    if (!(error instanceof SimulationFailure)) throw error;
    return {
      checks: [{ quantity: "the run", reference: "finishes", result: error.message, tolerance: "", passed: false }],
    };
  } finally {
    showProgress("");
  }
}

const line = ({ quantity, reference, result, tolerance, passed, uncounted, known }: Row) =>
  `  ${passed ? (uncounted ? "--  " : "ok  ") : "MISS"} ${quantity.padEnd(44)} result ${result.padEnd(19)} must reach ${tolerance.padEnd(10)} reference ${reference}${known ? " (a known miss)" : ""}`;

async function main(): Promise<void> {
  const flag = { type: "boolean", default: false } as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { backend: { type: "string", default: "cpu" }, quick: flag, write: flag, help: flag },
  });
  if (values.help) return console.log(usage);
  if (values.quick && values.write) throw new UsageError("docs/validation.md holds the full versions only.");
  const chosen = positionals.length > 0 ? positionals.map(findCase) : cases;
  const writes = values.write || (chosen === cases && values.backend === "cpu" && !values.quick);
  const outcomes: CaseResult[] = [];
  const news: string[] = [];
  await onBackend(values.backend, async (device) => {
    for (const [index, subject] of chosen.entries()) {
      const start = performance.now();
      const { checks, plot } = await measure(
        subject,
        values.quick,
        `${index + 1} of ${chosen.length}: ${subject.title}`,
        device,
      );
      const seconds = ((performance.now() - start) / 1000).toFixed(1);
      const { rows, surprises } = judge(subject.number, checks, values.quick);
      console.log([`${subject.number}. ${subject.title} (${seconds} s)`, ...rows.map(line)].join("\n"));
      news.push(...surprises);
      const outcome = { subject, rows, plot };
      outcomes.push(outcome);
      if (writes) await writeDocument(outcome);
    }
  });
  const missed = outcomes.filter(({ rows }) => rows.some(({ passed }) => !passed));
  console.log(`\n${outcomes.length - missed.length} of ${outcomes.length} cases hold.`);
  if (missed.length > 0) console.log(`Missed: ${missed.map(({ subject }) => subject.name).join(", ")}`);
  if (news.length === 0) return;
  console.log(news.join("\n"));
  process.exitCode = 1;
}

await main().catch(explainUsage(usage));
