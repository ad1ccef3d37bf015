import { checkFileSize, formatSceneFile, parseSceneFile } from "../../solver/doors/scene";
import { messageOf, showError, showHint } from "../state/notices";
import { currentScene, openScene } from "../state/scene";
import { useView } from "../state/view";
import { openLink } from "./address";
import { download, fileStem } from "./download";
import { isPng, sceneTextInPng } from "./png";

/** Far above any exported picture. */
const largestPicture = 100_000_000;

export function saveFile() {
  const scene = currentScene();
  download(new Blob([formatSceneFile(scene)], { type: "application/json" }), `${fileStem(scene)}.json`);
}

/** The part of the present view that stays when a file opens. */
const kept = (...keys: string[]) =>
  Object.fromEntries(Object.entries(useView.getState()).filter(([key]) => keys.includes(key)));

function openContent(content: Uint8Array | string) {
  openScene({ scene: parseSceneFile(content, showHint), view: kept("field", "mode") });
}

async function contentOf(file: File): Promise<Uint8Array | string> {
  const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
  const isPicture = isPng(await bytesOf(file.slice(0, 64)));
  if (!isPicture || file.size > largestPicture) checkFileSize(file.size);
  const bytes = await bytesOf(file);
  const content = isPicture ? sceneTextInPng(bytes) : bytes;
  if (content === undefined) throw new Error("This picture carries no scene. Only one exported from here does.");
  return content;
}

export async function openSceneFile(file: File) {
  try {
    const content = await contentOf(file);
    if (typeof content === "string" && isLink(content)) openLink(content, kept("mode"));
    else openContent(content);
  } catch (error) {
    showError(`${file.name} cannot be opened. ${messageOf(error)}`);
  }
}

export function chooseFile(endings: string[], open: (file: File) => void) {
  const input = Object.assign(document.createElement("input"), { type: "file", accept: endings.join(",") });
  input.addEventListener("change", () => input.files?.[0] && open(input.files[0]));
  input.click();
}

const isLink = (text: string) => !text.includes("{") && /(#|%23)\s*\w+(=|%3D)|^\s*(scene|preset)=/i.test(text);

/** Opens a link or a scene's text. */
export function openSceneText(text: string) {
  if (isLink(text)) return openLink(text);
  if (!text.includes("{")) return showHint("That is neither a scene nor a link to one.");
  try {
    openContent(text);
  } catch (error) {
    showError(`This scene cannot be opened. ${messageOf(error)}`);
  }
}
