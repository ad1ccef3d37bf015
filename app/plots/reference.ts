import { type Benchmark, presets } from "../../solver/doors/presets";
import { type Point, readScene } from "../../solver/doors/scene";
import { formatNumber } from "../controls/numbers";
import { physicsOf } from "../run/physics";
import type { PlotMaker } from "./types";

const benchmarks = new Map<string, Benchmark>();
for (const { scene, benchmark } of Object.values(presets)) {
  if (benchmark) benchmarks.set(physicsOf(readScene(scene)), benchmark);
}

export const reference: PlotMaker = ({ scene, isAltered }) => {
  const benchmark = benchmarks.get(physicsOf(scene));
  if (!benchmark) return "No reference holds for this scene. Undo your changes, or open a benchmark from the gallery.";
  if (isAltered) return "The physics was changed during this run. Reset, to compare it with the reference.";
  const { axes, label, reference: known, source, result } = benchmark;
  const points = "points" in known ? known.points : known.values.map((value): Point => [value, value]);
  const reading = "values" in known ? known.values.map((value) => formatNumber(value, 4)).join(", ") : undefined;
  return {
    title: axes[1],
    across: axes[0],
    note: source,
    reference: { label, points, reading, style: known.kind === "curve" ? undefined : known.kind },
    curves({ reports, shot }) {
      // Until a scene that has just been opened is set up, the steps are those of the one before.
      const whole = reports.filter((report) => report.bodies.length === scene.bodies.length);
      return [{ label: "This run", points: result(whole, shot.frame, shot.discretisation.cells) }];
    },
  };
};
