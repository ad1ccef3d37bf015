import { useEffect, useRef, useState } from "react";
import type { Measure, Study, StudyRun } from "../../solver/doors/study";
import { paintCanvas } from "../plots/chart";
import { useScene } from "../state/scene";
import { usePalette } from "../theme/theme";
import type { Drawing } from "./drawing";
import { readingOf, signsIn } from "./findings";
import { keyOf } from "./plan";
import { presentationOf } from "./presentation";
import { openRun, useStudy } from "./session";

/** A unit of a chart's frame is a sixteenth of the type's size. */
const inRem = (length: number) => `${length / 16}rem`;

/** The chart with a button over each run, and under it what has been found. */
export function StudyChart({ study, measure }: { study: Study; measure: Measure }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const theme = usePalette((palette) => palette.theme);
  // The buttons are placed once the chart is painted, and until then belong to the study before.
  const [painted, setPainted] = useState({ study, measure, targets: [] as Drawing["targets"] });
  const { targets } = painted;
  const [pointedAt, setPointedAt] = useState<number>();
  const opened = useStudy((session) => session.opened);
  const isUntouched = useScene(({ scene }) => scene === opened?.scene);
  const isOpen = ({ job }: StudyRun) => isUntouched && job !== undefined && keyOf(job) === opened?.key;
  const { draw, legend } = presentationOf(study, measure);

  useEffect(() => {
    const element = canvas.current!;
    const observer = new ResizeObserver(() =>
      paintCanvas(element, (frame, palette) => {
        const drawing = draw(study, measure, frame, palette);
        setPainted({ study, measure, targets: drawing.targets });
        return drawing.marks;
      }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [draw, study, measure, theme]);

  const read = (pointedAt === undefined ? undefined : targets[pointedAt]?.run) ?? painted.study.runs.find(isOpen);
  const reading = read
    ? readingOf(painted.study, painted.measure, read)
    : [signsIn(study, measure), "Click a run to open it."].filter(Boolean).join(". ");
  return (
    <div className="study-body">
      <div className="chart">
        <canvas ref={canvas} />
        {targets.map(({ run, left, top, width, height }, index) => (
          <button
            key={index}
            type="button"
            className="study-run"
            style={{ left: inRem(left), top: inRem(top), width: inRem(width), height: inRem(height) }}
            aria-label={readingOf(painted.study, painted.measure, run)}
            aria-current={isOpen(run)}
            onClick={() => openRun(run)}
            onPointerEnter={() => setPointedAt(index)}
            onFocus={() => setPointedAt(index)}
            onPointerLeave={() => setPointedAt(undefined)}
            onBlur={() => setPointedAt(undefined)}
          />
        ))}
      </div>
      <div className="findings">
        {legend.length > 0 && (
          <ul className="plot-legend" aria-label="Findings">
            {legend.map(({ label, colour, verdict }, index) => (
              <li key={index} style={{ "--colour": `var(--${colour})` } as React.CSSProperties}>
                {label && verdict ? `${label}: ` : label}
                <strong>{verdict}</strong>
              </li>
            ))}
          </ul>
        )}
        <p className="note reading" title={reading}>
          {reading}
        </p>
      </div>
    </div>
  );
}
