import { presets } from "../../solver/doors/presets";
import { checkFileSize, formatSceneFile, parseSceneFile, readLink } from "../../solver/doors/scene";
import { messageOf, showError, showHint } from "../state/notices";
import { currentScene, openScene } from "../state/scene";
import { useView } from "../state/view";
import { openLink } from "./address";
import { download, fileStem } from "./download";
import { isPng, textInPng } from "./png";

/** Far above any exported picture. */
const largestPicture = 100_000_000;

export function saveFile() {
  const scene = currentScene();
  download(new Blob([formatSceneFile(scene)], { type: "application/json" }), `${fileStem(scene)}.json`);
}

/** The part of the present view that stays when a file opens. */
const kept = (...keys: string[]) =>
  Object.fromEntries(Object.entries(useView.getState()).filter(([key]) => keys.includes(key)));

/** `link` is a fragment with the view to open it in. */
function openContent(content: Uint8Array | string, link?: string) {
  const view = link ? { ...readLink(link, presets).view, ...kept("mode") } : kept("field", "mode");
  openScene({ scene: parseSceneFile(content, showHint), view });
}

function openPicture(png: Uint8Array) {
  const scene = textInPng(png, "scene");
  if (scene === undefined) throw new Error("This picture carries no scene. Only one exported from here does.");
  // Some pictures have a whole link in the scene's place.
  if (isLink(scene)) openLink(scene, kept("mode"));
  else openContent(scene, textInPng(png, "view"));
}

export async function openSceneFile(file: File) {
  const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());
  try {
    const isPicture = isPng(await bytesOf(file.slice(0, 64)));
    if (!isPicture || file.size > largestPicture) checkFileSize(file.size);
    (isPicture ? openPicture : openContent)(await bytesOf(file));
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
