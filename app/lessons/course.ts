import { SceneError } from "../../solver/doors/scene";
import { openScene } from "../state/scene";
import { setViewParameter, useView, type View } from "../state/view";
import type { Lesson } from "./lesson";
import { lessonNamed } from "./library";
import { scrollStep } from "./scrolling";

export interface Place {
  /** As in a link. */
  name: string;
  lesson: Lesson;
  /** Counted from zero. Links count from one. */
  step: number;
}

/** Where a view is in its lesson, or why that lesson cannot be read. */
export function placeIn({ lesson: name, step }: Partial<View>): Place | SceneError | undefined {
  if (!name) return undefined;
  try {
    const lesson = lessonNamed(name);
    return { name, lesson, step: Number(step) - 1 in lesson.steps ? Number(step) - 1 : 0 };
  } catch (error) {
    if (error instanceof SceneError) return error;
    throw error;
  }
}

function viewAt(name: string, step: number, changes?: View): View {
  const { mode } = useView.getState();
  const { view } = lessonNamed(name).steps[step].setup;
  return {
    ...view,
    sliders: view.sliders || "none",
    ...changes,
    ...(mode && { mode }),
    lesson: name,
    step: `${step + 1}`,
  };
}

/** Opens a step's scene, with its view and any changes to that. A step that has none is about whatever is on screen. */
export function setUp(name: string, step: number, changes?: View) {
  const { scene, preset } = lessonNamed(name).steps[step].setup;
  const view = viewAt(name, step, changes);
  if (scene) openScene({ scene, preset, view });
  else useView.setState(view);
}

/** Goes a step forward or back. The run goes on if both steps are about the same scene. */
export function turnPage(by: 1 | -1) {
  const place = placeIn(useView.getState());
  if (!place || place instanceof SceneError || !(place.step + by in place.lesson.steps)) return;
  const { name, lesson, step } = place;
  const [from, to] = [lesson.steps[step].setup, lesson.steps[step + by].setup];
  if (to === from) setViewParameter("step", `${step + by + 1}`);
  else if (to.scene === from.scene) useView.setState(viewAt(name, step + by), true);
  else setUp(name, step + by);
}

/** What a clicker does: it shows all of a step before it goes to another. */
export const readOn = (by: 1 | -1) => scrollStep(by) || turnPage(by);

export function leaveLesson() {
  for (const key of ["lesson", "step", "compare", "sliders", "speed"]) setViewParameter(key, undefined);
}
