import { decodeText, limits, SceneError } from "../../../solver/doors/scene";
import { boundsOf, type Drawing } from "./drawing";
import { readPointList } from "./point-list";
import { readSvg } from "./svg";

async function textOf(file: Blob): Promise<string> {
  if (file.size > limits.bytes) {
    throw new Error(`It is over ${limits.bytes / 1e6} MB. Save the outline alone, without any pictures.`);
  }
  try {
    return decodeText(await file.arrayBuffer());
  } catch (error) {
    throw error instanceof SceneError ? new Error("It is not text. Save it as a plain SVG, CSV or .dat file.") : error;
  }
}

/** Reads an SVG file or a list of points. The message of an error is for the user. */
export async function readDrawing(file: Blob): Promise<Drawing> {
  const text = await textOf(file);
  const drawing = /^\s*</.test(text) ? readSvg(text) : readPointList(text);
  const extent = Math.max(...boundsOf(drawing.traces.flatMap(({ points }) => points)).size);
  if (!(extent < limits.largest)) throw new Error("Its numbers are too large.");
  if (extent < limits.smallest) throw new Error("All its points are the same.");
  return drawing;
}
