/** Why there may be no order to be seen. */
export const doubts = {
  "too few": "an error takes two runs in a row with a value, and anything else takes three.",
  rounding: "the runs agree to within rounding.",
  swings: "the value goes up and down. Try finer runs or an earlier time.",
  stalls: "finer runs come no closer. Try finer ones still, or an earlier time.",
};

/** What the last rungs of a ladder show. */
export interface Convergence {
  /** The error, or else the change from the rung before. */
  size?: number;
  order?: number;
  /** Richardson's value for a cell or step of zero. An error has none. */
  extrapolated?: number;
  doubt?: keyof typeof doubts;
}

/** The solver works in single precision, so a smaller share of a value is noise. */
const ROUNDING = 1e-6;
/** Below this an extrapolation would multiply the last change more than fourfold. */
export const LEAST_ORDER = 0.3;

/** From values on successive halvings, the finest last. An error takes two of them, and anything else three. */
export function convergenceOf(values: (number | undefined)[], isError: boolean): Convergence {
  const [coarse, middle, fine] = [-3, -2, -1].map((index) => values.at(index) ?? NaN);
  const [before, last] = isError ? [middle, fine] : [middle - coarse, fine - middle];
  const size = Number.isNaN(last) ? undefined : Math.abs(last);
  if (Number.isNaN(before + last)) return { size, doubt: "too few" };
  if (Math.abs(last) <= ROUNDING * Math.abs(fine)) return { size, doubt: "rounding" };
  if (before * last < 0) return { size, doubt: "swings" };
  const order = Math.log2(before / last);
  if (order < LEAST_ORDER) return { size, doubt: "stalls" };
  return { size, order, extrapolated: isError ? undefined : fine + last / (2 ** order - 1) };
}
