import type { Point } from "../../solver/doors/scene";
import { clamp, type Rectangle, type ScreenTransform } from "../picture/transform";

/** The magnifier's card. The enlarged square is in its top left corner. */
export interface LensLayout extends Rectangle {
  side: number;
  /** Where the key starts on the card. A small picture has no room for one. */
  key?: Point;
}

const gap = 4;

function overlap(a: Rectangle, b: Rectangle): number {
  const width = Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left);
  const height = Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top);
  return Math.max(0, width) * Math.max(0, height);
}

/** Of many places and sizes that keep off the legend, the one that shows most and hides least of the box and the spot. */
export function layOutLens(
  transform: ScreenTransform,
  [x, y]: Point,
  [keyWidth, keyHeight]: Point,
  legend: Rectangle,
): LensLayout {
  const { width, height, emphasis, fitted } = transform;
  const layouts: LensLayout[] = [];
  for (let side = 90 * emphasis; side <= 300 * emphasis; side += 10 * emphasis) {
    const cards = [
      { side, width: side, height: side },
      { side, width: side + keyWidth, height: side, key: [side, (side - keyHeight) / 2] as Point },
      ...(side >= keyWidth ? [{ side, width: side, height: side + keyHeight, key: [0, side] as Point }] : []),
    ];
    for (const card of cards) {
      const [right, bottom] = [width - card.width - gap, height - card.height - gap];
      if (Math.min(right, bottom) < gap && layouts.length > 0) continue;
      for (const left of [right / 2, gap, right, clamp(legend.left - card.width - gap, gap, right)]) {
        for (const top of [bottom / 2, gap, bottom, clamp(legend.top - card.height - gap, gap, bottom)]) {
          layouts.push({ ...card, left, top });
        }
      }
    }
  }
  const aroundSpot = { left: x - 45, top: y - 45, width: 90, height: 90 };
  // In square pixels. The key is worth hiding up to an eighth of the box for.
  const merit = (layout: LensLayout) =>
    (layout.key ? (fitted.width * fitted.height) / 8 : 0) +
    Math.min(600 * emphasis, Math.min(width, height)) * layout.side -
    overlap(layout, fitted) -
    100 * overlap(layout, aroundSpot) -
    1e6 * overlap(layout, legend);
  return layouts.reduce((best, layout) => (merit(layout) > merit(best) ? layout : best));
}
