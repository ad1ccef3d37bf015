import { headlineOf, type Warning } from "../../solver/doors/results";
import { capitalised } from "../../solver/doors/scene";
import type { Rectangle } from "../picture/transform";
import { allRuns } from "../run/playback";
import { type ChartName, chartNames } from "../state/plots";
import { download } from "../storage/download";
import { type Palette, paletteOf } from "../theme/theme";
import { chartMarks, dotPath, lineStyle, textWidth, typeSize } from "./chart-marks";
import { figureOf, type Trace, traceName } from "./figure";
import { type Mark, svgOf } from "./marks";
import type { Plot } from "./types";

const offered = new Map<ChartName, () => Sheet>();

/** Lets a chart go into exported figures, and returns the way to withdraw it. */
export function offerSheet(name: ChartName, sheet: () => Sheet) {
  offered.set(name, sheet);
  return () => void offered.delete(name);
}

/** The makers of the sheets of the charts that are on screen, in their order there. */
export const chartsOnScreen = () => chartNames.flatMap((name) => offered.get(name) ?? []);

/** A title that starts with a symbol, such as "u on x = 0.5", keeps its case. */
export const headingOf = (title: string) => title.replace(/^[a-z]{2}/, capitalised);

const lineHeight = 19;

/** Breaks items into lines of at most `width`, each item with its x. */
function flow<Item>(items: Item[], widthOf: (item: Item) => number, width: number) {
  const lines: { item: Item; x: number }[][] = [];
  let x = Infinity;
  for (const item of items) {
    if (x + widthOf(item) > width) {
      lines.push([]);
      x = 0;
    }
    lines.at(-1)!.push({ item, x });
    x += widthOf(item);
  }
  return lines;
}

/** Text in lines of at most `width`. */
export const linesOf = (words: string[], size: number, width: number, joint = " ") =>
  flow(words, (word) => textWidth(word + joint, size), width).map((line) => line.map(({ item }) => item).join(joint));

const mostWarnings = 3;

/** Warnings as a figure gives them, which has room for only a few. */
export function headlinesOf(warnings: Warning[], lead?: string): string[] {
  const headlines = warnings.slice(0, mostWarnings).map((warning) => `${headlineOf(warning, lead)}.`);
  return warnings.length > mostWarnings ? [...headlines, `And ${warnings.length - mostWarnings} more.`] : headlines;
}

/** A chart that stands by itself, as in a file. */
export interface Sheet {
  heading: string;
  chartIn(frame: Rectangle, palette: Palette): Mark[];
  traces: Trace[];
  note?: string;
}

export function plotSheet(plot: Plot, choice: string): Sheet {
  const figure = figureOf(plot, choice);
  const subject = Object.keys(plot.choices ?? {}).length > 1 ? `${plot.choices![choice]}: ` : "";
  return {
    heading: `${subject}${headingOf(plot.title)} against ${plot.across}`,
    chartIn: (frame, palette) => chartMarks(plot, figure, frame, palette).marks,
    traces: figure.traces.map((trace) => ({ ...trace, label: traceName(trace) })),
    note: plot.note,
  };
}

/** A plot that is saved by itself has no picture beside it to carry the runs' warnings. */
export function withWarnings(sheet: Sheet): Sheet {
  const warnings = allRuns().flatMap((run, side, runs) =>
    headlinesOf(run.warnings, runs.length > 1 ? `Warning for ${"AB"[side]}` : undefined),
  );
  return { ...sheet, note: [sheet.note, ...warnings].join(" ").trim() };
}

/** Its title, its chart, its legend and its source. */
export function sheetMarks({ heading, chartIn, traces, note }: Sheet, frame: Rectangle, palette: Palette): Mark[] {
  const { left, top, width, height } = frame;
  const write = (text: string, x: number, y: number, look = {}): Mark =>
    ({ text, x: left + 8 + x, y, anchor: "start", size: typeSize, fill: palette.ink, ...look }) as const;

  const title = linesOf(heading.split(" "), 15, width - 16);
  const legend = flow(traces, ({ label }) => 36 + textWidth(label), width - 8);
  const source = note ? linesOf(note.split(" "), 11, width - 16) : [];
  const chartTop = top + 4 + lineHeight * title.length;
  const legendTop = top + height - 4 - lineHeight * legend.length - 13 * source.length;

  const entries = legend.flatMap((line, row) =>
    line.flatMap(({ item: trace, x }): Mark[] => {
      const y = legendTop + lineHeight * (row + 0.5);
      const sign: Mark =
        trace.style === "points"
          ? { path: dotPath([left + 17 + x, y]), fill: palette[trace.colour] }
          : { path: `M${left + 8 + x} ${y}h18`, ...lineStyle(trace, palette) };
      return [sign, write(trace.label, x + 23, y + 4.5)];
    }),
  );
  const sourceTop = legendTop + lineHeight * legend.length;
  return [
    ...title.map((text, row) => write(text, 0, top + lineHeight * (row + 1) - 2, { size: 15, weight: 600 })),
    ...chartIn({ left, top: chartTop, width, height: Math.max(40, legendTop - chartTop) }, palette),
    ...entries,
    ...source.map((text, row) => write(text, 0, sourceTop + 13 * (row + 1) - 2, { size: 11, fill: palette.muted })),
  ];
}

/** In the light theme's colours on a clear ground, for paper and slides. */
export function saveSheet(sheet: Sheet, name: string, size = { width: 560, height: 340 }) {
  const palette = paletteOf("light");
  const svg = svgOf(sheetMarks(sheet, { left: 0, top: 0, ...size }, palette), size, palette.font);
  download(new Blob([svg], { type: "image/svg+xml" }), `${name}.svg`);
}
