import { warningsText } from "../../solver/doors/results";
import {
  convergenceAt,
  doubts,
  isReadyMade,
  type Measure,
  readyMade,
  type Study,
  type StudyRun,
  valueOf,
} from "../../solver/doors/study";
import { formatNumber } from "../controls/numbers";
import { describeRun } from "./dimensions";
import { isInDoubt } from "./drawing";
import type { Plan } from "./plan";

// What a study has found, in words.

/** Two orders in a row that differ by more than this are not yet those of the method. */
const unsettled = 0.5;
/** Q2 elements give at most the fourth order, for a mean over the box. */
const highestOrder = 4;

export const titleOf = ({ name, study }: Plan) =>
  isReadyMade(name) ? readyMade[name].title : study.ladder ? "Refinement" : "Sweep";

function cautionOn(order: number, before = order): string {
  if (order > highestOrder + unsettled) return ", which is more than the method has, and so is chance";
  return Math.abs(order - before) > unsettled ? `, but not settled: it was ${before.toFixed(2)}` : "";
}

/** What one ladder shows, on its finest run with a value. Nothing while that is still open. */
export function verdictOn(study: Study, measure: Measure, ladder: StudyRun[]): string {
  const finest = ladder.findLast((run) => valueOf(measure, run) !== undefined) ?? ladder[0];
  const { order, extrapolated, doubt } = convergenceAt(study, measure, finest);
  if (order === undefined)
    return ladder.every(({ outcome }) => outcome) ? `No order to be seen: ${doubts[doubt!]}` : "";
  const caution = cautionOn(order, convergenceAt(study, measure, ladder[finest.rung - 1]).order);
  if (extrapolated === undefined) return `Order ${order.toFixed(2)}${caution}.`;
  const miss = Math.abs(valueOf(measure, finest)! - extrapolated);
  const distance =
    miss < Math.abs(extrapolated)
      ? `${formatNumber((100 * miss) / Math.abs(extrapolated), 2)} %`
      : formatNumber(miss, 2);
  return `Order ${order.toFixed(2)}${caution}. Extrapolated: ${formatNumber(extrapolated, 5)}, ${distance} from the finest run.`;
}

export function readingOf(study: Study, measure: Measure, run: StudyRun): string {
  const { outcome } = run;
  const value = valueOf(measure, run);
  const found = !measure.of ? "stable" : value === undefined ? "no value" : formatNumber(value, 5);
  const result = !outcome ? "not run yet" : outcome.kind === "finished" ? found : `${outcome.kind}. ${outcome.reason}`;
  return `${describeRun(study, run)}: ${result}${isInDoubt(run) ? "." : ""} ${warningsText(outcome?.warnings)}`.trim();
}

/** What the signs on the chart stand for, if it has any. */
export function signsIn({ runs }: Study, measure: Measure): string {
  const signs = { finished: !measure.of && "✓ stable", diverged: "× diverged", failed: "(!) could not run" };
  const kinds = Object.entries(signs).flatMap(([kind, sign]) =>
    sign && runs.some(({ outcome }) => outcome?.kind === kind) ? [sign] : [],
  );
  const doubted = runs.filter(isInDoubt).flatMap(({ outcome }) => outcome?.warnings ?? []);
  const others = doubted.some(({ cause }) => cause !== doubted[0].cause) ? ", and others" : "";
  return [...kinds, ...(doubted.length > 0 ? [`▲ warning: ${doubted[0].what}${others}`] : [])].join(", ");
}
