import { mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvNumber } from "../results/csv";
import { vtkFiles } from "../results/vtk";
import type { Simulation } from "../step/types";
import { UsageError } from "./arguments";

/** Writes a run's frames into a folder, with the `series.pvd` by which ParaView opens them as one. */
export class VtkSeries {
  private readonly dataSets: string[] = [];
  private frames = 0;
  private lastTime?: number;

  constructor(
    private readonly folder: string,
    private readonly interval: number,
  ) {
    let names;
    try {
      mkdirSync(folder, { recursive: true });
      names = readdirSync(folder);
    } catch (error) {
      throw new UsageError(`--vtk: cannot use ${folder} as a folder: ${(error as Error).message}.`);
    }
    const earlier = names.find((name) => /^(series\.pvd|(fluid|solids)-\d+\.vtu)$/.test(name));
    if (earlier) throw new UsageError(`--vtk: ${folder} already holds ${earlier}. Name another folder, or empty it.`);
  }

  /** Writes the first frame, and then the first that reaches each multiple of the interval. */
  follow(simulation: Simulation): void {
    const intervalsBy = (time: number) => Math.floor(time / this.interval + 1e-6);
    const isDue = this.interval === 0 || intervalsBy(simulation.time) > intervalsBy(this.lastTime ?? -Infinity);
    if (isDue) this.write(simulation);
  }

  /** The index is written anew each time, so that a run that is cut short leaves a whole series. */
  write(simulation: Simulation): void {
    const { scene, discretisation, time } = simulation;
    if (time === this.lastTime) return;
    this.lastTime = time;
    const number = `${this.frames++}`.padStart(5, "0");
    Object.entries(vtkFiles(scene, discretisation, simulation.frame())).forEach(([name, text], part) => {
      const [stem, file] = [name.replace(".vtu", ""), name.replace(".", `-${number}.`)];
      writeFileSync(join(this.folder, file), text);
      this.dataSets.push(`<DataSet timestep="${csvNumber(time)}" part="${part}" name="${stem}" file="${file}"/>`);
    });
    const index = [
      '<?xml version="1.0"?>',
      '<VTKFile type="Collection" version="0.1">',
      "<Collection>",
      ...this.dataSets,
      "</Collection>",
      "</VTKFile>\n",
    ];
    // Writing over it would empty it first, but a rename is all or nothing.
    const path = join(this.folder, "series.pvd");
    writeFileSync(`${path}.new`, index.join("\n"));
    renameSync(`${path}.new`, path);
  }
}
