import { DOMParser, type Element, ParseError } from "@xmldom/xmldom";
import type { Point } from "../../../solver/doors/scene";
import { distance, pathLength, signedArea } from "../../../solver/doors/shapes";
import { boundsOf, type Drawing, type Trace } from "./drawing";
import { lengthsOf, numbersIn, pathDataOf, subpathsOf } from "./svg-shapes";

// The file is only data: it never meets the browser's own DOM, so nothing in it can run or be fetched.

/** What an element takes over from those around it. */
interface Setting {
  transform: string;
  page: Point;
  style: Record<string, string>;
  depth: number;
}

/** A few lines of `use` can stand for billions of shapes. */
const most = { elements: 20_000, depth: 100, points: 500_000 };

const groups = ["svg", "g", "a", "switch"];
const unreadable = new Map([
  ["text", "Its text is left out: convert that to paths first."],
  ["image", "Its pictures are left out: trace them to paths first."],
]);

function rootOf(text: string): Element {
  try {
    // Lesser faults, such as Illustrator's own entities, do not touch the geometry.
    const root = new DOMParser({ onError() {} }).parseFromString(text.trimStart(), "text/xml").documentElement;
    if (root?.localName === "svg") return root;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new Error(`It is not well-formed XML, near line ${error.locator?.lineNumber || 1}. Is it cut short?`);
  }
  throw new Error("It is not an SVG drawing.");
}

const declarationsIn = (css: string) =>
  Object.fromEntries(Array.from(css.matchAll(/(?<![\w-])([\w-]+)\s*:\s*([^;!\s]+)/g), (match) => match.slice(1)));

/** Reads how an element is painted. Of style sheets it knows the plain selectors that drawing programs write. */
function styleReader(root: Element) {
  const sheet = Array.from(root.getElementsByTagName("style"), ({ textContent }) => textContent).join("");
  const rules = new Map<string, object>();
  for (const rule of sheet.replace(/\/\*[^]*?(\*\/|$)/g, "").split("}")) {
    const [selectors, css = ""] = rule.split("{");
    for (const name of selectors.split(","))
      rules.set(name.trim(), { ...rules.get(name.trim()), ...declarationsIn(css) });
  }
  return (element: Element): Record<string, string> => {
    const attribute = (name: string) => element.getAttribute(name) ?? "";
    const own = ["fill", "stroke", "display", "visibility", "opacity", "fill-opacity", "stroke-opacity"].map(
      (name) => `${name}:${attribute(name)}`,
    );
    const classes = attribute("class").split(/\s+/);
    const selectors = [element.tagName, ...classes.map((name) => `.${name}`), `#${attribute("id")}`];
    const matched = selectors.map((selector) => rules.get(selector));
    return Object.assign(declarationsIn(own.join(";")), ...matched, declarationsIn(attribute("style")));
  };
}

/** The setting within an `svg` or a `symbol`, whose view box is fitted to this size. */
function viewport(element: Element, size: Point, setting: Setting): Setting {
  const [left, top, width, height] = numbersIn(element.getAttribute("viewBox"));
  if (!(width > 0 && height > 0)) return { ...setting, page: size };
  const ratios = [size[0] / width, size[1] / height];
  const fit = element.getAttribute("preserveAspectRatio") ?? "";
  const factors = fit.includes("none") ? ratios : [(fit.includes("slice") ? Math.max : Math.min)(...ratios)];
  const fitted = `translate(${size[0] / 2} ${size[1] / 2}) scale(${factors.join(" ")})`;
  const transform = `${setting.transform} ${fitted} translate(${-left - width / 2} ${-top - height / 2})`;
  return { ...setting, transform, page: [width, height] };
}

/** A line that is filled shows as a shape, whether or not it was closed. */
function isShape({ points, closed }: Trace, isFilled: boolean): boolean {
  const length = pathLength(points);
  if (Math.abs(signedArea(points)) < 1e-6 * length ** 2) return false;
  return closed || isFilled || distance(points[0], points.at(-1)!) < 0.02 * length;
}

