import type { KeyPath } from "../scene/error";
import { treeOf, uses } from "../scene/formula";
import { canBeCut, Curve, middleOf } from "../scene/formula/curve";
import type { Tree } from "../scene/formula/parse";
import type { Range } from "../scene/formula/ranges";
import { coursesOf } from "../scene/formula/survey";
import { formulasOf } from "../scene/formulas";
import type { Scene } from "../scene/schema";
import { sideNames } from "../scene/sides";

/**
 * Shares of a signal's swing. An automatic step may change it by `change`, and pass over a pulse or a jump of `slight`.
 * A step that passes over `missed` of it has not followed it.
 */
const SHARES = { change: 0.15, slight: 0.04, missed: 0.25 };
/** A signal's swing is taken over three times this many usual steps. */
const STEPS_PER_BLOCK = 24;

/** Something that a scene prescribes in time, as a step sees it. */
export class Signal extends Curve {
  private readonly swings = new Map<number, number>();

  constructor(
    readonly path: KeyPath,
    tree: Tree,
    private readonly usualStep: number,
  ) {
    super(tree);
  }

  /** From its lowest to its highest value around this time. */
  private swingNear(time: number): number {
    const length = STEPS_PER_BLOCK * this.usualStep;
    const block = Math.max(1, Math.floor(time / length));
    if (!this.swings.has(block)) {
      if (this.swings.size > 8) this.swings.clear();
      const [low, high] = this.extremesOver([(block - 1) * length, (block + 2) * length]);
      // Rounding is no swing.
      this.swings.set(block, Math.max(high - low, 1e-6 * Math.abs(high)));
    }
    return this.swings.get(block)!;
  }

  private changesOver([from, to]: Range, share: number): boolean {
    return Math.abs(this.at(to) - this.at(from)) > share * this.swingNear(from);
  }

  /** A time within a span at which it has gone well beyond its values at both ends. */
  hiddenIn(span: Range, share = SHARES.missed): number | undefined {
    const [first, last] = span.map(this.at);
    const margin = share * this.swingNear(span[1]);
    return this.farthestOutside([Math.min(first, last) - margin, Math.max(first, last) + margin], span);
  }

  /** A time by which it has done more than one step should pass over. */
  outrunsBy(span: Range): number | undefined {
    return this.changesOver(span, SHARES.change) ? span[1] : this.hiddenIn(span, SHARES.slight);
  }

  /** For a span too short for any smooth change. */
  jumpsOver(span: Range): boolean {
    return this.changesOver(span, SHARES.slight);
  }

  /** The last moment before some jump within a span. */
  jumpIn(span: Range): number | undefined {
    const end = this.outrunsBy(span);
    if (end === undefined) return undefined;
    let rest: Range = [span[0], end];
    while (canBeCut(rest) && this.jumpsOver(rest)) {
      const [first, middle, last] = [rest[0], middleOf(rest), rest[1]].map(this.at);
      const isEarly = Math.abs(middle - first) >= Math.abs(last - middle);
      rest = isEarly ? [rest[0], middleOf(rest)] : [middleOf(rest), rest[1]];
    }
    return this.jumpsOver(rest) ? rest[0] : undefined;
  }
}

/** The terms of a sum without their constant factors, so that a small pulse counts beside a large wave. */
function termsOf(tree: Tree, terms: Tree[] = []): Tree[] {
  if (!Array.isArray(tree)) return terms;
  const [name, first, second] = tree;
  const isScaled = (name === "*" && typeof first === "number") || ("*/".includes(name) && typeof second === "number");
  if (name !== "+" && name !== "-" && !isScaled) terms.push(tree);
  else if (!isScaled || (first !== 0 && second !== 0)) for (const part of [first, second!]) termsOf(part, terms);
  return terms;
}

/** A load's window and each period, written as formulas. */
function timingsOf({ sides, sources, bodies }: Scene): [KeyPath, Tree][] {
  const beat = (path: KeyPath, cause: object): [KeyPath, Tree][] =>
    "period" in cause && cause.period ? [[path, ["sin", ["*", (2 * Math.PI) / Number(cause.period), "t"]]]] : [];
  return [
    ...sideNames.flatMap((name) => beat(["sides", name, "period"], sides[name])),
    ...sources.flatMap((source, index) => beat(["sources", index, "period"], source)),
    ...bodies.flatMap(({ loads }, body) =>
      loads.flatMap((load, index): [KeyPath, Tree][] => {
        const path = ["bodies", body, "loads", index];
        return [[path, ["*", [">=", "t", load.from], ["<", "t", load.until ?? Number.MAX_VALUE]]], ...beat(path, load)];
      }),
    ),
  ];
}

/** All that a scene prescribes in time, each once. */
export function signalsOf(scene: Scene, usualStep: number): Signal[] {
  const ofFormulas = formulasOf(scene).flatMap(([path, formula]) => {
    if (!uses(treeOf(formula), "t")) return [];
    const wholes = coursesOf(treeOf(formula), scene.box.size);
    // Two terms may also make a pulse between them.
    return [wholes[0], ...wholes.flatMap((whole) => termsOf(whole))].map((tree): [KeyPath, Tree] => [path, tree]);
  });
  const distinct = new Map([...ofFormulas, ...timingsOf(scene)].map((entry) => [JSON.stringify(entry[1]), entry]));
  return [...distinct.values()].map(([path, tree]) => new Signal(path, tree, usualStep));
}
