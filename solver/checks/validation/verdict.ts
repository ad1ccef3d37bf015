import type { Check } from "./case";
import { knownMisses } from "./known-misses";

export interface Row extends Check {
  /** It is listed as a known miss. */
  known: boolean;
}

/** Sets a case's checks beside its known misses. A surprise is a new miss, or a known one that is no more. */
export function judge(number: number, checks: (Check | Check[])[], quick: boolean, misses = knownMisses) {
  const listed = misses
    .filter((miss) => miss.number === number && Boolean(miss.quick) === quick)
    .flatMap(({ quantities }) => quantities);
  const rows = checks.flat().map((check): Row => ({ ...check, known: listed.includes(check.quantity) }));
  const fresh = rows.filter(({ passed, known }) => !passed && !known);
  const gone = listed.filter((quantity) => !rows.some((row) => row.quantity === quantity && !row.passed));
  const surprises = [
    ...fresh.map((row) => `Case ${number} has a new miss: "${row.quantity}" is ${row.result}, not ${row.tolerance}.`),
    ...gone.map((quantity) => `Case ${number} no longer misses "${quantity}". Take it out of known-misses.ts.`),
  ];
  return { rows, surprises };
}
