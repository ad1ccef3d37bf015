import type { Element } from "@xmldom/xmldom";
import svgPath from "svgpath";
import type { Point } from "../../../solver/doors/scene";
import { mix, sequence } from "../../../solver/doors/shapes";
import type { Trace } from "./drawing";

// The geometry of one element of an SVG file.

const pixelsPer = new Map(Object.entries({ in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 4 / 3, pc: 16, em: 16 }));

/** Reads an element's lengths. Percentages are of `page`, the size of the viewport that it stands in. */
export function lengthsOf(element: Element, page: Point) {
  return (name: string, otherwise = 0): number => {
    const text = element.getAttribute(name)?.trim() ?? "";
    const whole = name === "r" ? Math.hypot(...page) / Math.SQRT2 : page[Number(/y|height/.test(name))];
    const length = parseFloat(text) * (text.endsWith("%") ? whole / 100 : (pixelsPer.get(text.slice(-2)) ?? 1));
    return Number.isNaN(length) ? otherwise : length;
  };
}

export const numbersIn = (text: string | null) =>
  (text?.match(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/gi) ?? []).map(Number);

function roundedBox([x, y]: Point, [width, height]: Point, [rx, ry]: Point): string {
  if (!(width > 0 && height > 0)) return "";
  const [a, b] = [Math.min(rx, width / 2), Math.min(ry, height / 2)];
  const corner = (dx: number, dy: number) => `a${a} ${b} 0 0 1 ${dx} ${dy}`;
  const [across, down] = [width - 2 * a, height - 2 * b];
  return `M${x + a} ${y}h${across}${corner(a, b)}v${down}${corner(-a, b)}h${-across}${corner(-a, -b)}v${-down}${corner(a, -b)}z`;
}

/** A basic shape as a path's data. Undefined for any other element. */
export function pathDataOf(element: Element, page: Point): string | undefined {
  const length = lengthsOf(element, page);
  const radii = (): Point => [length("rx", length("ry")), length("ry", length("rx"))];
  const oval = ([a, b]: Point) => roundedBox([length("cx") - a, length("cy") - b], [2 * a, 2 * b], [a, b]);
  const corners = numbersIn(element.getAttribute("points"));
  const line = corners.length < 4 ? "" : `M${corners.slice(0, corners.length & ~1).join(" ")}`;
  switch (element.localName) {
    case "path":
      return element.getAttribute("d") ?? "";
    case "rect":
      return roundedBox([length("x"), length("y")], [length("width"), length("height")], radii());
    case "circle":
      return oval([length("r"), length("r")]);
    case "ellipse":
      return oval(radii());
    case "line":
      return `M${length("x1")} ${length("y1")} ${length("x2")} ${length("y2")}`;
    case "polyline":
      return line;
    case "polygon":
      return line && `${line}z`;
    default:
      return undefined;
  }
}

const piecesPerCurve = 16;

const bezier = (controls: Point[], share: number): Point =>
  controls.length === 1
    ? controls[0]
    : bezier(
        controls.slice(1).map((point, k) => mix(controls[k], point, share)),
        share,
      );

/** A path's subpaths, as straight pieces. */
export function subpathsOf(data: string, transform: string): Trace[] {
  const path = svgPath(data);
  if (path.err) throw new Error(`a path cannot be read: ${path.err.replace("SvgPath: ", "")}.`);
  const traces: Trace[] = [];
  const plain = path.abs().unshort().unarc().transform(transform);
  plain.iterate(([command, ...values], _, x, y) => {
    if (command === "M") return void traces.push({ points: [values as Point], closed: false });
    if (command === "Z") return void (traces.at(-1)!.closed = true);
    if (traces.at(-1)!.closed) traces.push({ points: [[x, y]], closed: false });
    const [first, second] = values as number[];
    const pairs = sequence(values.length / 2, (k) => values.slice(2 * k, 2 * k + 2) as Point);
    const end: Point = command === "H" ? [first, y] : command === "V" ? [x, first] : [first, second];
    const pieces =
      pairs.length > 1 ? sequence(piecesPerCurve, (k) => bezier([[x, y], ...pairs], (k + 1) / piecesPerCurve)) : [end];
    traces.at(-1)!.points.push(...pieces);
  });
  return traces.filter(({ points }) => points.length > 1);
}
