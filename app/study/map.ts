import type { Point } from "../../solver/doors/scene";
import { sequence } from "../../solver/doors/shapes";
import { type Measure, type Study, type StudyRun, valueOf } from "../../solver/doors/study";
import { formatNumber } from "../controls/numbers";
import { colourMap, mapSize } from "../picture/colour-maps";
import type { Rectangle } from "../picture/transform";
import { textWidth } from "../plots/chart-marks";
import { type Mark, rectanglePath } from "../plots/marks";
import { drawable, type Range } from "../plots/ranges";
import type { Palette } from "../theme/theme";
import { type Dimension, layOut } from "./dimensions";
import { type Drawing, failureMark, hasFailed, label, shortened, titleHeight, warningMarks } from "./drawing";

/** The map's first colour is that of the page, in which a cell would look empty. */
function colourAt(share: number, { theme }: Palette): string {
  const pixel = 4 * Math.round((0.1 + 0.9 * share) * (mapSize - 1));
  return `rgb(${colourMap("sequential", theme)
    .data.subarray(pixel, pixel + 3)
    .join(",")})`;
}

const middleOf = ({ left, top, width, height }: Rectangle): Point => [left + width / 2, top + height / 2];

/** With no `range` the measure is whether the run stayed stable. */
function cellMarks(
  run: StudyRun,
  value: number | undefined,
  range: Range | undefined,
  cell: Rectangle,
  palette: Palette,
): Mark[] {
  const path = rectanglePath({
    left: cell.left + 1,
    top: cell.top + 1,
    width: cell.width - 2,
    height: cell.height - 2,
  });
  const [x, y] = middleOf(cell);
  if (hasFailed(run)) return [{ path, fill: palette.danger, opacity: 0.16 }, failureMark(run, [x, y], palette)];
  if (!run.outcome) return [{ path, stroke: palette.hover }];
  if (value === undefined) return [{ path, fill: palette.hover }, label("–", [x, y], palette.muted)];
  if (!range) {
    const colour = palette["series-2"];
    return [
      { path, fill: colour, opacity: 0.22 },
      { path: `M${x - 5} ${y}l3.5 4l6.5 -8`, stroke: colour, width: 2 },
    ];
  }
  const share = (value - range[0]) / (range[1] - range[0]);
  const text = [3, 2].map((digits) => formatNumber(value, digits)).find((one) => textWidth(one) < cell.width - 6);
  const ink = share > (palette.theme === "light" ? 0.57 : 0.45) ? palette.surface : palette.ink;
  return [{ path, fill: colourAt(share, palette) }, ...(text && cell.height > 15 ? [label(text, [x, y], ink)] : [])];
}

function colourBar(name: string, [low, high]: Range, { left, top, width }: Rectangle, palette: Palette): Mark[] {
  const [from, to] = [`${shortened(name, width / 2 - 20)}   ${formatNumber(low)}`, formatNumber(high)];
  const length = Math.min(160, width - textWidth(from + to) - 20);
  const start = left + (width - length + textWidth(from) - textWidth(to)) / 2;
  const steps = 32;
  return [
    label(from, [start - 6, top + 10], palette.muted, "end"),
    ...sequence(steps, (k) => ({
      path: rectanglePath({
        left: start + (k * length) / steps,
        top: top + 5,
        width: length / steps + 0.5,
        height: 10,
      }),
      fill: colourAt(k / (steps - 1), palette),
    })),
    label(to, [start + length + 6, top + 10], palette.muted, "start"),
  ];
}

/** Every how many labels there is room for one. */
const strideFor = (needed: number, given: number) => Math.ceil(needed / given);

/** The labels along a panel's bottom and left, and the cell of each run between them. */
function panelIn(frame: Rectangle, across: Dimension, up: Dimension | undefined, palette: Palette) {
  const rows = up?.labels.map((text) => shortened(text, 0.36 * frame.width)) ?? [""];
  const indent = 14 + Math.max(...rows.map((text) => textWidth(text)));
  const width = (frame.width - indent - 8) / across.labels.length;
  const height = Math.min(96, (frame.height - 3 * titleHeight) / rows.length);
  const [left, bottom] = [frame.left + indent, frame.top + titleHeight + rows.length * height];
  const columns = across.labels.map((text) => (across.numbers ? text : shortened(text, Math.max(width, 50))));
  const strides = [strideFor(6 + Math.max(...columns.map((text) => textWidth(text))), width), strideFor(14, height)];
  const marks = [
    ...columns.flatMap((text, k) =>
      k % strides[0] ? [] : [label(text, [left + (k + 0.5) * width, bottom + 10], palette.muted)],
    ),
    ...rows.flatMap((text, k) =>
      k % strides[1] ? [] : [label(text, [left - 6, bottom - (k + 0.5) * height], palette.muted, "end")],
    ),
    label(across.title, [left + (columns.length * width) / 2, bottom + 10 + titleHeight], palette.muted),
    label(up?.title ?? "", [frame.left + 8, frame.top + titleHeight / 2 - 1], palette.muted, "start"),
  ];
  const cellOf = (run: StudyRun): Rectangle => ({
    left: left + across.indexOf(run) * width,
    top: bottom - ((up?.indexOf(run) ?? 0) + 1) * height,
    width,
    height,
  });
  return { marks, cellOf };
}

/** A cell for each run, and a panel for each method. */
export function drawMap(study: Study, measure: Measure, frame: Rectangle, palette: Palette): Drawing {
  const { across, up, groups } = layOut(study);
  const values = study.runs.flatMap((run) => valueOf(measure, run) ?? []);
  const range = measure.of && drawable([Math.min(...values), Math.max(...values)]);
  const room = frame.height - (range ? titleHeight + 4 : 0);
  const marks =
    range && values.length > 0 ? colourBar(measure.name, range, { ...frame, top: frame.top + room }, palette) : [];

  const columns = Math.max(
    1,
    Math.min(groups.length, Math.round(Math.sqrt((groups.length * frame.width) / room / 1.2))),
  );
  const [width, height] = [frame.width / columns, room / Math.ceil(groups.length / columns)];
  const targets = groups.flatMap(({ label: name, runs }, group) => {
    const [left, top] = [frame.left + (group % columns) * width, frame.top + Math.floor(group / columns) * height];
    const heading = name ? titleHeight : 0;
    const panel = panelIn({ left, top: top + heading, width, height: height - heading }, across, up, palette);
    marks.push(
      ...panel.marks,
      label(shortened(name, width - 8), [left + 8, top + titleHeight / 2], palette.ink, "start"),
    );
    return runs.map((run) => {
      const cell = panel.cellOf(run);
      marks.push(
        ...cellMarks(run, valueOf(measure, run), range, cell, palette),
        ...warningMarks(run, [cell.left + cell.width - 9, cell.top + 9], palette),
      );
      return { ...cell, run };
    });
  });
  return { marks: marks.filter((mark) => !("text" in mark) || mark.text), targets };
}
