import type { StepReport } from "../../solver/doors/results";
import type { Point, Scene } from "../../solver/doors/scene";
import type { Run, Shot } from "../run/run";

export interface Curve {
  label: string;
  points: Point[];
  /** A plain line by default. `levels` and `marks` are lines across the plot, at the points' y or x. */
  style?: "filled" | "dotted" | "points" | "levels" | "marks";
  /** A point whose y is NaN breaks the line, where otherwise it is passed over. */
  hasGaps?: boolean;
  /** What the legend shows. By default, the value at the picture's time if x is time, and nothing otherwise. */
  reading?: string;
}

/** One run, as a plot sees it. */
interface PlottedRun {
  run: Run;
  shot: Shot;
  reports: StepReport[];
}

/** A plot of one scene. */
export interface Plot {
  title: string;
  /** What x is. The curves of "time" follow the latest part of the run. */
  across: string;
  isLogarithmic?: boolean;
  /** Values of y that the axis always reaches. */
  spans?: number[];
  /** What can be plotted, by key. `curves` is given the chosen one. */
  choices?: Record<string, string>;
  firstChoice?: string;
  /** The choice that stands for the selected body. Selecting it chooses it. */
  selected?: string;
  curves(source: PlottedRun, choice: string): Curve[];
  /** A published or exact answer. A plot that has one shows the whole run. */
  reference?: Curve;
  note?: string;
}

/** What the user has set that decides what is plotted. */
interface Subject {
  scene: Scene;
  /** The selected body. */
  selected?: number;
  /** Whether the physics was changed during the run. */
  isAltered: boolean;
  points: Point[];
  line: Point[];
  field: string;
}

/** Gives a sentence in place of the plot if there is nothing to plot, and says what is missing. */
export type PlotMaker = (subject: Subject) => Plot | string;
