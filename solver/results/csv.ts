import { isDriven } from "../scene/formulas";
import type { Body, Point, Scene } from "../scene/schema";
import { sideNames } from "../scene/sides";
import { sampleNames, type Samples } from "./samples";
import type { SurfacePoint } from "./surface";
import type { BodyReport, StepReport } from "./types";

type NumberKey<Report> = {
  [Key in keyof Report]-?: Report[Key] extends number | undefined ? Key : never;
}[keyof Report];
type Column = [name: string, valueOf: (report: StepReport, samples?: Samples) => number | undefined];

const ofStep = (...keys: NumberKey<StepReport>[]) => keys.map((key): Column => [key, (report) => report[key]]);

/** Scripts count columns, so new ones go last. */
export function columnsOf(scene: Scene, probes: Point[]): Column[] {
  const ofBodies = (keysOf: (body: Body) => NumberKey<BodyReport>[]) =>
    scene.bodies.flatMap((body, index) =>
      keysOf(body).map((key): Column => [`body${index}.${key}`, ({ bodies }) => bodies[index]?.[key]]),
    );
  return [
    ...ofStep("time", "iterations", "slip", "kineticEnergy", "elasticEnergy"),
    ...ofBodies(({ shape }) => [
      "x",
      "y",
      "vx",
      "vy",
      "spin",
      "area",
      "fx",
      "fy",
      ...(shape === "leaflet" ? (["tipX", "tipY"] as const) : []),
    ]),
    ...ofStep("dissipatedEnergy", "divergence"),
    ...sideNames.map((name, side): Column => [`${name}.flow`, ({ outflow }) => outflow[side]]),
    ...ofBodies(() => ["angle", "torque"]),
    ...sampleNames(scene, probes).map((name, index): Column => [name, (_, samples) => samples?.[index]]),
    ...ofBodies((body) => (isDriven(body) ? ["driveFx", "driveFy", "driveTorque"] : [])),
    ...ofStep("substeps"),
  ];
}

/** Nine digits hold all of a single-precision value, and hide the rounding in a sum of time steps. */
export const csvNumber = (value?: number) => (value === undefined ? "" : `${Number(value.toPrecision(9))}`);

/** The CSV's first line, with its line end. It holds no text of the user's. */
export const csvHeader = (scene: Scene, probes: Point[] = []) =>
  `${columnsOf(scene, probes)
    .map(([name]) => name)
    .join(",")}\n`;

/**
 * A line per step under `csvHeader`. `samplesAt` gives what `samplesOf` took from a step's frame. Cells are empty where it
 * has nothing, and for a body that had not yet been drawn.
 */
export function csvRows(
  scene: Scene,
  reports: readonly StepReport[],
  probes: Point[] = [],
  samplesAt?: (report: StepReport) => Samples | undefined,
): string {
  const columns = columnsOf(scene, probes);
  const rows = reports.map((report) => {
    const samples = samplesAt?.(report);
    const values = columns.map(([, valueOf]) => valueOf(report, samples));
    return `${values.map(csvNumber).join(",")}\n`;
  });
  return rows.join("");
}

/** The whole file for what `surfaceStresses` gives. A body goes by its number, so it holds no text of the user's. */
export function surfaceCsv(bodies: SurfacePoint[][][]): string {
  const rows = bodies.flatMap((outlines, body) =>
    outlines.flat().map(({ s, at, pressure, shear }) => [body, s, ...at, pressure, shear].map(csvNumber).join(",")),
  );
  return `${["body,s,x,y,pressure,shear", ...rows].join("\n")}\n`;
}
