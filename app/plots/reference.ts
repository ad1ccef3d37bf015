import { type Benchmark, presets } from "../../solver/doors/presets";
import { type Point, readScene, type Scene, writeScene } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import type { PlotMaker } from "./types";

const numerical = ["title", "description", "name", "cells", "timeStep", "meshSize", "method", "reference", "exact"];

/** The same for scenes that differ only in how they are solved. A slider that comes back leaves some rounding. */
function physicsOf(scene: Scene): string {
  return JSON.stringify(writeScene(scene), (key, value) => {
    if (numerical.includes(key)) return undefined;
    return typeof value === "number" ? value.toPrecision(8) : value;
  });
}

const benchmarks = new Map<string, Benchmark>();
for (const { scene, benchmark } of Object.values(presets)) {
  if (benchmark) benchmarks.set(physicsOf(readScene(scene)), benchmark);
}

export const reference: PlotMaker = ({ scene }) => {
  const benchmark = benchmarks.get(physicsOf(scene));
  if (!benchmark) return "No reference holds for this scene. Undo your changes, or open a benchmark from the gallery.";
  const { axes, label, reference: known, source, result } = benchmark;
  const points = "points" in known ? known.points : known.values.map((value): Point => [value, value]);
  const reading = "values" in known ? known.values.map((value) => formatNumber(value, 4)).join(", ") : undefined;
  return {
    title: axes[1],
    across: axes[0],
    note: source,
    reference: { label, points, reading, style: known.kind === "curve" ? undefined : known.kind },
    curves({ reports, shot }) {
      const whole = reports.filter((report) => report.bodies.length === scene.bodies.length);
      return [{ label: "This run", points: result(whole, shot.frame, shot.discretisation.cells) }];
    },
  };
};
