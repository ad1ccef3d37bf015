import { type PresetName, presets } from "../../../solver/doors/presets";
import {
  type Fields,
  isFields,
  type Link,
  linkParameters,
  matchName,
  readLink,
  readScene,
  SceneError,
  studyKeys,
  viewKeys,
  writeLink,
  writeScene,
} from "../../../solver/doors/scene";
import { isReadyMade, namedStudy } from "../../../solver/doors/study";
import type { View } from "../../state/view";
import type { Setup } from "../lesson";
import { readBlock, writeBlock } from "./block";
import { checkView } from "./check-view";
import type { Block } from "./outline";

// A setup is a link, written out with a line for each parameter. So it is read as one.

/** These say how a lesson is shown, which is for its reader to choose. */
const readersKeys = ["lesson", "step", "mode", "backend", "benchmark"];

const parametersOf = (link: string) => linkParameters(link).filter(([key]) => !matchName(key, readersKeys));

function parameterFor([key, value]: [string, unknown]): string {
  if (matchName(key, readersKeys)) throw new SceneError([key], "belongs in the link to a lesson, not in its steps.");
  if (matchName(key, ["scene"]) && typeof value !== "string") {
    try {
      return writeLink({ scene: readScene(value) }, presets).slice(1);
    } catch (error) {
      throw error instanceof SceneError ? new SceneError([key, ...error.path], error.problem) : error;
    }
  }
  const isNested = isFields(value) || (Array.isArray(value) && value.some((entry) => typeof entry === "object"));
  const isEmptied = value === null && matchName(key, viewKeys);
  const text = isNested ? JSON.stringify(value) : isEmptied ? "" : String(value);
  return `${encodeURIComponent(key)}=${encodeURIComponent(text)}`;
}

/** The link that these keys spell. If they name no scene, they change that of `earlier`. */
export function linkOf(fields: Fields, earlier: Setup): Link<PresetName> {
  const parameters = Object.entries(fields).map(parameterFor);
  const namesScene = Object.keys(fields).some((key) => matchName(key, ["scene", "preset"]));
  const { scene } = earlier;
  // The last & keeps the end of a value from being taken for a sentence's punctuation.
  return readLink(`${namesScene || !scene ? "#" : writeLink({ scene }, presets)}&${parameters.join("&")}&`, presets);
}

function setupOf(fields: Fields, earlier: Setup): Setup {
  const { scene, preset, ...link } = linkOf(fields, earlier);
  const view = link.view as View;
  checkView(view);
  const stray = studyKeys.find((key) => view[key] !== undefined);
  if (stray && !view.study)
    throw new SceneError([stray], 'is a setting of a study. Add "study: sweep" or "study: refine".');
  const study = view.study ? namedStudy(view.study, view, scene) : undefined;
  const isViewOnly = Object.keys(fields).every((key) => matchName(key, viewKeys));
  if (isViewOnly) return study && isReadyMade(study.name) ? { scene: study.scene, view } : { ...earlier, view };
  return { scene, preset, view: { ...(preset && presets[preset].view), ...view } };
}

const isPastedLink = (source: string) => /^\s*\S*#\w+=/.test(source);

export function readSetup(block: Block, earlier: Setup): Setup {
  if (!isPastedLink(block.source)) return readBlock(block, (fields) => setupOf(fields, earlier));
  return readBlock({ ...block, source: "" }, () => setupOf(Object.fromEntries(parametersOf(block.source)), earlier));
}

/** The block that sets up what this link opens, with its scene spelt out. */
export function writeSetup(link: string): string {
  const fields: Fields = {};
  const { scene: packed, ...others } = Object.fromEntries(parametersOf(link));
  // A number that stood as text would be put in quotes.
  for (const [key, text] of Object.entries(others)) fields[key] = `${Number(text)}` === text ? Number(text) : text;
  if (packed) fields.scene = writeScene(readLink(link, presets).scene!);
  return writeBlock("setup", fields);
}
