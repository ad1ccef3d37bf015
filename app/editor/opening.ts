import { showDialog } from "../state/dialogs";
import { chooseFile, openSceneFile, openSceneText } from "../storage/files";
import { withPart } from "../storage/parts";

// What is picked, dropped or pasted is a scene or a lesson, which replaces what is on screen, or an outline to add to it.

const outlineEndings = [".svg", ".dat", ".csv", ".tsv", ".xy", ".pts"];

const importOutline = (file: File) =>
  withPart(
    () => import("./import"),
    (part) => void part.importOutline(file),
  );

/** Judges by the start of a text, which may be UTF-16 that was read as UTF-8. */
function looksLikeOutline(start: string): boolean {
  const text = start.replaceAll("\0", "");
  if (/^\W*<(\?xml|svg|!--|!doctype svg)/i.test(text)) return true;
  return !/[{=]/.test(text) && (text.match(/^\W*\d.*[\s,;].*\d\W*$/gm) ?? []).length > 2;
}

/** A scene may have comments that look like headings, but it starts with a bracket. */
const looksLikeLesson = (text: string) => /^\s*##\s/m.test(text) && !/^\s*\{/m.test(text.split(/^```setup/m)[0]);

const sampleLength = 1000;

async function openFile(file: File) {
  const isNamedSo = outlineEndings.some((ending) => file.name.toLowerCase().endsWith(ending));
  // A file that cannot be read is reported by whichever reader gets it.
  const start = await file
    .slice(0, sampleLength)
    .text()
    .catch(() => "");
  if (/\.(md|markdown)$/i.test(file.name)) showDialog("lessons", file);
  else if (looksLikeOutline(start) || (isNamedSo && !/^\W*\{/.test(start))) importOutline(file);
  else if (looksLikeLesson(start)) showDialog("lessons", file);
  else await openSceneFile(file);
}

export const pickFile = () => chooseFile([".json", ".jsonc", ".txt", ".png", ".md", ...outlineEndings], openFile);

export const pickOutline = () => chooseFile([...outlineEndings, ".txt"], importOutline);

export function openTransfer(transfer: DataTransfer) {
  if (transfer.files.length > 0) return void openFile(transfer.files[0]);
  const text = transfer.getData("text/plain");
  if (looksLikeOutline(text.slice(0, sampleLength))) importOutline(new File([text], "Outline"));
  else if (looksLikeLesson(text)) showDialog("lessons", new File([text], "This lesson"));
  else openSceneText(text);
}
