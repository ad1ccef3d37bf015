import { fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { parseArgs } from "node:util";
import { nodeThreads } from "../../backends/wasm/node-threads";
import { openNodeGpu } from "../../backends/webgpu/node";
import { UsageError } from "../../cli/arguments";
import { explainUsage, showProgress } from "../support/terminal";
import { replaceSection } from "../validation/document";
import { allCases } from "./cases";
import type { Measurement } from "./probe";
import { markdownOf, tablesOf, type Table } from "./tables";

const usage = `npm run bench -- [--backend cpu|webgpu] [--across N] [--write]

  --backend  webgpu times this machine's adapter; the times by phase stay those of the CPU
  --across   only the cases with at most N cells across
  --write    updates the tables of docs/performance.md from a whole run on the CPU`;

async function measure(index: number, backend: string): Promise<Measurement> {
  // A young generation this large is not collected while allocation is being counted.
  const execArgv = [...process.execArgv, "--expose-gc", "--min-semi-space-size=4"];
  const probe = fork(new URL("probe.ts", import.meta.url), [String(index), backend], { execArgv });
  let measurement: Measurement | undefined;
  probe.on("message", (message) => (measurement = message as Measurement));
  await once(probe, "close");
  if (!measurement) throw new Error(`${allCases[index].name} failed.`);
  return measurement;
}

async function describeHardware(backend: string): Promise<string> {
  if (backend === "cpu")
    return `${cpus()[0].model.trim()}, ${nodeThreads().count} cores, with Node.js ${process.versions.node}`;
  const { device, name, isSoftware } = await openNodeGpu();
  device.destroy();
  return `WebGPU (${name})${isSoftware ? ", a software adapter whose times say nothing about a GPU" : ""}`;
}

function writeDocument(hardware: string, tables: Table[]): void {
  const page = new URL("../../../docs/performance.md", import.meta.url);
  const text = replaceSection(readFileSync(page, "utf8"), "hardware", [`Measured on ${hardware}.`]);
  writeFileSync(
    page,
    tables.reduce((sofar, table) => replaceSection(sofar, table.name, markdownOf(table)), text),
  );
}

async function main(): Promise<void> {
  const flag = { type: "boolean" } as const;
  const { values } = parseArgs({
    options: { backend: { type: "string", default: "cpu" }, across: { type: "string" }, write: flag, help: flag },
  });
  const { backend, across, write, help } = values;
  if (help) return console.log(usage);
  if (backend !== "cpu" && backend !== "webgpu") throw new UsageError(`--backend is cpu or webgpu, not "${backend}".`);
  if (write && (backend !== "cpu" || across)) throw new UsageError("docs/performance.md holds a whole run on the CPU.");
  const chosen = allCases.filter(({ scene }) => scene.box.cells[1] <= Number(across ?? Infinity));
  if (chosen.length === 0) throw new UsageError("--across is a number of cells, from 32 up.");

  const isBusy = loadavg()[0] > cpus().length - 0.5;
  const caveat = isBusy ? ". **The machine was busy with other work, so the times are too high and uneven**" : "";
  const hardware = (await describeHardware(backend)) + caveat;
  const measurements = [];
  for (const [done, benchCase] of chosen.entries()) {
    showProgress(`${benchCase.name}, ${benchCase.scene.box.cells.join("x")}`, done / chosen.length);
    measurements.push(await measure(allCases.indexOf(benchCase), backend));
  }
  showProgress("");
  const tables = tablesOf(measurements);
  console.log(`Measured on ${hardware}.`);
  for (const table of tables)
    if (table.rows.length > 1) console.log(["", table.title, ...markdownOf(table)].join("\n"));
  if (write) writeDocument(hardware, tables);
}

await main().catch(explainUsage(usage));
