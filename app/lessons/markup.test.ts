import katex from "katex";
import { expect, test } from "vitest";
import { readScene } from "../../solver/scene/read";
import { lessons } from "./content";
import { spansOf } from "./markup";

test("a paragraph splits into text, emphasis and maths, and a star in maths stays there", () => {
  expect(spansOf("The *slip* $u^* - V^*$ is $$0$$").map(({ kind, source }) => `${kind}:${source}`)).toEqual([
    "text:The ",
    "emphasis:slip",
    "text: ",
    "maths:u^* - V^*",
    "text: is ",
    "equation:0",
  ]);
});

test.each(lessons)("$id has a scene, equations that KaTeX sets, something to try and a source", (lesson) => {
  const spans = [lesson.question, ...lesson.steps.flatMap(({ text, task = "" }) => [...text, task])].flatMap(spansOf);
  for (const { kind, source } of spans) {
    if (kind === "text" || kind === "emphasis") expect(source).not.toMatch(/[$*\\]/);
    else katex.renderToString(source, { displayMode: kind === "equation", strict: true });
  }
  expect(spans.some(({ kind }) => kind === "equation")).toBe(true);
  expect(lesson.steps.some(({ task }) => task)).toBe(true);
  expect(lesson.sources.length).toBeGreaterThan(0);
  expect(lesson.steps[0].experiment).toBeDefined();
  for (const { experiment } of lesson.steps) if (experiment) readScene(experiment.scene);
});
