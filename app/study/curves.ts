import type { Point } from "../../solver/doors/scene";
import { add, mix } from "../../solver/doors/shapes";
import { convergenceAt, isError, type Measure, type Study, type StudyRun, valueOf } from "../../solver/doors/study";
import type { Rectangle } from "../picture/transform";
import { chartMarks, dotPath, textWidth } from "../plots/chart-marks";
import type { Figure } from "../plots/figure";
import { drawable, extent, rounded } from "../plots/ranges";
import type { Palette } from "../theme/theme";
import { type Dimension, layOut } from "./dimensions";
import { colourOf, type Drawing, failureMark, hasFailed, label, shortened, titleHeight, warningMarks } from "./drawing";

const spans = (values: number[], factor: number) =>
  Math.min(...values) > 0 && Math.max(...values) >= factor * Math.min(...values);

/** Each value's x, and those ticks that have room for their text. */
function abscissa({ numbers, labels }: Dimension, isLadder: boolean, width: number) {
  const isLogarithmic = numbers && (isLadder || spans(numbers, 8));
  const places = numbers?.map((value) => (isLogarithmic ? Math.log10(value) : value)) ?? [...labels.keys()];
  const [low, high] = drawable([Math.min(...places), Math.max(...places)]);
  const margin = (high - low) * (numbers ? 0.07 : 0.5 / Math.max(1, labels.length - 1));
  const scale = width / (high - low + 2 * margin);
  let taken = -Infinity;
  const xTicks = places
    .map((x, index) => ({ x, text: numbers ? labels[index] : shortened(labels[index], width / labels.length - 8) }))
    .sort((a, b) => a.x - b.x)
    .filter(({ x, text }) => {
      const hasRoom = scale * x - textWidth(text) / 2 > taken + 6;
      if (hasRoom) taken = scale * x + textWidth(text) / 2;
      return hasRoom;
    });
  return { places, xTicks, x: [low - margin, high + margin] as Figure["x"] };
}

const reach = 12;

/** The room round each dot that is nearer to it than to the next, so that every one can be clicked. */
function targetsRound(dots: { run: StudyRun; at: Point }[]): Drawing["targets"] {
  const downward = dots.toSorted((a, b) => a.at[1] - b.at[1]);
  return dots.map((dot) => {
    const [x, y] = dot.at;
    const half = Math.min(reach, ...dots.map(({ at }) => Math.abs(at[0] - x) / 2 || reach));
    const column = downward.filter(({ at }) => at[0] === x);
    const midwayTo = (by: number) => (y + (column[column.indexOf(dot) + by]?.at[1] ?? by * Infinity)) / 2;
    const [top, bottom] = [Math.max(y - reach, midwayTo(-1)), Math.min(y + reach, midwayTo(1))];
    return { run: dot.run, left: x - half, top, width: 2 * half, height: bottom - top };
  });
}

/** A measure against one key or, for a ladder, its error or its changes with the orders between them. */
export function drawCurves(study: Study, measure: Measure, frame: Rectangle, palette: Palette): Drawing {
  const { across, groups } = layOut(study);
  const isLadder = Boolean(study.ladder);
  const plotted = (run: StudyRun) =>
    isLadder ? convergenceAt(study, measure, run).size || undefined : valueOf(measure, run);
  const isLogarithmic =
    isLadder ||
    spans(
      study.runs.flatMap((run) => plotted(run) ?? []),
      100,
    );
  const { places, ...horizontal } = abscissa(across, isLadder, frame.width - 70);
  const xOf = (run: StudyRun) => places[across.indexOf(run)];
  function pointOf(run: StudyRun): Point | undefined {
    const value = plotted(run);
    return value === undefined ? undefined : [xOf(run), isLogarithmic ? Math.log10(value) : value];
  }

  // A curve breaks at a run that has no value.
  const traces = groups.flatMap(({ runs }, group) => {
    const pieces: Point[][] = [[]];
    for (const point of runs.toSorted((a, b) => xOf(a) - xOf(b)).map(pointOf)) {
      if (point) pieces.at(-1)!.push(point);
      else pieces.push([]);
    }
    return pieces.map((points) => ({ label: "", points, colour: colourOf(group), side: 0 }));
  });
  const [low, high] = extent(
    traces.flatMap(({ points }) => points),
    1,
  );
  const y = isLogarithmic ? drawable([Math.floor(low - 0.05), Math.ceil(high + 0.05)]) : rounded(drawable([low, high]));
  const inner = { ...frame, top: frame.top + titleHeight, height: frame.height - 2 * titleHeight };
  const { marks, area, toX, toY } = chartMarks(
    { across: "", isLogarithmic },
    { traces, y, ...horizontal },
    inner,
    palette,
  );
  const yTitle = isLadder && !isError(measure) ? `Change in ${measure.name}` : measure.name;
  marks.push(
    label(shortened(yTitle, frame.width - 8), [frame.left + 8, frame.top + titleHeight / 2], palette.muted, "start"),
    label(across.title, [area.left + area.width / 2, frame.top + frame.height - titleHeight / 2], palette.muted),
  );

  const dots = groups.flatMap(({ runs }, group) => {
    const colour = palette[colourOf(group)];
    // Runs without a value stand along the axis, a row for each curve.
    const pixels = runs.map((run): Point => {
      const point = pointOf(run);
      return [toX(xOf(run)), point ? toY(point[1]) : area.top + area.height - 8 - 16 * group];
    });
    return runs.map((run, index) => {
      const look = pointOf(run) ? { fill: colour } : { stroke: colour, opacity: run.outcome ? 1 : 0.45 };
      marks.push(hasFailed(run) ? failureMark(run, pixels[index], palette) : { path: dotPath(pixels[index]), ...look });
      marks.push(...warningMarks(run, add(pixels[index], [8, -8]), palette));
      const order = isLadder ? convergenceAt(study, measure, run).order : undefined;
      if (order !== undefined) {
        const [x, y] = mix(pixels[index - 1], pixels[index], 0.5);
        // The labels of two curves that lie close go to either side.
        marks.push(
          group % 2
            ? label(order.toFixed(2), [x - 3, y - 11], colour, "end")
            : label(order.toFixed(2), [x + 3, y + 11], colour, "start"),
        );
      }
      return { run, at: pixels[index] };
    });
  });
  return { marks, targets: targetsRound(dots) };
}
