import type { Lesson } from "../lesson";

/** In the order of a course. */
export const lessons: Lesson[] = [];
