import { exactFields, isInBox } from "../../solver/doors/results";
import { forgoes, type Point, type SideName } from "../../solver/doors/scene";
import { distance, mix, sequence } from "../../solver/doors/shapes";
import { formatNumber } from "../controls/numbers";
import {
  errorHistory,
  inletsAndOutlets,
  pressureHistory,
  probeQuantities,
  type ProbeQuantity,
  readingAt,
  readingsOf,
} from "../inspect/readings";
import type { Curve, PlotMaker } from "./types";

// Plots of what is read off the frames.

function quantityChoices(field: string) {
  return { choices: probeQuantities, firstChoice: field in probeQuantities ? field : "speed" };
}

export const probes: PlotMaker = ({ points, field }) => {
  if (points.length === 0) return "Click on the picture with the probe tool to place a probe.";
  return {
    title: "Probes",
    across: "time",
    ...quantityChoices(field),
    curves: ({ run, shot }, choice) =>
      points.map((probe, index): Curve => {
        const now = isInBox(shot.scene, probe) ? [readingAt(shot, probe)] : [];
        const past = readingsOf(run, probe);
        const quantity = choice as ProbeQuantity;
        return {
          label: `P${index + 1}`,
          // A probe that has just been placed has only the picture to read.
          points: (past.length > 0 ? past : now).map((reading) => [reading.time, reading[quantity]]),
          style: past.length > 1 ? undefined : "dotted",
          reading: now.map((reading) => formatNumber(reading[quantity])).join(),
        };
      }),
  };
};

export const pressure: PlotMaker = ({ scene }) => {
  const sides = inletsAndOutlets(scene);
  if (sides.length === 0) return "This box has no inlet or outlet. Give it an open side.";
  const labelOf = (name: SideName) => {
    const side = scene.sides[name];
    return side.type === "open" && side.windkessel ? `${name} (Windkessel)` : name;
  };
  return {
    title: "Pressure",
    across: "time",
    spans: [0],
    curves: ({ run }) => sides.map((name) => ({ label: labelOf(name), points: pressureHistory(run, name) })),
  };
};

export const error: PlotMaker = ({ scene }) => {
  const fields = exactFields(scene);
  if (fields.length === 0) return "This scene has no exact solution. The gallery's benchmarks have some that do.";
  return {
    title: "L² error",
    across: "time",
    isLogarithmic: true,
    note: "Against the scene's exact formulas, which do not follow the sliders.",
    curves: ({ run }) => fields.map((label, index) => ({ label, points: errorHistory(run, index) })),
  };
};

const lineSamples = 400;

export const line: PlotMaker = ({ line: [from, to], field }) => {
  if (!to) return "Drag across the picture with the probe tool to lay a line.";
  return {
    title: "Line probe",
    across: "distance",
    ...quantityChoices(field),
    curves({ shot }, choice) {
      const points = sequence(lineSamples + 1, (index) => mix(from, to, index / lineSamples))
        .filter((at) => isInBox(shot.scene, at))
        .map((at): Point => [distance(from, at), readingAt(shot, at)[choice as ProbeQuantity]]);
      return [{ label: choice, points }];
    },
  };
};

export const residual: PlotMaker = () => ({
  title: "Residual",
  across: "iteration",
  isLogarithmic: true,
  spans: [2e-5, 5e-2],
  curves({ shot }) {
    const points = Array.from(shot.frame.residuals, (value, index): Point => [index, value]);
    const last = points.at(-1);
    const label = forgoes(shot.scene.method, "warmStart") ? "preconditioned" : "slip";
    return [{ label, points, style: "dotted", reading: last && formatNumber(last[1], 2) }];
  },
});
