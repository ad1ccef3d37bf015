import type { PresetName } from "../../solver/doors/presets";
import type { Scene } from "../../solver/doors/scene";
import type { Job, Measure } from "../../solver/doors/study";
import type { View } from "../state/view";

// A lesson as its file has been read. Every text in it is Markdown.

/** What a step opens. Steps that go on with the same run hold the same scene, and not a copy. */
export interface Setup {
  /** Absent until a step names one. */
  scene?: Scene;
  preset?: PresetName;
  view: View;
}

export interface Tolerance {
  size: number;
  isPercentage: boolean;
}

export interface Choice {
  text: string;
  /** It comes true if the run ends so, or if the measure lies in this range. */
  when: "holds" | "diverges" | [number, number];
}

/** It holds no answer: that comes from running its job. */
export interface Question {
  ask: string;
  /** Shown once there is an answer. */
  because: string;
  /** How close a number must be, or the predictions to choose from. */
  answer: Tolerance | Choice[];
  job: Job;
  measure: Measure;
}

export interface Step {
  title: string;
  text: string;
  /** The part of the text that stays in view while the rest is folded away. */
  task: string;
  /** A step that has none of its own holds that of the step before. */
  setup: Setup;
  question?: Question;
}

export interface Lesson {
  title: string;
  /** It stands above the first step, and in the list of lessons. */
  opening: string;
  steps: Step[];
  sources: string[];
}
