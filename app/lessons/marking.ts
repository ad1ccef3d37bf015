import { type Outcome, valueOf } from "../../solver/doors/study";
import { formatNumber } from "../controls/numbers";
import type { Choice, Question, Tolerance } from "./lesson";

export interface Mark {
  /** Absent if the run cannot say. */
  isRight?: boolean;
  /** What the run has shown, in words. */
  finding: string;
  /** Of a prediction: the choice that has come true. */
  choice?: number;
}

export const writeTolerance = ({ size, isPercentage }: Tolerance) => (isPercentage ? `${size} %` : `${size}`);

function comesTrue({ when }: Choice, { kind }: Outcome, value = NaN): boolean {
  if (Array.isArray(when)) return value >= when[0] && value <= when[1];
  return kind === (when === "holds" ? "finished" : "diverged");
}

/** `given` is the number that the reader has typed, or the index of their choice. */
export function markOf({ answer, measure }: Question, given: number, outcome: Outcome): Mark {
  if (outcome.kind === "failed") return { finding: `The run has failed. ${outcome.reason}` };
  const value = measure.of && valueOf(measure, { place: [], rung: 0, outcome });
  let finding = `The run gives ${value === undefined ? `no ${measure.name}` : formatNumber(value)}.`;
  if (outcome.kind === "diverged") finding = "The run diverges.";
  else if (!measure.of) finding = "The run holds.";

  if (Array.isArray(answer)) {
    const choice = answer.findIndex((candidate) => comesTrue(candidate, outcome, value));
    if (choice < 0) return { finding: `${finding} None of the choices fits that.` };
    return { isRight: comesTrue(answer[given], outcome, value), finding, choice };
  }
  if (value === undefined) return { finding };
  const allowed = answer.isPercentage ? (answer.size / 100) * Math.abs(value) : answer.size;
  return { isRight: Math.abs(given - value) <= allowed, finding };
}
