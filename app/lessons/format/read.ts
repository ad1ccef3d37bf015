import {
  decodeText,
  type Fields,
  knownName,
  limits as sceneLimits,
  matchName,
  parseNumber,
  SceneError,
  type Warn,
} from "../../../solver/doors/scene";
import type { Lesson, Setup, Step } from "../lesson";
import { readBlock } from "./block";
import { lessonLimits as limits } from "./limits";
import { type Outline, outlineOf, type Section } from "./outline";
import { readQuestion } from "./question";
import { readSetup } from "./setup";

const tooLarge = () => new SceneError([], `This is too large for a lesson: the limit is ${limits.bytes / 1000} kB.`);

/** The text of a lesson's file, however it was saved. `warn` hears of a guessed code page, and of a missing end. */
export async function lessonTextIn(file: Blob, warn?: Warn): Promise<string> {
  // UTF-16 with Windows line ends is at worst four times the size.
  if (file.size > 4 * limits.bytes) throw tooLarge();
  const text = decodeText(await file.arrayBuffer(), warn, "lesson");
  const cut = text.length <= limits.bytes && outlineOf(text).cut;
  if (cut) warn?.(cut.message);
  return text;
}

/** The one door for every lesson. Throws a SceneError that names the line. */
export function readLesson(text: string): Lesson {
  if (new TextEncoder().encode(text).length > limits.bytes) throw tooLarge();
  if (text.split("\n").length > limits.lines) throw new SceneError([], `A lesson may have ${limits.lines} lines.`);
  const outline = outlineOf(text);
  try {
    return lessonOf(outline);
  } catch (error) {
    const { cut, fault } = outline;
    const isInLastBlock =
      cut && error instanceof SceneError && error !== fault && (error.line ?? Infinity) >= cut.line!;
    throw isInLastBlock ? cut : error;
  }
}

function lessonOf({ frontMatter, opening, steps: sections, fault }: Outline): Lesson {
  // This comes first, as what a newer version allows is not a mistake.
  const { title: named = "", sources = [] } = frontMatter ? readBlock(frontMatter, readFrontMatter) : {};
  if (fault) throw fault;
  const title = opening.title || named;
  if (!title) throw new SceneError([], 'A lesson starts with its title, on a line such as "# Added mass".');
  if (sections.length === 0) throw new SceneError([], 'A lesson needs a step. Start one with a line "## Its title".');
  if (sections.length > limits.steps) {
    throw new SceneError([], `a lesson may have ${limits.steps} steps.`, sections[limits.steps].start + 1);
  }
  for (const section of [{ ...opening, title }, ...sections]) checkLengths(section);

  return { title, opening: opening.text, steps: readSteps(sections), sources };
}

function readSteps(sections: Section[]): Step[] {
  let setup: Setup = { view: {} };
  let size = 0;
  return sections.map(({ title, text, task, blocks, start }) => {
    if (blocks.setup) setup = readSetup(blocks.setup, setup);
    const question = blocks.question && readQuestion(blocks.question, setup);
    // A few packed lines can stand for a huge scene, which each later block would have read again.
    size += JSON.stringify([blocks.setup && setup.scene, question?.job.scene]).length;
    if (size > sceneLimits.bytes) {
      throw new SceneError([], `a lesson's scenes may have ${sceneLimits.bytes / 1e6} MB in all.`, start + 1);
    }
    return { title, text, task, setup, question };
  });
}

function checkLengths({ title, text, start }: Section) {
  const refuse = (problem: string) => new SceneError([], problem, start + 1);
  if (!title) throw refuse("this step needs a title.");
  if (title.length > limits.titleLength) throw refuse(`a title may have ${limits.titleLength} characters.`);
  if (text.length > limits.textLength) throw refuse(`a step may have ${limits.textLength} characters of text.`);
}

/** Editors and site generators write the last four, which mean nothing here. */
const frontKeys = ["version", "title", "sources", "author", "date", "tags", "lang"] as const;

function readFrontMatter(fields: Fields): Partial<Pick<Lesson, "title" | "sources">> {
  const version = parseNumber(String(Object.entries(fields).find(([key]) => matchName(key, ["version"]))?.[1] ?? 1));
  if (version !== undefined && version > 1) {
    const problem = `this lesson is from a newer version of FSI Playground (format ${version}; this one reads 1).`;
    throw new SceneError(["version"], problem);
  }
  if (version !== 1) throw new SceneError(["version"], "must be 1.");
  const known = Object.entries(fields).map(([key, value]) => [knownName(key, frontKeys, [key]), value]);
  const { title, sources: given }: Fields = Object.fromEntries(known);
  const sources = [given ?? []].flat();
  if (!sources.every((source) => typeof source === "string")) {
    throw new SceneError(["sources"], "must be a list of texts. One with a colon in it needs quotes.");
  }
  if (sources.length > limits.sources || sources.join("").length > limits.textLength) {
    throw new SceneError(["sources"], `there may be ${limits.sources}, with ${limits.textLength} characters in all.`);
  }
  return { title: String(title ?? ""), sources };
}
