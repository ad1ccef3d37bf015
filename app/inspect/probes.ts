import { periodsOf, type Point, wrapped } from "../../solver/doors/scene";
import { add } from "../../solver/doors/shapes";
import type { PaintContext } from "../picture/context";
import { paintDot, label, line } from "../picture/pen";

export function paintProbes(pen: CanvasRenderingContext2D, context: PaintContext, points: Point[], ends: Point[]) {
  const { transform, palette } = context;
  const size = transform.emphasis;
  Object.assign(pen, { strokeStyle: palette.ink, fillStyle: palette.surface, lineWidth: 2 * size });
  const mark = (point: Point, name: string) => {
    const [at, [right, top]] = [transform.toScreen(point), transform.toScreen(transform.box)];
    paintDot(pen, at, 4.5 * size);
    // The name stays in the box, since the colour bar may stand right beside it.
    const [across, down] = [right - at[0] < 40 * size ? -1 : 1, at[1] - top < 20 * size ? 1 : -1];
    label(pen, context, name, add(at, [9 * size * across, 10 * size * down]), across > 0 ? "left" : "right");
  };
  if (ends.length === 2) {
    line(pen, [transform.toScreen(ends[0]), transform.toScreen(ends[1])]);
    ends.forEach((end, index) => mark(end, index === 0 ? "from" : "to"));
  }
  const isOnBox = (point: Point) => point.every((value, axis) => value >= 0 && value <= transform.box[axis]);
  points.forEach((point, index) =>
    mark(isOnBox(point) ? point : wrapped(point, periodsOf(context.shot.scene)), `P${index + 1}`),
  );
}
