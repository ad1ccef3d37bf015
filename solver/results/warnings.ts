import type { StepReport, Warning } from "./types";

/** A time or a size, as a message gives it. */
export const inBrief = (value: number) => Number(value.toPrecision(4));

/** The first sentence of a warning, without its full stop. */
export const headlineOf = ({ time, what }: Warning, lead = "Warning") => `${lead} at t = ${inBrief(time)}: ${what}`;

export const warningText = (warning: Warning, lead?: string) => `${headlineOf(warning, lead)}. ${warning.advice}.`;

/** Several, as one text. */
export const warningsText = (warnings: Warning[] = []) => warnings.map((warning) => warningText(warning)).join(" ");

/** Whether both tell of the same trouble, if at other times. */
export const isSameWarning = (a: Warning, b: Warning) => a.body === b.body && a.what === b.what;

/** Adds to `known` the first of each warning in these steps that it lacks, and returns those. */
export function noteWarnings(known: Warning[], reports: StepReport[]): Warning[] {
  const count = known.length;
  for (const warning of reports.flatMap(({ warnings }) => warnings)) {
    if (!known.some((other) => isSameWarning(other, warning))) known.push(warning);
  }
  return known.slice(count);
}

/** From these values of a report's `dampedShare`, the flow is only partly resolved, and is not resolved. */
export const DAMPED_SHARES = { partly: 0.1, mostly: 0.5 };
