import { isDefaultMethod, type Point, type Scene } from "../../solver/doors/scene";
import { formatNumber, formatRange } from "../controls/numbers";
import { describeMethod } from "../lab/methods";
import { ratioLabel, spanOf } from "../panels/ratio-slider";
import { ratioNames } from "../state/sliders";
import { easels } from "../picture/easel";
import { type Pictures, tile } from "../picture/tiling";
import type { Rectangle } from "../picture/transform";
import { type Mark, paintMarks } from "../plots/marks";
import { chartsOnScreen, headlinesOf, linesOf, sheetMarks } from "../plots/sheet";
import { leadingRun } from "../run/leader";
import { allRuns } from "../run/playback";
import type { Run } from "../run/run";
import { sentencesOf } from "../run/stops";
import { type Palette, paletteOf, usePalette } from "../theme/theme";

export interface FigureOptions {
  /** In pixels. */
  size: Point;
  /** `page` is the page's own colour. On a clear ground the ink is the present theme's. */
  ground: "white" | "clear" | "page";
  hasPlots: boolean;
  /** The title, the time, the sliders' values and the grid. */
  hasParameters: boolean;
}

/** A figure is laid out on a sheet of this area, whatever its pixels, so that its type can be read on a slide. */
const sheetArea = 1024 * 576;
const [padding, lineHeight, letterSize] = [8, 20, 15];

export const hasPictures = () => allRuns().every((run) => easels.get(run)?.isReady);

/** Two runs are seldom at just the same time, and one that has stopped is far behind. */
function timeOf(runs: Run[]): string {
  const times = runs.map(({ shot }) => formatNumber(shot!.frame.time));
  return runs.length > 1 ? `t = ${times[0]} in A, ${times[1]} in B` : `t = ${times[0]}`;
}

function parametersOf(scene: Scene): string[] {
  const ratios = ratioNames.flatMap((name) => {
    const span = spanOf(scene, name);
    const goesWithoutSaying = span?.every(
      (value) => value === { poisson: 0.5, gravity: 0, friction: 0 }[name as string],
    );
    return span && !goesWithoutSaying ? `${ratioLabel(name)} ${formatRange(span)}` : [];
  });
  // The time comes last, since it changes its length in a video.
  return [...ratios, `${scene.box.cells.join(" × ")} cells`, timeOf(allRuns())];
}

/** The lines over a run's picture: its method, and why it has stopped or is in doubt. */
function captionOf(run: Run, room: number): Record<"method" | "stop", string[]> {
  const runs = allRuns();
  const { method } = run.shot!.scene;
  const letter = runs.length > 1 ? `${"AB"[runs.indexOf(run)]}: ` : "";
  const [what] = sentencesOf(run.status.getState().stopped ?? "");
  const lines = (text: string) => (text ? linesOf(text.split(" "), letterSize, room) : []);
  return {
    method: letter || !isDefaultMethod(method) ? lines(letter + describeMethod(method)) : [],
    stop: [what, ...headlinesOf(run.warnings)].flatMap(lines),
  };
}

/** Gives the plots a row under the pictures or a column beside them, whichever leaves the box larger. */
function share(area: Rectangle, pictures: Pictures, count: number): [pictures: Rectangle, ...plots: Rectangle[]] {
  if (count === 0) return [area];
  const [below, beside] = [true, false].map((isBelow): ReturnType<typeof share> => {
    const [length, start] = isBelow ? (["height", "top"] as const) : (["width", "left"] as const);
    const ranks = Math.ceil(count / (isBelow ? 4 : 3));
    const files = Math.ceil(count / ranks);
    const taken = area[length] * Math.min(0.6, 0.14 + 0.2 * ranks);
    const strip = { ...area, [length]: taken, [start]: area[start] + area[length] - taken };
    const [columns, rows] = isBelow ? [files, ranks] : [ranks, files];
    const [width, height] = [strip.width / columns, Math.min(360, strip.height / rows)];
    const top = strip.top + (strip.height - rows * height) / 2;
    const cards = Array.from({ length: count }, (_, k) => ({
      left: strip.left + (k % columns) * width,
      top: top + Math.floor(k / columns) * height,
      width,
      height,
    }));
    return [{ ...area, [length]: area[length] - taken - padding }, ...cards];
  });
  const scaleIn = ([{ width, height }]: Rectangle[]) => tile(width, height, pictures).scale;
  return scaleIn(beside) > scaleIn(below) ? beside : below;
}

