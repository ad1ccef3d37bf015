import { readFileSync } from "node:fs";
import { writeScene, writtenMethod } from "../../../solver/doors/scene";
import { readMethod } from "../../lab/methods";
import { readLesson } from "../format/read";
import type { Setup } from "../lesson";
import { lessonNames } from "./names";

// The built-in lessons for tests, which read the files without a bundler.

/** What a step runs, without the defaults, so that a test can change it. */
const experimentOf = ({ scene, view: { compare, plots, study } }: Setup) => ({
  scene: writeScene(scene!),
  compare: compare ? writtenMethod(readMethod(compare)) : undefined,
  plots: [...(study ? ["study"] : []), ...(plots?.split(",") ?? [])],
});

export const lessons = lessonNames.map((id) => {
  const lesson = readLesson(readFileSync(new URL(`${id}.md`, import.meta.url), "utf8").replaceAll("\r", ""));
  return { ...lesson, id, steps: lesson.steps.map((step) => ({ ...step, experiment: experimentOf(step.setup) })) };
});
