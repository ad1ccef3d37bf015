import type { Point } from "../../solver/doors/scene";
import { add, direction, distance, leftOf, scale } from "../../solver/doors/shapes";
import type { Theme } from "../theme/theme";
import { colourMap, type MapName, mapSize } from "./colour-maps";
import type { PaintContext } from "./context";
import type { ScreenTransform } from "./transform";

// Marks on a 2D canvas. All points are in pixels.

export type Pen = CanvasRenderingContext2D;

/** Adds a polyline to the pen's path. */
export function trace(pen: Pen, points: Point[], closed = false) {
  points.forEach(([x, y], index) => (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
  if (closed) pen.closePath();
}

export function line(pen: Pen, points: Point[], closed = false) {
  pen.beginPath();
  trace(pen, points, closed);
  pen.stroke();
}

/** Keeps what the pen paints next inside the box, and leaves the box as the pen's path. */
export function clipToBox(pen: Pen, transform: ScreenTransform) {
  const [width, height] = transform.box;
  pen.beginPath();
  pen.rect(...transform.toScreen([0, height]), width * transform.scale, height * transform.scale);
  pen.clip();
}

/** Fills with the pen's fill and outlines with its stroke. */
export function paintDot(pen: Pen, [x, y]: Point, radius: number) {
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.stroke();
}

/** In the pen's stroke colour. */
export function arrow(pen: Pen, from: Point, to: Point, headSize = 7) {
  const head = Math.min(headSize, distance(from, to));
  if (head < 1.5) return;
  const along = direction(from, to);
  const neck = add(to, scale(along, -head));
  const wing = scale(leftOf(along), 0.38 * head);
  line(pen, [from, neck]);
  pen.fillStyle = pen.strokeStyle;
  pen.beginPath();
  trace(pen, [to, add(neck, wing), add(neck, scale(wing, -1))], true);
  pen.fill();
}

/** A colour map, from its lowest value at x = `from` to its highest at `to`. */
export function mapGradient(pen: Pen, map: MapName, theme: Theme, from: number, to: number): CanvasGradient {
  const { data } = colourMap(map, theme);
  const gradient = pen.createLinearGradient(from, 0, to, 0);
  for (let k = 0; k <= 16; k++) {
    const pixel = 4 * Math.round((k / 16) * (mapSize - 1));
    gradient.addColorStop(k / 16, `rgb(${data.subarray(pixel, pixel + 3).join(" ")})`);
  }
  return gradient;
}

export function setType(pen: Pen, { palette, transform }: PaintContext, weight = 400) {
  pen.font = `${weight} ${14 * transform.emphasis}px ${palette.font}`;
  pen.textBaseline = "middle";
}

/** Text with a rim of the page's colour, which keeps it legible over the flow. */
export function label(pen: Pen, context: PaintContext, text: string, [x, y]: Point, align: CanvasTextAlign = "center") {
  pen.save();
  setType(pen, context, 500);
  pen.setLineDash([]);
  Object.assign(pen, { textAlign: align, lineJoin: "round", lineWidth: 4 });
  Object.assign(pen, { strokeStyle: context.palette.background, fillStyle: context.palette.ink });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
  pen.restore();
}
