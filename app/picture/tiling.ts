import type { Point } from "../../solver/doors/scene";
import { parseCamera, ScreenTransform } from "./transform";

/** Pictures of one box, each under a caption. Lengths are in pixels. */
export interface Pictures {
  box: Point;
  count: number;
  emphasis: number;
  /** How high a caption is over a picture of this width. */
  captionHeight(width: number): number;
}

export interface Tiling {
  isStacked: boolean;
  /** Of each picture, without its caption. */
  width: number;
  height: number;
  /** Pixels per unit of length. */
  scale: number;
}

/**
 * The pictures side by side or one above the other, whichever shows the box larger. They are no higher than they need
 * to be for that, or for a scale of `enough`.
 */
export function tile(width: number, height: number, pictures: Pictures, enough = Infinity): Tiling {
  const { box, count, emphasis, captionHeight } = pictures;
  const scaleIn = (across: number, down: number) =>
    new ScreenTransform(across, down, box, parseCamera(), emphasis).scale;
  const [beside, stacked] = [false, true].map((isStacked): Tiling => {
    const across = isStacked ? width : width / count;
    const most = Math.max(1, (isStacked ? height / count : height) - captionHeight(across));
    // A higher picture has wider margins, so the highest is not always the best.
    let best = { isStacked, width: across, height: most, scale: scaleIn(across, most) };
    for (let down = most - 2; down > 60; down -= 2) {
      const scale = scaleIn(across, down);
      if (scale >= Math.min(enough, best.scale)) best = { ...best, height: down, scale };
    }
    return best;
  });
  return stacked.scale > beside.scale && beside.scale < enough ? stacked : beside;
}