/** Whether a fill or a stroke shows. */
const paints = (colour = "black", opacity = "1") =>
  !/^(none|transparent|#(...0|......00))$/i.test(colour) && parseFloat(opacity) !== 0;

/** Each element's lines, in the order in which they are painted. */
function elementsOf(root: Element, page: Point): { elements: Trace[][]; notes: string[] } {
  const styleOf = styleReader(root);
  const byId = new Map(Array.from(root.getElementsByTagName("*"), (one) => [`#${one.getAttribute("id")}`, one]));
  const [elements, notes] = [[] as Trace[][], new Set<string>()];
  const count = { elements: 0, points: 0 };

  function addShape(element: Element, data: string, { transform, style }: Setting) {
    const [isFilled, isStroked] = [
      paints(style.fill, style["fill-opacity"]),
      paints(style.stroke, style["stroke-opacity"]),
    ];
    if (style.visibility === "hidden" || !(isFilled || isStroked)) return;
    try {
      const traces = subpathsOf(data, transform).map((trace) => ({ ...trace, closed: isShape(trace, isFilled) }));
      for (const { points } of traces) count.points += points.length;
      if (traces.length > 0) elements.push(traces);
    } catch (error) {
      throw new Error(`Line ${element.lineNumber}: ${(error as Error).message}`);
    }
  }

  /** `user` is the `use` element that has called this one up. */
  function visit(element: Element, outer: Setting, user?: Element): void {
    if (++count.elements > most.elements || outer.depth > most.depth || count.points > most.points) {
      throw new Error("It is too intricate, or a part of it uses itself. Save just the outline that you want.");
    }
    const name = element.localName ?? "";
    const style = { ...outer.style, ...styleOf(element) };
    if (style.display === "none" || parseFloat(style.opacity) === 0) return;
    const length = lengthsOf(element, outer.page);
    const shift = name === "use" || name === "svg" ? `translate(${length("x")} ${length("y")})` : "";
    const transform = `${outer.transform} ${element.getAttribute("transform") ?? ""} ${shift}`;
    let setting = { transform, style, page: outer.page, depth: outer.depth + 1 };
    const isViewport = name === "svg" || (name === "symbol" && user);
    if (isViewport) {
      const given = lengthsOf(user ?? element, outer.page);
      const size = ["width", "height"].map((side, axis) => given(side, length(side, outer.page[axis])));
      setting = viewport(element, element === root ? page : (size as Point), setting);
    }
    const data = pathDataOf(element, outer.page);
    if (data) addShape(element, data, setting);
    if (unreadable.has(name)) notes.add(unreadable.get(name)!);
    if (isViewport || groups.includes(name)) for (const child of element.children) visit(child, setting);
    if (name !== "use") return;
    const used = byId.get(element.getAttribute("href") || element.getAttribute("xlink:href") || "");
    if (used) visit(used, setting, element);
    else notes.add("What it uses from other files is left out.");
  }

  visit(root, { transform: `translate(0 ${page[1]}) scale(1 -1)`, page, style: { stroke: "none" }, depth: 0 });
  return { elements, notes: [...notes] };
}

/** A plain rectangle that fills the page. One with holes or round corners is the drawing itself, as an icon's is. */
function isBackdrop([{ points, closed }, ...holes]: Trace[], page: Point): boolean {
  const { size } = boundsOf(points);
  const area = Math.abs(signedArea(points));
  const fillsPage = size.some((side, axis) => side > 0.98 * page[axis]) && area > 0.5 * page[0] * page[1];
  return closed && holes.length === 0 && fillsPage && area > 0.999 * size[0] * size[1];
}

/** The lines that an SVG file shows, but for a backdrop that fills its page. */
export function readSvg(text: string): Drawing {
  const root = rootOf(text);
  const [, , width = 300, height = 150] = numbersIn(root.getAttribute("viewBox"));
  const length = lengthsOf(root, [width, height]);
  const ratio = root.hasAttribute("height") ? length("height", height) / height : length("width", width) / width;
  const page: Point = [length("width", width * ratio), length("height", height * ratio)];
  const { elements, notes } = elementsOf(root, page);
  if (elements.length === 0) throw new Error(["It shows no path or shape.", ...notes].join(" "));
  const subjects = elements.filter((traces) => !isBackdrop(traces, page));
  if (subjects.length === 0 || subjects.length === elements.length) return { traces: elements.flat(), notes };
  return { traces: subjects.flat(), notes: [...notes, "The rectangle that fills its page is left out."] };
}
