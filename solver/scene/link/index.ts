import { excerpt, quote, SceneError } from "../error";
import { type BackendName, backendNames } from "../method";
import { readScene } from "../read";
import { foldName, knownName, matchName, suggestName } from "../read/spelling";
import { sceneSchema, type Scene, type SceneInput } from "../schema";
import { isSameScene, writeScene } from "../write";
import { applyOverrides } from "./overrides";
import { pack, unpack } from "./packing";
import { linkParameters } from "./parameters";

/** A study's settings. They are also the options of `fsi-playground study`. */
export const studyKeys = ["until", "from", "vary", "measure", "refine", "halve", "coarsen"] as const;

/** What the page keeps of its view in a link. Their values have no spaces, and mean nothing to the reader. Released names stay. */
export const viewKeys = [
  "field",
  "camera",
  "solids",
  "meshes",
  "outlines",
  "range",
  "speed",
  "mode",
  "show",
  "plots",
  "probes",
  "line",
  "lens",
  "lesson",
  "step",
  "compare",
  "sliders",
  "benchmark",
  "study",
  ...studyKeys,
] as const;

type ViewParameters = Partial<Record<(typeof viewKeys)[number], string>>;

/** The scenes that a link may name instead of carrying them. */
type Presets<Name extends string> = Record<Name, { scene: SceneInput }>;

export interface Link<Name extends string> {
  /** With the link's overrides applied. Absent if the link names no scene. */
  scene?: Scene;
  /** The preset that the scene started from. */
  preset?: Name;
  backend?: BackendName;
  view: ViewParameters;
}

const ownKeys = ["scene", "preset", "backend", ...viewKeys] as const;
const sceneKeys = Object.keys(sceneSchema.shape);

/** Reads a whole link or just its fragment. Throws a SceneError that names the parameter or the key. */
export function readLink<Name extends string>(text: string, presets: Presets<Name>): Link<Name> {
  const given = new Map<string, string>();
  const own: Partial<Record<(typeof ownKeys)[number], string>> = {};
  const overrides: [string, string][] = [];
  const parameters = linkParameters(text);
  // This comes first, as a newer version's parameters are not misspellings.
  const [unpacked] = parameters.filter(([name]) => foldName(name) === "scene").map(([, value]) => unpack(value));
  for (const [name, value] of parameters) {
    if ((given.get(foldName(name)) ?? value) !== value) {
      throw new SceneError([excerpt(name)], "is given twice in the link, with different values. Keep one.");
    }
    given.set(foldName(name), value);
    const key = matchName(name, ownKeys);
    const [head] = name.split(".");
    // Wrapping leaves spaces anywhere, but without those between a study's numbers, 1 2 would be twelve.
    const spaces = key === "vary" ? /(?<![\d,])\s|\s(?!\s*-?\.?\d)/g : /\s/g;
    if (key) own[key] = value.replace(spaces, "");
    else if (matchName(head, sceneKeys)) overrides.push([name, value]);
    else throw new SceneError([excerpt(head)], `unknown key. ${suggestName(head, [...ownKeys, ...sceneKeys])}`);
  }

  const { scene: packed, preset, backend, ...view } = own;
  if (packed !== undefined && preset !== undefined) {
    throw new SceneError(["preset"], "a link has either a scene or a preset, not both.");
  }
  const link: Link<Name> = { view };
  if (backend !== undefined) link.backend = knownName(backend, backendNames, ["backend"]);
  if (preset !== undefined) link.preset = knownPreset(preset, Object.keys(presets) as Name[]);
  if (link.preset) link.scene = readScene(presets[link.preset].scene);
  if (packed !== undefined) link.scene = readScene(unpacked);
  if (overrides.length > 0) {
    if (!link.scene) {
      throw new SceneError([], `The link sets ${quote(overrides[0][0])}, but has no scene or preset to set it in.`);
    }
    link.scene = applyOverrides(link.scene, overrides);
  }
  return link;
}

function knownPreset<Name extends string>(word: string, presetNames: Name[]): Name {
  const whole = presetNames.find((name) => name.startsWith(word));
  if (whole && !matchName(word, presetNames)) {
    throw new SceneError(
      ["preset"],
      `${quote(word)} is not known. Was the link cut short (truncated)? Did you mean ${quote(whole)}?`,
    );
  }
  return knownName(word, presetNames, ["preset"]);
}

/** A link's fragment, with its `#`. It names the preset if the scene is still that preset, and else carries it whole. */
export function writeLink<Name extends string>(
  { scene, preset, backend, view = {} }: Partial<Link<Name>>,
  presets: Presets<Name>,
): string {
  const parameters: string[] = [];
  if (preset && (!scene || isSameScene(scene, readScene(presets[preset].scene)))) parameters.push(`preset=${preset}`);
  else if (scene) parameters.push(`scene=${pack(writeScene(scene))}`);
  if (backend) parameters.push(`backend=${backend}`);
  for (const key of viewKeys) {
    const value = view[key];
    if (value !== undefined) parameters.push(`${key}=${encodeValue(value)}`);
  }
  return `#${parameters.join("&")}`;
}

/** Leaves lists of numbers readable, and ends in nothing that could be taken for the sentence's punctuation. */
function encodeValue(value: string): string {
  return encodeURIComponent(value)
    .replaceAll("%2C", ",")
    .replace(/[!'()*]|[.,]$/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`);
}
