import { Document, isNode, isPair, LineCounter, parseDocument, visit } from "yaml";
import { type Fields, isFields, type KeyPath, SceneError } from "../../../solver/doors/scene";
import { messageOf } from "../../state/notices";
import type { Block } from "./outline";
import { mendTexts } from "./texts";

/** Undoes what word processors and web pages do to quotes and indents, which YAML would take as they are. */
const asTyped = (source: string) =>
  source
    .replace(/[\u00A0\u2007\u202F]/g, " ")
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll("\t", "  "))
    .replace(/^[^"\n]*$/gm, (line) => line.replace(/(: +|^ *- +)[“„]([^“”]*)[“”](?= *([,}]|$))/g, '$1"$2"'));

const yamlProblems: Record<string, string> = {
  DUPLICATE_KEY: "this key is given twice. Keep one.",
  BLOCK_AS_IMPLICIT_KEY: "a value with a colon in it needs quotes, and a key needs a line of its own.",
  RESOURCE_EXHAUSTION: "brackets are nested too deeply.",
};

/** Hands a block's keys to `read`, and gives any SceneError the line of its key. */
export function readBlock<Value>({ source, start }: Block, read: (fields: Fields) => Value): Value {
  const lineCounter = new LineCounter();
  const yaml = asTyped(source);
  const document = parseDocument(yaml, { lineCounter, prettyErrors: false, stringKeys: true });
  const lineAt = (offset = 0) => start + 1 + lineCounter.linePos(offset).line;
  // Such a backslash is maths, which `mendTexts` reads.
  const mistake = document.errors.find(({ code }) => code !== "BAD_DQ_ESCAPE");
  if (mistake) {
    const problem = yamlProblems[mistake.code] ?? `this is not valid YAML. ${mistake.message}.`;
    const advice = /\S +#\S/.test(yaml) ? " A text with # in it needs quotes." : "";
    throw new SceneError([], problem + advice, lineAt(mistake.pos[0]));
  }
  visit(document, {
    Alias(_, { range }) {
      throw new SceneError([], "a value that starts with * needs quotes.", lineAt(range?.[0]));
    },
    Scalar(_, { tag, range }) {
      if (tag?.startsWith("!"))
        throw new SceneError([], "a value that starts with ! needs quotes.", lineAt(range?.[0]));
    },
  });
  mendTexts(document, yaml);

  /** A link's key is a whole path, such as `fluid.viscosity`. */
  function lineOf(path: KeyPath): number {
    if (path.length === 0) return start + 1;
    const node = document.getIn(path, true) ?? document.get(path.join("."), true);
    return isNode(node) ? lineAt(node.range?.[0]) : lineOf(path.slice(0, -1));
  }

  const fields: unknown = document.toJS() ?? {};
  if (!isFields(fields)) throw new SceneError([], 'write "key: value" on each line, with the space.', lineAt());
  try {
    return read(fields);
  } catch (error) {
    if (error instanceof SceneError) throw new SceneError(error.path, error.problem, lineOf(error.path));
    // YAML can spell values that are not even text. The editor must stay open on them, or they could not be mended.
    throw new SceneError([], `this block cannot be read (${messageOf(error)}).`, start + 1);
  }
}

/** A fenced block, with lines for two levels of keys, and for each of a scene's bodies and sides. */
export function writeBlock(kind: string, fields: Fields): string {
  const document = new Document(fields, { aliasDuplicateObjects: false });
  const takesLines = ["bodies", "sides", "surfaces", "sources"].map((key) => document.getIn(["scene", key]));
  visit(document, {
    Collection: (_, node, ancestors) =>
      void (node.flow = ancestors.filter(isPair).length > 1 && !takesLines.includes(node)),
  });
  const style = { lineWidth: 0, flowCollectionPadding: false, blockQuote: false, doubleQuotedAsJSON: true };
  return `\`\`\`${kind}\n${document.toString(style)}\`\`\``;
}
