import { describe, expect, test } from "vitest";
import { cavity } from "../../../solver/checks/support/scenes";
import { meshBody } from "../../../solver/mesh";
import { readScene } from "../../../solver/scene/read";
import {
  distance,
  nearestOnPolygon,
  polar,
  rotate,
  scale,
  sequence,
  signedArea,
} from "../../../solver/scene/shape/geometry";
import { transformBody } from "../similarity";
import { boundsOf, outerParts } from "./drawing";
import { fittedBlob } from "./fit";
import { nacaSection } from "./naca";
import { readDrawing } from "./read";

const read = (content) => readDrawing(new Blob([content]));

describe("a list of points", () => {
  // prettier-ignore
  const foil = [[1, 0.001], [0.5, 0.06], [0.125, 0.04], [0, 0], [0.125, -0.03], [0.5, -0.04], [1, -0.001]];
  const rows = (write) => foil.map(write).join("\n");
  const comma = (number) => number.toFixed(3).replace(".", ",");
  const selig = `NACA 64 210\n${rows(([x, y]) => `  ${x.toFixed(4)}  ${y.toFixed(4)}`)}\n`;

  test.each([
    ["Selig's layout", selig],
    ["old Mac line ends", selig.replaceAll("\n", "\r")],
    ["UTF-16", Buffer.from(`\uFEFF${selig.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["columns that touch", rows(([x, y]) => x.toFixed(4) + y.toFixed(4).padStart(7))],
    ["Fortran's exponents", rows((point) => point.map((x) => x.toExponential().replace("e", "D")).join(" "))],
    ["CSV with y first", `\uFEFFy (mm),x (mm)\n${rows(([x, y]) => `${y},${x}`)}`],
    ["semicolons and decimal commas", `x;y\n${rows((point) => point.map(comma).join(";"))}`],
    ["spaces and decimal commas", rows((point) => point.map(comma).join(" "))],
    ["quoted decimal commas", rows((point) => point.map((x) => `"${comma(x)}"`).join(","))],
    ["a count and a third coordinate", rows(([x, y], k) => `${k + 1}\t${x}\t0\t${y}`)],
    ["brackets", rows(([x, y]) => `(${x}, ${y}),`)],
    ["labels and comments", `# by hand\n${rows(([x, y], k) => `P${k}, ${x}, ${y} # mm`)}\nEnd of 7 points`],
    ["footnotes that start with numbers", `${selig}\nIt is 9.0% thick, for Re from\n60,000 400,000 and more.\n1998`],
    ["a footnote straight after it", `${selig}12.5 % thick at 0.3 of the chord\n`],
    ["named points", rows(([x, y], k) => `${x} ${y} ${k % 6 ? "" : "trailing edge"}`)],
    ["999.0 at its end", `${selig}999.0 999.0\n`],
    ["a camber line after it", `Chord(mm),100\nX(mm),Y(mm)\n${rows(String)}\n,\nCamber line,\nX,Y\n0,0\n1,0`],
  ])("reads with %s", async (_, content) => {
    expect((await read(content)).traces).toEqual([{ points: foil, closed: true }]);
  });

  const surfaces = [foil.slice(0, 4).toReversed(), foil.slice(3)].map((points) => points.join("\n")).join("\n\n");

  test.each(["Foil\n4.,4.\n\n", ""])("in Lednicer's layout goes once round: %j", async (head) => {
    const { traces } = await read(head + surfaces);
    expect(traces).toEqual([{ points: foil.toSpliced(3, 0, [0, 0]), closed: true }]);
  });

  test("in Lednicer's layout may have a heading for each surface", async () => {
    const { traces } = await read(`4,4\n${surfaces.replace("\n\n", "\nLower\n")}`);
    expect(traces).toEqual([{ points: foil.toSpliced(3, 0, [0, 0]), closed: true }]);
  });

  test.each(["999.0 999.0", "999.0", "999,0.0", "Flap"])("has two elements if %s stands between them", async (line) => {
    const flap = foil.map(([x, y]) => [1 + x / 4, y / 4 - 0.125]);
    const { traces } = await read(`Wing\n-2 3 -2.5 3.5\n${rows(String)}\n${line}\n${flap.join("\n")}`);
    expect(traces).toEqual([foil, flap].map((points) => ({ points, closed: true })));
  });

  const section = nacaSection("0040");
  const flatback = section.map(([x, y], k) => [x, y + (k < 60 ? 0.12 : -0.12) * x]);
  const hairpin = sequence(41, (k) => [Math.abs(k - 20) * 10, Math.sign(k - 20) * 15]);

  test.each([
    ["a blunt trailing edge", flatback, true],
    ["the same in millimetres", flatback.map((point) => scale(point, 250)), true],
    ["a hairpin", hairpin, false],
    ["three quarters of a circle", sequence(28, (k) => polar(5, 0.8 + k / 5.75)), false],
  ])("with %s is closed or not as it looks", async (_, points, closed) => {
    expect((await read(points.join("\n"))).traces).toEqual([{ points, closed }]);
  });

  test.each([
    ["Selig's layout", section.slice(0, 90).join("\n")],
    ["Lednicer's layout", `61,61\n${[...section.slice(0, 61).toReversed(), ...section.slice(60, 80)].join("\n")}`],
    ["a line", selig.slice(0, -9)],
  ])("that is cut short in %s says so", (_, content) => expect(read(content)).rejects.toThrow(/cut short/));

  test.each([
    ["0 0\n1 0\n1 1\n0 1", true],
    ["0 0\n1 0.3\n2 0.4\n3 0.3", false],
    ["0 0\n1 1", false],
  ])("%j is closed: %s", async (text, closed) => {
    expect((await read(text)).traces[0].closed).toBe(closed);
  });

  test.each([
    ["", /no list of points/],
    ["0 0\n1 O.5\n1 1\n0 1", /Line 2 .*"1 O.5"/],
    ["0 0\n1 0\n1 1\n0.5", /Line 4/],
    ["x,y\nNaN,0.5\n1,0\n1,1\n0,1", /Line 2/],
    ["0,0\n#N/A,0.5\n1,1\n0,1", /Line 2/],
    ["0,0\n1,(0.5)\n1,1\n0,1", /Line 2/],
    ["1,500;2\n3;4\n5;1", /Line 1: "1,500" is ambiguous/],
    ["0 1 5\n3 2 7\n1 8 2", /3 numbers.* x and y/],
    [`5.,4.\n${surfaces}`, /announces 5 \+ 4 points, but has 8/],
    ["1 1\n1 1\n1 1", /the same/],
    [new Uint8Array([80, 75, 3, 4, 0, 0]), /not text/],
  ])("%j is refused with its cause", (content, message) => expect(read(content)).rejects.toThrow(message));
});

describe("an SVG file", () => {
  const svg = (content) => `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">${content}</svg>`;
  const box = '<rect width="20" height="10"/>';
  const hidden =
    '<circle r="40" class="a"/><g style="display:none"><circle r="9"/></g><path d="M0 0h9v9z" fill="none"/>';

  test.each([
    ["relative commands", '<path d="m10,20 20,0v10h-20z"/>', [20, 75], 200],
    ["a filled path left open", '<path d="M10 20H30V30H10"/>', [20, 75], 200],
    [
      "nested transforms",
      `<g transform="translate(50,20)"><g transform="rotate(90) scale(2)">${box}</g></g>`,
      [40, 60],
      800,
    ],
    ["packed arcs", '<path d="M40 50a10 10 0 1020 0 10 10 0 10-20 0"/>', [50, 50], 100 * Math.PI],
    ["smooth curves", '<path d="M0 10Q10 0 20 10T40 10V30H0z"/>', [20, 82.5], 800],
    ["percentages and units", '<ellipse cx="50%" cy="30" rx="15pt" ry="5"/>', [50, 70], 100 * Math.PI],
    ["round corners", '<rect width="20" height="10" rx="5"/>', [10, 95], 100 + 25 * Math.PI],
    [
      "use and defs",
      '<defs><polygon id="a" points="0,0 20,0 0,10"/></defs><use href="#a" x="5" y="5"/>',
      [15, 90],
      100,
    ],
    [
      "a symbol",
      `<symbol id="a" viewBox="0 0 20 10">${box}</symbol><use href="#a" width="40" height="20"/>`,
      [20, 90],
      800,
    ],
    [
      "a backdrop and a clip",
      `<rect width="100" height="100"/><clipPath><circle r="5"/></clipPath>${box}`,
      [10, 95],
      200,
    ],
    ["an unseen frame", `<rect width="90" height="90" fill-opacity="0"/>${box}`, [10, 95], 200],
    ["hidden things", `<style>.b, .a{display:none;}</style>${hidden}${box}`, [10, 95], 200],
  ])("reads with %s", async (_, content, centre, area) => {
    const { traces } = await read(svg(content));
    expect(traces.map(({ closed }) => closed)).toEqual([true]);
    expect(boundsOf(traces[0].points).centre).toEqual(centre.map((x) => expect.closeTo(x, 1)));
    expect(Math.abs(signedArea(traces[0].points)) / area).toBeCloseTo(1, 2);
  });

  test.each([
    ["a path with holes", '<path d="M0 10h100v80H0zM10 20v60h30V20zm50 0v60h30V20z"/>'],
    [
      "a plate with a sign on it",
      '<rect y="10" width="100" height="80" rx="5"/><circle cx="50" cy="50" r="9" fill="#fff"/>',
    ],
  ])("of an icon that fills its page is not its negative: %s", async (_, content) => {
    const { parts, hasHoles } = outerParts((await read(svg(content))).traces);
    expect(parts.map(({ points }) => boundsOf(points).size)).toEqual([[100, 80]]);
    expect(hasHoles).toBe(true);
  });

  test("from an old Illustrator reads, entities and all", async () => {
    const head = '<?xml version="1.0"?>\n<!DOCTYPE svg [<!ENTITY ns_svg "http://www.w3.org/2000/svg">]>\n';
    const content = `<switch><foreignObject><i:pgfRef/></foreignObject><g i:extraneous="self">${box}</g></switch>`;
    const { traces } = await read(`${head}<svg xmlns="&ns_svg;" xmlns:i="&ns_ai;" width="9cm">${content}</svg>`);
    expect(traces).toHaveLength(1);
  });

  test("keeps its subpaths apart, and says what it leaves out", async () => {
    const { traces, notes } = await read(svg('<path fill="none" stroke="red" d="M0 0h9v9zm20 0q9 9 20 0"/><text/>'));
    expect(traces.map(({ points, closed }) => [points[0][0], closed])).toEqual([
      [0, true],
      [20, false],
    ]);
    expect(notes).toEqual([expect.stringMatching(/text is left out/)]);
  });

  test.each([
    [svg("<text>A</text>"), /no path or shape.* convert/],
    [svg('\n<path d="M0 0L5"/>'), /Line 2: a path cannot be read/],
    [svg(box).slice(0, -12), /not well-formed/],
    [svg('<g id="a"><use href="#a"/><use href="#a"/></g>'), /uses itself/],
    ["<html/>", /not an SVG/],
  ])("%j is refused with its cause", (content, message) => expect(read(content)).rejects.toThrow(message));
});

describe("an aerofoil", () => {
  test("has the thickness and the camber that its digits say", () => {
    expect(boundsOf(nacaSection("NACA 0012")).size).toEqual([1, expect.closeTo(0.12, 3)]);
    const section = nacaSection("4412");
    const camber = section.slice(1).map(([, y], k) => (y + section.at(-1 - k)[1]) / 2);
    expect(Math.max(...camber)).toBeCloseTo(0.04, 4);
    expect(() => nacaSection("23012")).toThrow(/four digits/);
  });

  const cusped = nacaSection("0012").map(([x, y]) => [x, y * (1 - x) - 0.1 * x ** 3]);

  /** A round nose, and behind it a cambered skin whose sides lie `skin` apart, or have crossed. */
  const birdlike = (skin) =>
    nacaSection("0008").map(([x, y], k) => [
      x,
      0.4 * x * (1 - x) + y * Math.max(0, 1 - 2.5 * x) + (k < 60 ? skin : -skin) * x * (1 - x),
    ]);

  test.each(
    Object.entries({
      "0001": nacaSection("0001"),
      "0004": nacaSection("0004"),
      2412: nacaSection("2412"),
      9406: nacaSection("9406"),
      "a cusp": cusped,
      "a thin skin": birdlike(0.002),
      "a skin without thickness": birdlike(0),
      "sides that cross by a hair": birdlike(-0.0005),
    }),
  )("keeps its chord and its nose, and stays valid as it is turned: %s", (_, section) => {
    const exact = section.map((point) => rotate(scale(point, 0.4), -0.2)).map(([x, y]) => [x + 0.3, y + 0.55]);
    const solid = { shape: "blob", density: 1, shearModulus: 1, pins: [], loads: [], tethers: [] };
    let { body } = fittedBlob(exact, 0.025, (outline) => ({ ...solid, outline }));
    const { nodes, outlines } = meshBody(body, 0.025);
    const rim = Array.from(outlines[0], (node) => [nodes[2 * node], nodes[2 * node + 1]]);
    const strayOf = (from, to) => Math.max(...from.map((point) => distance(point, nearestOnPolygon(point, to))));
    expect(Math.max(strayOf(exact, rim), strayOf(rim, exact))).toBeLessThan(0.15 * 0.025);
    for (let turn = 0; turn < 6; turn++) {
      body = transformBody(body, { pivot: [0.5, 0.5], degrees: 15 }, 0.025);
      expect(() => readScene({ ...cavity, bodies: [body] })).not.toThrow();
    }
  });
});

test("an outline that truly crosses itself is refused", () => {
  const bow = sequence(40, (k) => [
    0.5 + 0.3 * Math.cos((k * Math.PI) / 20),
    0.5 + 0.1 * Math.sin(((k + 1) * Math.PI) / 10),
  ]);
  expect(fittedBlob(bow, 0.025, () => ({})).hint).toMatch(/crosses itself/);
});

test("a comment in an SVG's style sheet does not hide the rule after it", async () => {
  const style = "<style>/* Lines */ .line { fill: none; stroke: red }</style>";
  const { traces } = await readDrawing(new Blob([`<svg>${style}<path class="line" d="M10 10L50 10L30 40"/></svg>`]));
  expect(traces.map(({ closed }) => closed)).toEqual([false]);
});
