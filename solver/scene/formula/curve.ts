import { functionOf } from ".";
import type { Tree } from "./parse";
import { type Range, rangeOver } from "./ranges";

/** Of a span in one search: enough to narrow a few places down to the last digit. */
const MOST_CUTS = 250;

export const middleOf = ([from, to]: Range) => (from + to) / 2;

/** Whether a span has a number between its ends. */
export const canBeCut = (span: Range) => middleOf(span) > span[0] && middleOf(span) < span[1];

/** A formula of one variable, searched for what happens between samples. */
export class Curve {
  readonly at: (place: number) => number;

  constructor(private readonly tree: Tree) {
    this.at = functionOf(tree);
  }

  isBoundedOver(span: Range): boolean {
    return rangeOver(this.tree, span).every(Number.isFinite);
  }

  /** About where in a span it strays farthest out of a band of values, if it leaves the band at all. */
  farthestOutside([low, high]: Range, span: Range): number | undefined {
    const excessOf = (least: number, most = least) => Math.max(low - least, most - high);
    const bounded = (piece: Range) => ({ piece, bound: excessOf(...rangeOver(this.tree, piece)) });
    const pieces = [bounded(span)];
    let [farthest, excess]: [number | undefined, number] = [undefined, 0];
    for (let cuts = 0; cuts < MOST_CUTS && pieces.length > 0; cuts++) {
      const likeliest = pieces.reduce((best, { bound }, index) => (bound >= pieces[best].bound ? index : best), 0);
      const [{ piece, bound }] = pieces.splice(likeliest, 1);
      if (!(bound > 1.2 * excess)) break;
      const middle = middleOf(piece);
      const found = excessOf(this.at(middle));
      if (found > excess) [farthest, excess] = [middle, found];
      if (canBeCut(piece)) pieces.push(bounded([middle, piece[1]]), bounded([piece[0], middle]));
    }
    return farthest;
  }

  /** Its lowest and highest value, roughly. */
  extremesOver(span: Range): Range {
    const samples = [0.13, 0.5, 0.91].map((share) => this.at(span[0] + share * (span[1] - span[0])));
    const [low, high] = [Math.min(...samples), Math.max(...samples)];
    const beyond = (band: Range) => this.at(this.farthestOutside(band, span) ?? middleOf(span));
    return [Math.min(low, beyond([low, Number.MAX_VALUE])), Math.max(high, beyond([-Number.MAX_VALUE, high]))];
  }

  /** Where in a span it grows without bound. It does not in sin(t)/t, although that divides by zero. */
  poleIn(span: Range): number | undefined {
    const pole = this.isBoundedOver(span) ? undefined : this.farthestOutside([0, 0], span);
    if (pole === undefined) return undefined;
    const grows = (places: number[]) => {
      const [far, near, nearest] = places.map((place) => Math.abs(this.at(place)));
      return near > 1.1 * far && nearest >= 1.1 * near;
    };
    // Near zero, numbers lie ever closer together.
    if (pole < 1e-40 * span[1]) return grows([1e-10, 1e-20, 1e-30].map((share) => share * span[1])) ? 0 : undefined;
    return [-1, 1].some((side) => grows([1e-6, 1e-9, 1e-12].map((gap) => pole * (1 + side * gap)))) ? pole : undefined;
  }
}
