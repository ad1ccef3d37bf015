import { Download, X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { Button } from "../controls/button";
import { allRuns, usePlayback } from "../run/playback";
import { type PlotName, setChartChoice, shownPlots, useChartChoice } from "../state/plots";
import { currentScene } from "../state/scene";
import { fileStem } from "../storage/download";
import { usePalette } from "../theme/theme";
import { Chart } from "./chart";
import { figureOf, type Trace, traceName } from "./figure";
import { headingOf, offerSheet, plotSheet, saveSheet, withWarnings } from "./sheet";
import type { Plot } from "./types";

interface CardProps {
  name: PlotName;
  title: string;
  across?: string;
  control?: ReactNode;
  children: ReactNode;
}

export function Card({ name, title, across, control, children }: CardProps) {
  const heading = headingOf(title);
  return (
    <section className={`plot island plot-${name}`} aria-label={heading}>
      <div className="row">
        <h2 title={across && `${heading} against ${across}`}>
          {heading} {across && <span className={across === "time" ? "note usual" : "note"}>against {across}</span>}
        </h2>
        {control}
        <Button label={`Close: ${heading}`} icon={X} showLabel="never" onClick={() => shownPlots.toggle(name, false)} />
      </div>
      {children}
    </section>
  );
}

function legendEntry(trace: Trace): HTMLElement {
  const { reading = "", colour, side, style } = trace;
  const entry = document.createElement("li");
  entry.className = style === "points" ? "dots" : side === 1 ? "dashed" : "solid";
  entry.style.setProperty("--colour", `var(--${colour})`);
  entry.append(`${traceName(trace)} `, Object.assign(document.createElement("b"), { textContent: reading }));
  return entry;
}

/** Milliseconds between redraws: faster would only blur the readings. */
const interval = 120;

/** Follows the runs without React. Returns the way to stop. */
function keepDrawn(plot: Plot, choice: string, frame: HTMLCanvasElement, legend: HTMLElement): () => void {
  const chart = new Chart(frame, plot);
  let timer: number | undefined;
  let pointer: PointerEvent | undefined;
  function draw() {
    timer = undefined;
    const figure = figureOf(plot, choice, pointer && chart.xUnder(pointer));
    legend.replaceChildren(...figure.traces.map(legendEntry));
    chart.draw(figure);
  }
  const drawSoon = () => void (timer ??= window.setTimeout(draw, interval));
  frame.onpointermove = frame.onpointerleave = (event) => {
    pointer = event.type === "pointermove" ? event : undefined;
    drawSoon();
  };
  const observer = new ResizeObserver(drawSoon);
  observer.observe(frame);
  const stops = [usePalette.subscribe(drawSoon), ...allRuns().map((run) => run.subscribe(drawSoon))];
  draw();
  return () => {
    stops.forEach((stop) => stop());
    observer.disconnect();
    clearTimeout(timer);
  };
}

export function PlotCard({ name, plot }: { name: PlotName; plot: Plot }) {
  const frame = useRef<HTMLCanvasElement>(null);
  const legend = useRef<HTMLUListElement>(null);
  const companion = usePlayback((state) => state.companion);
  const chosen = useChartChoice(name);
  const { title, choices = {}, firstChoice = "", selected } = plot;
  const choice = Object.hasOwn(choices, chosen) ? chosen : firstChoice;
  useEffect(() => keepDrawn(plot, choice, frame.current!, legend.current!), [plot, choice, companion]);
  useEffect(() => offerSheet(name, () => plotSheet(plot, choice)), [name, plot, choice]);
  useEffect(() => void (selected && setChartChoice(name, selected)), [name, selected]);

  const picker = Object.keys(choices).length > 1 && (
    <select
      aria-label={`${title}: what to plot`}
      value={choice}
      onChange={(event) => setChartChoice(name, event.target.value)}
    >
      {Object.entries(choices).map(([key, text]) => (
        <option key={key} value={key}>
          {text}
        </option>
      ))}
    </select>
  );
  const control = (
    <>
      {picker}
      <Button
        label={`Save as SVG: ${headingOf(title)}`}
        className="save-plot"
        icon={Download}
        showLabel="never"
        onClick={() => saveSheet(withWarnings(plotSheet(plot, choice)), `${fileStem(currentScene())}-${name}`)}
      />
    </>
  );
  return (
    <Card name={name} title={title} across={plot.across} control={control}>
      <div className="plot-body">
        <div className="chart">
          <canvas ref={frame} />
        </div>
        <ul ref={legend} className="plot-legend" />
      </div>
      {plot.note && (
        <p className="note source" title={plot.note}>
          {plot.note}
        </p>
      )}
    </Card>
  );
}
