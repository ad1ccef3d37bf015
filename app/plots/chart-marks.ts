import type { Point } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { clamp, type Rectangle } from "../picture/transform";
import type { Palette } from "../theme/theme";
import type { Figure, Trace } from "./figure";
import { type Mark, rectanglePath } from "./marks";
import { ticks } from "./ranges";
import type { Plot } from "./types";

export const typeSize = 14;

/** A little over the mean width of a letter, since a file's reader may have another font. */
export const textWidth = (text: string, size = typeSize) => 0.53 * size * text.length;

const isDrawn = (pixel?: Point) => pixel !== undefined && !Number.isNaN(pixel[1]);

const pathThrough = (pixels: Point[]) =>
  pixels.map((pixel, k) => (isDrawn(pixel) ? `${isDrawn(pixels[k - 1]) ? "L" : "M"}${pixel.join(" ")}` : "")).join("");

export const dotPath = ([x, y]: Point) => `M${x - 3.5} ${y}a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0`;

export const lineStyle = ({ colour, side }: Trace, palette: Palette) => ({
  stroke: palette[colour],
  width: side === undefined ? 1.25 : 2,
  dash: side === 1 ? [7, 4] : undefined,
});

/** Points are joined in their own order, since a path may turn back in x. */
function traceMarks(trace: Trace, toPixel: (point: Point) => Point, area: Rectangle, palette: Palette): Mark[] {
  const { style, points } = trace;
  const pixels = points.map(toPixel);
  const fill = palette[trace.colour];
  const marks: Mark[] = [];
  if (style === "filled" && points.length > 0) {
    const base = [points.at(-1)!, points[0]].map(([x]) => toPixel([x, 0]));
    marks.push({ path: pathThrough([...pixels, ...base]), fill, opacity: 0.2 });
  }
  if (style !== "points") {
    const across = ([x, y]: Point) =>
      style === "levels" ? `M${area.left} ${y}h${area.width}` : `M${x} ${area.top}v${area.height}`;
    const path = style === "levels" || style === "marks" ? pixels.map(across).join("") : pathThrough(pixels);
    marks.push({ path, ...lineStyle(trace, palette) });
  }
  if (style === "points" || (style === "dotted" && pixels.length < 40))
    marks.push({ path: pixels.map(dotPath).join(""), fill });
  return marks;
}

/** A figure's axes and curves within `frame`, and the area between the axes. */
export function chartMarks(
  plot: Pick<Plot, "across" | "isLogarithmic">,
  figure: Figure,
  frame: Rectangle,
  palette: Palette,
) {
  const yTicks = ticks(figure.y, Math.max(3, frame.height / 26), plot.isLogarithmic ? 1 : 0);
  const yTexts = yTicks.map((value) => formatNumber(plot.isLogarithmic ? 10 ** value : value, 5));
  const indent = 10 + Math.max(30, ...yTexts.map((text) => textWidth(text)));
  const area = {
    left: frame.left + indent,
    top: frame.top + 7,
    width: frame.width - indent - 18,
    height: frame.height - 27,
  };
  const { left, top, width, height } = area;
  const shareOf = (value: number, [min, max]: Figure["x"]) => clamp((value - min) / (max - min), -10, 11);
  const toX = (x: number) => Number((left + width * shareOf(x, figure.x)).toFixed(1));
  const toY = (y: number) => Number((top + height * (1 - shareOf(y, figure.y))).toFixed(1));

  const xTicks =
    figure.xTicks ??
    ticks(figure.x, width / 60, plot.across === "iteration" ? 1 : 0).map((x) => ({ x, text: formatNumber(x, 5) }));
  const grid = [
    ...xTicks.map(({ x }) => `M${toX(x)} ${top}v${height}`),
    ...yTicks.map((y) => `M${left} ${toY(y)}h${width}`),
  ];
  const type = { size: typeSize, fill: palette.muted };
  const within = { left: left - 4, top: top - 4, width: width + 8, height: height + 8 };
  const marks: Mark[] = [
    { path: grid.join(""), stroke: palette.hover },
    ...xTicks.map(({ x, text }): Mark => ({
      text,
      x: toX(x),
      y: top + height + 17,
      anchor: "middle",
      ...type,
    })),
    ...yTicks.map((y, k): Mark => ({ text: yTexts[k], x: left - 6, y: toY(y) + 4.5, anchor: "end", ...type })),
    ...figure.traces
      .flatMap((trace) => traceMarks(trace, ([x, y]) => [toX(x), toY(y)], area, palette))
      .map((mark) => ({ ...mark, within })),
  ];

  // What lies after the picture's time is veiled, and that time and the pointer's place are marked.
  const moments = [figure.rewoundTo, figure.pointedAt].map((x) => (x === undefined ? x : Math.max(left, toX(x))));
  if (moments[0] !== undefined) {
    const veil = rectanglePath({ ...within, left: moments[0], width: left + width + 4 - moments[0] });
    marks.push({ path: veil, fill: palette.surface, opacity: 0.67 });
  }
  for (const x of moments) if (x !== undefined) marks.push({ path: `M${x} ${top}v${height}`, stroke: palette.ink });
  return { marks, area, toX, toY };
}
