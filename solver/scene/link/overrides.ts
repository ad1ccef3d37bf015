import * as z from "zod/mini";
import { excerpt, SceneError, type KeyPath } from "../error";
import { writtenMethod } from "../method";
import { readScene } from "../read";
import { parseLooseJson } from "../read/json";
import { parseNumber } from "../read/number";
import { matchName } from "../read/spelling";
import { sceneSchema, type Scene } from "../schema";
import { bare, isFields, itemOf, kindsOf, type Fields, type Schema, variablesOf } from "../structure";

/** Sets keys such as `bodies.0.density` from their values as text, and reads the outcome like any other scene. */
export function applyOverrides(scene: Scene, overrides: readonly [key: string, value: string][]): Scene {
  // A side's type goes first, since it decides which other keys the side has.
  const isType = ([key]: [string, string]) => Number(/\.type$/i.test(key));
  let changed: unknown = { ...scene, method: writtenMethod(scene.method) };
  for (const [key, text] of overrides.toSorted((a, b) => isType(b) - isType(a))) {
    changed = withValue(changed, sceneSchema, key.split("."), text, []);
  }
  return readScene(changed);
}

function withValue(current: unknown, wrapped: Schema, keys: string[], text: string, path: KeyPath): unknown {
  const schema = bare(wrapped);
  if (keys.length === 0) return parseValue(text, schema, path);
  const [written, ...rest] = keys;

  const item = itemOf(schema);
  if (item) {
    const list = Array.isArray(current) ? [...current] : [];
    const index = /^\d+$/.test(written) ? Number(written) : Infinity;
    if (index > list.length) {
      const count = list.length === 1 ? "1 entry" : `${list.length} entries`;
      throw new SceneError(
        [...path, excerpt(written)],
        `does not exist: ${path.join(".")} has ${count}, counted from 0.`,
      );
    }
    list[index] = withValue(list[index], item, rest, text, [...path, index]);
    return list;
  }

  const fields: Fields = isFields(current) ? current : {};
  const shapes = shapesOf(schema);
  if (shapes.length === 0)
    throw new SceneError([...path, excerpt(written)], `${path.join(".")} has no keys of its own.`);
  const shape = Object.assign({}, ...shapes) as Record<string, Schema>;
  const key = matchName(written, Object.keys(shape));
  // The reader names an unknown key, along with the nearest right one.
  if (key === undefined) return { ...fields, [written]: text };
  if (key === "type" && !matchName(text, [String(fields.type)])) return { type: text };
  return { ...fields, [key]: withValue(fields[key], shape[key], rest, text, [...path, key]) };
}

function shapesOf(schema: Schema): z.core.$ZodShape[] {
  if (schema instanceof z.ZodMiniDiscriminatedUnion)
    return [...kindsOf(schema).kinds.values()].map(({ shape }) => shape);
  return schema instanceof z.ZodMiniObject ? [schema.shape] : [];
}

/** What a key such as `bodies.0.motion` may be, for each kind of body or side that has it. */
function schemasAt([written, ...rest]: string[], wrapped: Schema = sceneSchema): Schema[] {
  const schema = bare(wrapped);
  if (!written) return [schema];
  const item = itemOf(schema);
  if (item) return schemasAt(rest, item);
  return shapesOf(schema)
    .flatMap((shape) => Object.entries(shape))
    .flatMap(([key, field]) => (matchName(written, [key]) ? schemasAt(rest, field) : []));
}

function holdsFormula(wrapped: Schema): boolean {
  const schema = bare(wrapped);
  const item = itemOf(schema);
  const parts = item ? [item] : shapesOf(schema).flatMap((shape) => Object.values(shape) as Schema[]);
  return Boolean(variablesOf(schema)) || parts.some(holdsFormula);
}

export const takesFormula = (keys: string[]) => schemasAt(keys).some(holdsFormula);

/** Whether a key's value is a pair or a list, and so has commas of its own. */
export const takesList = (keys: string[]) => schemasAt(keys).some(itemOf);

/** At the commas outside brackets. */
function splitPair(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text.replace(/^\[(.*)\]$/, "$1")) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** Single values stay text for the reader to convert. A pair needs no brackets, and `null` restores the default. */
function parseValue(written: string, schema: Schema, path: KeyPath): unknown {
  if (schema instanceof z.ZodMiniString) return written;
  // Wrapping may have left spaces anywhere.
  const text = written.startsWith("{") ? written : written.replace(/(?<=\S)\s+(?=\S)/g, "");
  if (text === "null") return null;
  if (variablesOf(schema)) return parseNumber(text) === undefined ? written : text;
  const item = itemOf(schema);
  if (item && variablesOf(item) && !/["']/.test(text))
    return splitPair(written).map((part) => parseValue(part, item, path));
  const isList = item !== undefined;
  if (!isList && !text.startsWith("{")) return text;
  try {
    return parseLooseJson(isList && !text.startsWith("[") ? `[${text}]` : text).value;
  } catch (error) {
    throw error instanceof SceneError ? new SceneError([...path, ...error.path], error.problem) : error;
  }
}