function paletteOn(ground: FigureOptions["ground"]): Palette {
  return ground === "white" ? { ...paletteOf("light"), background: "#ffffff" } : usePalette.getState();
}

/** What is on screen, drawn anew as one figure. */
export function composeFigure(options: FigureOptions, canvas = document.createElement("canvas")): HTMLCanvasElement {
  const { size, ground, hasPlots, hasParameters } = options;
  const runs = allRuns();
  if (!hasPictures()) throw new Error("There is no picture yet.");
  const shot = leadingRun().shot!;
  const density = Math.sqrt((size[0] * size[1]) / sheetArea);
  const [width, height] = size.map((pixels) => pixels / density - 2 * padding);
  const palette = paletteOn(ground);
  const pen = Object.assign(canvas, { width: size[0], height: size[1] }).getContext("2d")!;
  pen.fillStyle = ground === "clear" ? "transparent" : palette.background;
  pen.fillRect(0, 0, ...size);
  pen.scale(density, density);
  pen.translate(padding, padding);

  const write = (lines: string[], x: number, top: number, look = {}) =>
    lines.map((text, row): Mark => ({
      text,
      x,
      y: top + lineHeight * row + letterSize,
      anchor: "middle",
      size: letterSize,
      fill: palette.ink,
      weight: 600,
      ...look,
    }));
  const title = hasParameters && shot.scene.title ? linesOf(shot.scene.title.split(" "), 18, width) : [];
  const footer = hasParameters ? linesOf(parametersOf(shot.scene), letterSize, width, "  ·  ") : [];
  const marks = [
    ...write(title, width / 2, 0, { size: 18 }),
    ...write(footer, 0, height - lineHeight * footer.length, { anchor: "start", weight: 400, fill: palette.muted }),
  ];

  const captionHeight = (room: number) =>
    lineHeight * Math.max(...runs.map((run) => Object.values(captionOf(run, room)).flat().length));
  const pictures = { box: shot.scene.box.size, count: runs.length, emphasis: 1, captionHeight };
  const top = lineHeight * title.length + (hasParameters ? padding : 0);
  const middle = { left: 0, top, width, height: height - top - lineHeight * footer.length };
  const charts = hasPlots ? chartsOnScreen() : [];
  const [stage, ...cards] = share(middle, pictures, charts.length);
  marks.push(...charts.flatMap((sheet, index) => sheetMarks(sheet(), cards[index], palette)));

  const tiling = tile(stage.width, stage.height, pictures);
  const rowHeight = tiling.height + captionHeight(tiling.width);
  const firstRow = stage.top + (stage.height - rowHeight * (tiling.isStacked ? runs.length : 1)) / 2;
  runs.forEach((run, side) => {
    const [x, y] = tiling.isStacked ? [0, firstRow + side * rowHeight] : [side * tiling.width, firstRow];
    const { method, stop } = captionOf(run, tiling.width);
    marks.push(
      ...write(method, x + tiling.width / 2, y),
      ...write(stop, x + tiling.width / 2, y + lineHeight * method.length, { fill: palette.danger }),
    );
    pen.save();
    pen.translate(x, y + rowHeight - tiling.height);
    easels.get(run)!.capture(pen, [tiling.width, tiling.height], density, palette);
    pen.restore();
  });
  paintMarks(pen, marks, palette.font);
  return canvas;
}
