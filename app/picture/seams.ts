import { periodsOf, type Point } from "../../solver/doors/scene";
import { sequence, subtract } from "../../solver/doors/shapes";
import type { PaintContext } from "./context";

// A periodic box repeats, so whatever is in it has an image at every whole period. `periods` is 0 along other axes.

export const noPeriods: Point = [0, 0];

/** Bounds the work for something that has been stretched out of all measure. */
const mostLaps = 4;

/**
 * The shifts to those images of these points that meet the box, or come within a margin of it. The first brings their
 * middle into the box.
 */
export function shiftsOf(points: Point[], periods: Point, margin = 0): Point[] {
  if (!periods.some(Boolean)) return [[0, 0]];
  const [across, up] = periods.map((period, axis) => {
    const low = points.reduce((least, point) => Math.min(least, point[axis]), Infinity) - margin;
    const high = points.reduce((most, point) => Math.max(most, point[axis]), -Infinity) + margin;
    const main = -period * Math.floor((low + high) / (2 * period));
    if (!Number.isFinite(main)) return [0];
    const others = sequence(2 * mostLaps, (k) => main + period * (k % 2 ? 1 : -1) * (1 + (k >> 1)));
    return [main, ...others.filter((shift) => high + shift > 0 && low + shift < period)];
  });
  return up.flatMap((y) => across.map((x): Point => [x, y]));
}

export const nearestImage = (point: Point, to: Point, periods: Point) =>
  point.map((x, axis) => x - (periods[axis] && periods[axis] * Math.round((x - to[axis]) / periods[axis]))) as Point;

/** Paints a mark that spans these points of the scene once for each of its images, cut off at the seams. */
export function paintImages(pen: CanvasRenderingContext2D, context: PaintContext, points: Point[], paint: () => void) {
  const { shot, transform } = context;
  const periods = periodsOf(shot.scene);
  if (!periods.some(Boolean)) return paint();
  const [origin, corner] = [transform.toScreen([0, 0]), transform.toScreen(transform.box)];
  const [left, right] = periods[0] ? [origin[0], corner[0]] : [0, transform.width];
  const [top, bottom] = periods[1] ? [corner[1], origin[1]] : [0, transform.height];
  const overhangInPixels = 50;
  for (const shift of shiftsOf(points, periods, overhangInPixels / transform.scale)) {
    pen.save();
    pen.beginPath();
    pen.rect(left, top, right - left, bottom - top);
    pen.clip();
    pen.translate(...subtract(transform.toScreen(shift), origin));
    paint();
    pen.restore();
  }
}

/**
 * For each of a line of nodes from side to side, the one before it, the one after it, and how many spacings part those.
 * Along a periodic axis the last node is the first again; along another an end is its own neighbour.
 */
export const neighboursAlong = (count: number, period: number) =>
  sequence(count, (node) => ({
    before: node > 0 ? node - 1 : period ? count - 2 : node,
    after: node < count - 1 ? node + 1 : period ? 1 : node,
    span: period || (node > 0 && node < count - 1) ? 2 : 1,
  }));
