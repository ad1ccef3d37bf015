import type { BodyReport, StepReport } from "../../solver/doors/results";
import { type Body, isDriven, type Point } from "../../solver/doors/scene";
import { isFree } from "../../solver/doors/shapes";
import { formatNumber } from "../controls/numbers";
import { pastOf } from "../run/origins";
import { anyBody, bodyChoices } from "./body-choices";
import type { Curve, Plot, PlotMaker } from "./types";

// Plots of what the solver reports at each step.

function overTime(label: string, reports: StepReport[], value: (report: StepReport) => number): Curve {
  return { label, points: reports.map((report) => [report.time, value(report)]) };
}

export const energy: PlotMaker = () => ({
  title: "Energy",
  across: "time",
  spans: [0],
  curves: ({ reports }) => [
    overTime("kinetic", reports, (report) => report.kineticEnergy),
    overTime("elastic", reports, (report) => report.elasticEnergy),
    overTime("dissipated", reports, (report) => report.dissipatedEnergy),
  ],
});

export const iterations: PlotMaker = () => ({
  title: "Iterations",
  across: "time",
  spans: [0],
  curves: ({ reports }) => [overTime("per step", reports, (report) => report.iterations)],
});

export const slip: PlotMaker = () => ({
  title: "Slip",
  across: "time",
  isLogarithmic: true,
  spans: [2e-4, 5e-3],
  curves: ({ reports }) => [overTime("relative", reports, (report) => report.slip)],
});

type BodyValues = Record<string, (report: BodyReport, restArea: number) => number>;

/** A plot of one of the bodies that suit it. */
function bodyPlot(title: string, valuesOf: (body: Body) => BodyValues, { suits, otherwise } = anyBody): PlotMaker {
  return ({ scene, selected }) => {
    const suited = [...scene.bodies.keys()].filter((index) => suits(scene.bodies[index]));
    if (suited.length === 0) return otherwise;
    return {
      title,
      across: "time",
      ...bodyChoices(scene, suited, selected),
      curves({ reports }, choice) {
        const past = pastOf(reports, scene, Number(choice));
        return Object.entries(valuesOf(scene.bodies[Number(choice)])).map(([label, value]) => ({
          label,
          points: past.map(({ time, report, restArea }) => [time, value(report, restArea)]),
        }));
      },
    };
  };
}

export const area = bodyPlot("Area change (%)", () => ({
  area: (report, restArea) => 100 * (report.area / restArea - 1),
}));

/** A leaflet that is held shows in its tip. One that swims shows in its centroid, which counts on across a seam. */
export const position = bodyPlot("Position", (body): BodyValues =>
  body.shape === "leaflet" && !isFree(body)
    ? { "tip x": (report) => report.tipX!, "tip y": (report) => report.tipY! }
    : { x: (report) => report.x, y: (report) => report.y },
);

export const angle = bodyPlot("Angle (°)", () => ({ angle: (report) => report.angle }));

export const force = bodyPlot("Drag and lift", () => ({
  "drag (x)": (report) => report.fx,
  "lift (y)": (report) => report.fy,
}));

export const torque = bodyPlot("Torque", () => ({ torque: (report) => report.torque }));

// Before a body was driven, its motion took nothing.
export const drive = bodyPlot(
  "What a motion takes",
  () => ({
    "force x": (report) => report.driveFx ?? 0,
    "force y": (report) => report.driveFy ?? 0,
    torque: (report) => report.driveTorque ?? 0,
  }),
  { suits: isDriven, otherwise: "Give a rigid or anchored body a motion to plot this." },
);

/** The flow toward +x or +y through one side, split into its two directions, each with the area that has passed. */
function flowThrough(side: number): Plot["curves"] {
  return ({ reports, shot }) =>
    [Math.max, Math.min].map((part, index): Curve => {
      const rate = (report: StepReport) => part(0, side % 2 ? report.outflow[side] : -report.outflow[side]);
      const past = reports.filter((report) => report.time <= shot.frame.time);
      const total = past.reduce((sum, report) => sum + Math.abs(rate(report)) * report.timeStep, 0);
      const points = reports.map((report): Point => [report.time, rate(report)]);
      return { label: index === 0 ? "forward" : "leak", points, style: "filled", reading: `Σ ${formatNumber(total)}` };
    });
}

export const flow: PlotMaker = ({ scene: { sides } }) => {
  const inReportOrder = [sides.left, sides.right, sides.bottom, sides.top];
  const sideOf = (...types: string[]) => [1, 3, 0, 2].find((index) => types.includes(inReportOrder[index].type));
  const side = sideOf("open", "inflow") ?? sideOf("periodic");
  if (side === undefined) return "Nothing flows through a closed box. Give it an open side.";
  return { title: "Flow rate", across: "time", curves: flowThrough(side) };
};
