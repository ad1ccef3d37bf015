import { type PresetName, presets } from "../../presets";
import type { Reference } from "../../presets/types";
import type { Point, SceneInput } from "../../scene/schema";
import { LEAST_ORDER } from "../../study/convergence";
import type { Recording, Recorder } from "../support/recording";

/** A row of the table. */
export interface Check {
  quantity: string;
  reference: string;
  result: string;
  tolerance: string;
  passed: boolean;
  /** Why the row is no evidence: it holds by construction, or is only there to compare with. */
  uncounted?: "identity" | "to compare";
}

export interface CasePlot {
  axes: [x: string, y: string];
  series: { label: string; points: Point[] }[];
  reference?: Reference & { label: string };
  logarithmic?: boolean;
}

export interface Case {
  name: string;
  title: string;
  /** The quick version is coarser or shorter, and states its own tolerances. */
  measure(run: Recorder, quick: boolean): Promise<{ checks: (Check | Check[])[]; plot?: CasePlot }>;
}

export const figure = (value: number, digits = 4) =>
  value !== 0 && Math.abs(value) < 1e-3
    ? value.toExponential(Math.min(2, digits - 1))
    : String(Number(value.toPrecision(digits)));

const percent = (share: number) => `${figure(100 * share, 2)} %`;

export const near = (quantity: string, result: number, reference: number, tolerance: number): Check => ({
  quantity,
  reference: figure(reference),
  result: figure(result),
  tolerance: `± ${figure(tolerance)}`,
  passed: Math.abs(result - reference) <= tolerance,
});

export const withinShare = (quantity: string, result: number, reference: number, share: number): Check => ({
  quantity,
  reference: figure(reference, 5),
  result: `${figure(result)} (${result > reference ? "+" : ""}${(100 * (result / reference - 1)).toFixed(1)} %)`,
  tolerance: `± ${percent(share)}`,
  passed: Math.abs(result / reference - 1) <= share,
});

export const atMost = (
  quantity: string,
  result: number,
  limit: number,
  reference = "0",
  format = (value: number) => figure(value, 3),
): Check => ({
  quantity,
  reference,
  result: format(result),
  tolerance: `≤ ${format(limit)}`,
  passed: result <= limit,
});

export const shareAtMost = (quantity: string, share: number, limit: number, reference = "0") =>
  atMost(quantity, share, limit, reference, percent);

/** Several figures, and what they must do together. */
export const listed = (
  quantity: string,
  results: number[],
  reference: string,
  tolerance: string,
  passed: boolean,
): Check => ({
  quantity,
  reference,
  result: results.map((result) => figure(result, 3)).join(", "),
  tolerance,
  passed,
});

/** A check that holds by construction. It still guards the book-keeping. */
export const identity = (check: Check): Check => ({ ...check, uncounted: "identity" });

/** Figures without a target. */
export const toCompare = (quantity: string, results: number[], reference = ""): Check => ({
  ...listed(quantity, results, reference, "", true),
  uncounted: "to compare",
});

export async function forEach<Item, Result>(items: Item[], measure: (item: Item) => Promise<Result>) {
  const results: Result[] = [];
  for (const item of items) results.push(await measure(item));
  return results;
}

/** The slip at which the iteration ends (docs/method.md). An answer that the grid can hold exactly is this close. */
export const SOLVER_TOLERANCE = 1e-4;

/** How far an observed order may lie from the method's. */
export const ORDER_SLACK = 0.2;

interface Claim {
  /** The method's order for this quantity. Without one, the error must not stall, as a study judges that. */
  order?: number;
  /** What the ladder counts. */
  of?: string;
}

/** Every refinement must lower the error, until that is within the solver's tolerance. One rung gives no row. */
export function converges(
  quantity: string,
  rungs: number[],
  errors: number[],
  { order, of = "N" }: Claim = {},
): Check[] {
  if (rungs.length < 2) return [];
  const least = order === undefined ? LEAST_ORDER : order - ORDER_SLACK;
  const orders = errors
    .slice(1)
    .map((error, k) =>
      Math.abs(error) <= SOLVER_TOLERANCE
        ? undefined
        : Math.log(Math.abs(errors[k] / error)) / Math.log(rungs[k + 1] / rungs[k]),
    );
  return [
    {
      quantity: `order of the ${quantity}, ${of} = ${rungs.join(", ")}`,
      reference: String(order ?? "converges"),
      result: orders.map((found) => (found === undefined ? "solved" : found.toFixed(2))).join(", "),
      tolerance: `≥ ${figure(least)}`,
      passed: orders.every((found) => found === undefined || found >= least),
    },
  ];
}

interface LadderClaim extends Claim {
  reference?: string;
}

/** Errors, as shares, from coarse to fine: their size, and that they converge. Of three, the coarsest may be any size. */
export function errorsOn(
  quantity: string,
  rungs: number[],
  errors: number[],
  limit: number,
  claim: LadderClaim = {},
): Check[] {
  const { reference = "0", of = "N" } = claim;
  const judged = rungs.length < 3 ? 0 : 1;
  const size = {
    quantity: `${quantity}, ${of} = ${rungs.join(", ")}`,
    reference,
    result: `${errors.map((error) => figure(100 * error, 2)).join(", ")} %`,
    tolerance: `± ${percent(limit)}${judged ? ` from ${of} = ${rungs[judged]}` : ""}`,
    passed: errors.slice(judged).every((error) => Math.abs(error) <= limit),
  };
  return [size, ...converges(quantity, rungs, errors, claim)];
}

/** The same, for results that should equal an exact value. */
export function valuesOn(
  quantity: string,
  rungs: number[],
  results: number[],
  exact: number,
  limit: number,
  claim: Claim = {},
): Check[] {
  const errors = results.map((result) => result / exact - 1);
  return errorsOn(`error in ${quantity}`, rungs, errors, limit, { ...claim, reference: figure(exact, 5) });
}

/** Results on grids of about one size, which must all be near a value. */
export const sharesWithin = (
  quantity: string,
  grids: number[],
  results: number[],
  value: number,
  limit: number,
): Check => ({
  quantity: `error in ${quantity}, N = ${grids.join(", ")}`,
  reference: figure(value, 5),
  result: `${results.map((result) => figure(100 * (result / value - 1), 2)).join(", ")} %`,
  tolerance: `± ${percent(limit)}`,
  passed: results.every((result) => Math.abs(result / value - 1) <= limit),
});

export const withoutPenalty = { method: { areaPenalty: false } };

/** The papers have no penalty on det F, so these errors in area are the ones to set beside theirs. */
export const penaltyOff = (errors: number[], published: string): Check[] =>
  errors.length === 0
    ? []
    : [
        toCompare(
          "the same without the penalty on det F (%)",
          errors.map((error) => 100 * error),
          published,
        ),
      ];

/** A preset's scene, on another grid if `cells` is given. */
export function presetScene(name: PresetName, cells?: [number, number], changes: Partial<SceneInput> = {}): SceneInput {
  const { scene } = presets[name];
  return { ...scene, box: { ...scene.box, cells: cells ?? scene.box.cells }, ...changes };
}

/** The plot that the page shows beside a benchmark preset. */
export function presetPlot(name: PresetName, { reports, frame, scene }: Recording): CasePlot {
  const { axes, label, reference, result } = presets[name].benchmark!;
  return {
    axes,
    series: [{ label: "Computed", points: result(reports, frame, scene.box.cells) }],
    reference: { ...reference, label },
  };
}
