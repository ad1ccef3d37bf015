import { errorsOf, flowAt, isInBox, pressureAt, type Samples, type StepReport } from "../../solver/doors/results";
import { periodsOf, type Point, type Scene, type SideName, sideNames, wrapped } from "../../solver/doors/scene";
import { meanPressureOn } from "../picture/sides";
import type { Run, Shot } from "../run/run";
import { pointProbes } from "./settings";

export const probeQuantities = { speed: "Speed", u: "u", v: "v", pressure: "Pressure", vorticity: "Vorticity" };
export type ProbeQuantity = keyof typeof probeQuantities;
type Reading = Record<ProbeQuantity | "time", number>;

export function readingAt({ frame, scene }: Shot, point: Point): Reading {
  const { box } = scene;
  const [x, y] = wrapped(point, periodsOf(scene));
  const { u, v, dudy, dvdx } = flowAt(frame, box, x, y);
  const pressure = pressureAt(frame, box, x, y);
  return { time: frame.time, speed: Math.hypot(u, v), u, v, pressure, vorticity: dvdx - dudy };
}

export const inletsAndOutlets = ({ sides }: Scene) =>
  sideNames.filter((name) => sides[name].type === "inflow" || sides[name].type === "open");

/** What was read off a step's frame: at the probes and the sides, and the errors against the scene's exact solution. */
interface Entry {
  readings: Map<string, Reading>;
  sidePressures: Map<SideName, number>;
  exact: Scene["exact"];
  errors: number[];
}

/** A frame comes with the last of its steps, and what was read off it lasts as long as the run keeps that step. */
const log = new WeakMap<StepReport, Entry>();

export function recordReadings(run: Run): () => void {
  return run.subscribe((shot) => {
    const { scene, frame, reports } = shot;
    const probes = pointProbes.get().filter((probe) => isInBox(scene, probe));
    const sides = inletsAndOutlets(scene);
    if (reports.length === 0 || (probes.length + sides.length === 0 && !scene.exact)) return;
    const sidePressures = new Map(sides.map((name) => [name, meanPressureOn(name, shot)]));
    const readings = new Map(probes.map((probe) => [`${probe}`, readingAt(shot, probe)]));
    log.set(reports.at(-1)!, {
      readings,
      sidePressures,
      exact: scene.exact,
      errors: Object.values(errorsOf(scene, frame)),
    });
  });
}

/** What a point probe has read in a run since it was placed, a reading per frame. */
export function readingsOf({ reports }: Run, probe: Point): Reading[] {
  const key = `${probe}`;
  return reports.flatMap((report) => log.get(report)?.readings.get(key) ?? []);
}

/** The mean pressure on an inlet or an outlet against time, a value per frame. */
export const pressureHistory = ({ reports }: Run, side: SideName): Point[] =>
  reports.flatMap((report): Point[] => {
    const pressure = log.get(report)?.sidePressures.get(side);
    return pressure === undefined ? [] : [[report.time, pressure]];
  });

/** The error of one of the `exactFields` against time, a value per frame. */
export const errorHistory = ({ reports }: Run, field: number): Point[] =>
  reports.flatMap((report): Point[] => (log.get(report)?.exact ? [[report.time, log.get(report)!.errors[field]]] : []));

/** A step's cells of the CSV, in the order of `sampleNames`, as far as they were read. */
export function recordedSamples({ exact }: Scene, probes: Point[], report: StepReport): Samples {
  const entry = log.get(report);
  if (!entry) return [];
  const flows = probes
    .map((probe) => entry.readings.get(`${probe}`))
    .flatMap((reading) => [reading?.u, reading?.v, reading?.pressure]);
  return JSON.stringify(entry.exact) === JSON.stringify(exact) ? [...flows, ...entry.errors] : flows;
}
