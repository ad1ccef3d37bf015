import { isDefaultMethod, type Point } from "../../solver/doors/scene";
import { formatNumber, formatRange } from "../controls/numbers";
import { describeMethod } from "../lab/methods";
import { ratioLabel, spanOf } from "../panels/ratio-slider";
import { ratioNames } from "../state/sliders";
import { easels } from "../picture/easel";
import { type Pictures, tile } from "../picture/tiling";
import type { Rectangle } from "../picture/transform";
import { type Mark, paintMarks } from "../plots/marks";
import { chartsOnScreen, linesOf, plotSheet, sheetMarks } from "../plots/sheet";
import { leadingRun } from "../run/leader";
import { allRuns } from "../run/playback";
import type { Shot } from "../run/run";
import { shownPlots } from "../state/plots";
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

export const chartsInOrder = () => shownPlots.get().flatMap((name) => chartsOnScreen.get(name) ?? []);

function parametersOf({ scene, frame }: Shot): string[] {
  const ratios = ratioNames.flatMap((name) => {
    const span = spanOf(scene, name);
    const goesWithoutSaying = span?.every(
      (value) => value === { poisson: 0.5, gravity: 0, friction: 0 }[name as string],
    );
    return span && !goesWithoutSaying ? `${ratioLabel(name)} ${formatRange(span)}` : [];
  });
  // The time comes last, since it changes its length in a video.
  return [...ratios, `${scene.box.cells.join(" × ")} cells`, `t = ${formatNumber(frame.time)}`];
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
  const footer = hasParameters ? linesOf(parametersOf(shot), letterSize, width, "  ·  ") : [];
  const marks = [
    ...write(title, width / 2, 0, { size: 18 }),
    ...write(footer, 0, height - lineHeight * footer.length, { anchor: "start", weight: 400, fill: palette.muted }),
  ];

  const captionsAt = (room: number) =>
    runs.map((run, side) => {
      const { method } = run.shot!.scene;
      if (runs.length === 1 && isDefaultMethod(method)) return [];
      return linesOf(
        `${runs.length > 1 ? `${"AB"[side]}: ` : ""}${describeMethod(method)}`.split(" "),
        letterSize,
        room,
      );
    });
  const captionHeight = (room: number) => lineHeight * Math.max(...captionsAt(room).map((lines) => lines.length));
  const pictures = { box: shot.scene.box.size, count: runs.length, emphasis: 1, captionHeight };
  const top = lineHeight * title.length + (hasParameters ? padding : 0);
  const middle = { left: 0, top, width, height: height - top - lineHeight * footer.length };
  const charts = hasPlots ? chartsInOrder() : [];
  const [stage, ...cards] = share(middle, pictures, charts.length);
  marks.push(...charts.flatMap((chart, index) => sheetMarks(plotSheet(chart), cards[index], palette)));

  const tiling = tile(stage.width, stage.height, pictures);
  const rowHeight = tiling.height + captionHeight(tiling.width);
  const firstRow = stage.top + (stage.height - rowHeight * (tiling.isStacked ? runs.length : 1)) / 2;
  runs.forEach((run, side) => {
    const [x, y] = tiling.isStacked ? [0, firstRow + side * rowHeight] : [side * tiling.width, firstRow];
    marks.push(...write(captionsAt(tiling.width)[side], x + tiling.width / 2, y));
    pen.save();
    pen.translate(x, y + rowHeight - tiling.height);
    easels.get(run)!.capture(pen, [tiling.width, tiling.height], density, palette);
    pen.restore();
  });
  paintMarks(pen, marks, palette.font);
  return canvas;
}
