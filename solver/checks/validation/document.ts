import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import type { Case, CasePlot, Check } from "./case";
import { cases, type NumberedCase } from "./cases";
import { knownMisses } from "./known-misses";
import { plotSvg } from "./svg";

export interface CaseResult {
  subject: NumberedCase;
  rows: Check[];
  plot?: CasePlot;
}

const page = new URL("../../../docs/validation.md", import.meta.url);
const readme = new URL("../../../README.md", import.meta.url);
const plotOf = ({ name }: Case) => `validation/${name}.svg`;

function tableRows({ subject, rows }: CaseResult): string[] {
  return rows.map(({ quantity, reference, result, tolerance, passed, uncounted }, k) => {
    const cells = [
      subject.number,
      k === 0 ? subject.title : "",
      quantity,
      reference,
      result,
      tolerance,
      passed ? (uncounted ?? "yes") : "**no**",
    ];
    return `| ${cells.join(" | ")} |`;
  });
}

export const replaceSection = (text: string, name: string, lines: string[]) =>
  text.replace(new RegExp(`(<!-- ${name} -->)[^]*(<!-- end of ${name} -->)`), (_, start, end) =>
    [start, "", ...lines, "", end].join("\n"),
  );

const fullMisses = knownMisses.filter(({ quick }) => !quick);
const missRows = fullMisses.map(({ number, quantities, why }) => `| ${number} | ${quantities.join("; ")} | ${why} |`);

/** How the README counts the cases, given the text of docs/validation.md. */
export function headline(document: string): string {
  const failing = [...document.matchAll(/^\| (\d+) .*\*\*no\*\*/gm)].map(([, number]) => Number(number));
  const missed = new Set([...failing, ...fullMisses.map(({ number }) => number)]);
  return `Of ${cases.length} [validation cases](docs/validation.md), ${cases.length - missed.size} hold and ${missed.size} miss`;
}

/** Writes this case's rows and plot into docs/validation.md, keeps those of the others, and updates the README's count. */
export async function writeDocument(outcome: CaseResult): Promise<void> {
  mkdirSync(new URL("validation", page), { recursive: true });
  if (outcome.plot) writeFileSync(new URL(plotOf(outcome.subject), page), plotSvg(outcome.subject.title, outcome.plot));
  const before = readFileSync(page, "utf8");
  const oldRows = before
    .slice(before.indexOf("<!-- results -->"), before.indexOf("<!-- end of results -->"))
    .split("\n");
  const rows = cases.flatMap((subject) =>
    subject === outcome.subject ? tableRows(outcome) : oldRows.filter((row) => row.startsWith(`| ${subject.number} `)),
  );
  const table = ["| # | Case | Quantity | Reference | Result | Must reach | Met |", "|-|-|-|-|-|-|-|", ...rows];
  const plots = cases
    .filter((subject) => existsSync(new URL(plotOf(subject), page)))
    .map((subject) => `![${subject.title}](${plotOf(subject)})`);
  const misses = ["| # | Rows | What is known |", "|-|-|-|", ...missRows];
  const after = Object.entries({ results: table, misses, plots }).reduce(
    (text, [name, lines]) => replaceSection(text, name, lines),
    before,
  );
  writeFileSync(readme, readFileSync(readme, "utf8").replace(/Of \d+ \[validation cases.* \d+ miss/, headline(after)));
  writeFileSync(page, await format(after, { ...(await resolveConfig(page)), parser: "markdown" }));
}
