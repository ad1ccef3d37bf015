import { type Document, isPair, isScalar, parseDocument, type Scalar, visit } from "yaml";
import { matchName } from "../../../solver/doors/scene";
import { isCommand } from "./maths";

// YAML takes a # for a comment and a backslash for an escape. In a lesson's texts they are not always meant so.

const textKeys = ["ask", "because", "choices", "sources", "title", "description", "name"];

/** Stored lessons have comments that students must not see, so a # is text only in a sentence that plainly goes on. */
function goesOn(text: string, comment: string, key: string): boolean {
  if (!comment || /[.?!]["'”’)]*$/.test(text)) return false;
  const isNumberSign = /^(\d| +of\b)/.test(comment) || /\b(the|which|whose)$/i.test(text);
  return isNumberSign || (key === "ask" && comment.endsWith("?"));
}

function plainText({ source = "", comment }: Scalar, key: string): string {
  const [rest] = (comment ?? "").trimEnd().split("\n");
  return goesOn(source, rest, key) ? `${source} #${rest}`.trim() : source;
}

const backslash = /\\(?:(["\\/\n]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|r(?=\\n))|([nt][a-zA-Z]*))?/g;

/** Keeps the backslashes that are not plainly escapes. A line end or a tab is one, unless it starts a word like \nu. */
function quotedText(quoted: string, hasMaths: boolean): string {
  const escaped = quoted.replace(backslash, (found, escape?: string, word?: string) =>
    escape || (word && !(hasMaths && word.length > 1 && isCommand(word))) ? found : `\\${found}`,
  );
  return String(parseDocument(escaped).contents?.toJSON());
}

/** Gives the values of a document, parsed from `yaml`, the texts that were meant. */
export function mendTexts(document: Document, yaml: string): void {
  visit(document, {
    Scalar(place, node, ancestors) {
      if (place === "key") return;
      const keys = ancestors.filter(isPair).map(({ key }) => String(isScalar(key) && key.value));
      const textKey = keys.map((key) => matchName(key.split(".").at(-1)!, textKeys)).find(Boolean);
      if (node.type === "QUOTE_DOUBLE") {
        // A scene's description is never typeset, and the editor writes its line ends as escapes.
        node.value = quotedText(yaml.slice(node.range![0], node.range![1]), textKey !== "description");
      } else if (node.type === "PLAIN" && textKey) {
        const text = plainText(node, textKey);
        if (node.value !== null || text !== node.source) node.value = text;
      }
    },
  });
}
