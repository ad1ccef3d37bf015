import { atValues, FormulaFailure } from "../model/formula-failure";
import type { KeyPath } from "../scene/error";
import { given, treeOf, uses, type Values } from "../scene/formula";
import { Curve } from "../scene/formula/curve";
import type { Range } from "../scene/formula/ranges";
import { coursesOf, watchedPlaces } from "../scene/formula/survey";
import { formulasOf } from "../scene/formulas";
import type { Scene } from "../scene/schema";

const failure = (path: KeyPath, place: Partial<Values>) =>
  new FormulaFailure(path, `has a pole ${atValues(place)}, where it grows without bound. Bound it with min and max`);

/** Finds where a scene's formulas grow without bound, which the values at the steps and the nodes need not show. */
export class Poles {
  private readonly inTime: [KeyPath, Curve][] = [];
  private inSpace?: FormulaFailure;

  constructor(scene: Scene) {
    const [width, height] = scene.box.size;
    const places = watchedPlaces(scene.box.size);
    for (const [path, formula] of formulasOf(scene)) {
      const tree = treeOf(formula);
      const axes = (["s", "x", "y"] as const).filter((axis) => uses(tree, axis));
      for (const course of coursesOf(tree, scene.box.size)) {
        const curve = new Curve(course);
        if (uses(tree, "t") && !curve.isBoundedOver([0, 1e30])) this.inTime.push([path, curve]);
      }
      for (const axis of axes) {
        const length = { s: 1, x: width, y: height }[axis];
        // One that moves is found in time, and one at the very end is felt only if a node lies there.
        const [pole, later] = [0.618, 1.414].map((t) =>
          new Curve(given(tree, { ...places[0], t, [axis]: undefined })).poleIn([0, length]),
        );
        const isInside = pole !== undefined && Math.min(pole, length - pole) > 1e-6 * length;
        if (isInside && Math.abs(pole - later!) < 1e-6 * length) this.inSpace ??= failure(path, { [axis]: pole });
      }
    }
  }

  /** Throws a FormulaFailure if there is one within this span of time. */
  check(span: Range): void {
    if (this.inSpace) throw this.inSpace;
    for (const [path, curve] of this.inTime) {
      const t = curve.poleIn(span);
      if (t !== undefined) throw failure(path, { t });
    }
  }
}
