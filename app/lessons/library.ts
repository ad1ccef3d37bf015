import { pack, SceneError, unpack } from "../../solver/doors/scene";
import { lessonNames } from "./content/names";
import { readLesson } from "./format/read";
import type { Lesson } from "./lesson";

// A link's `lesson` is the name of a built-in one, or else a lesson's whole text, packed as a scene is.

const files = import.meta.glob<string>("./content/*.md", { query: "?raw", import: "default", eager: true });

export const isBuiltIn = (name: string) => lessonNames.includes(name);

export const nameFor = (text: string) => pack(text);

export function textOf(name: string): string {
  // A checkout on Windows may have changed the line ends.
  if (isBuiltIn(name)) return files[`./content/${name}.md`].replaceAll("\r", "");
  try {
    const text = /^\d+\./.test(name) && unpack(name);
    if (typeof text === "string") return text.replaceAll("\r", "");
  } catch (error) {
    throw error instanceof SceneError ? new SceneError(["lesson"], error.problem) : error;
  }
  throw new SceneError([], "It names a lesson that is not here.");
}

let latest: { name: string; lesson: Lesson } | undefined;

/** Throws a SceneError that says what is wrong with the name, or with the lesson in it. */
export function lessonNamed(name: string): Lesson {
  if (latest?.name !== name) latest = { name, lesson: readLesson(textOf(name)) };
  return latest.lesson;
}
