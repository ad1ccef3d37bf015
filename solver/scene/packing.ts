import { deflateSync, Inflate } from "fflate";
import { SceneError } from "./error";
import { limits } from "./limits";

// The value of a link's `scene`: version.data.check. The data is the scene's JSON, deflated, in base64url. The check
// tells a link that was cut short or changed, and makes sure that it ends in a character which no program drops.

const checkLength = 4;

/** FNV-1a, in base 36. */
function checkOf(data: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < data.length; i++) hash = Math.imul(hash ^ data.charCodeAt(i), 0x01000193);
  return ((hash >>> 0) % 36 ** checkLength).toString(36).padStart(checkLength, "0");
}

export function pack(json: string): string {
  const bytes = deflateSync(new TextEncoder().encode(json), { level: 9 });
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const data = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `1.${data}.${checkOf(data)}`;
}

export function unpack(packed: string): string {
  // Wrapping leaves spaces, quoting marks and soft line breaks in the middle.
  const [version, data, check = ""] = packed.replace(/[^\w.-]/g, "").split(".");
  const damaged = new SceneError(["scene"], "this link was damaged on its way. Ask for it again.");
  if (/^\d+$/.test(version) && Number(version) > 1 && data !== undefined) {
    throw new SceneError(
      ["scene"],
      "this link is from a newer version of FSI Playground. Reload the page, or update it.",
    );
  }
  if (version !== "1" && version !== "") throw damaged;
  if (check.length < checkLength)
    throw new SceneError(["scene"], "this link is cut short (truncated). Copy all of it.");
  if (!check.startsWith(checkOf(data))) throw damaged;
  try {
    const binary = atob(data.replaceAll("-", "+").replaceAll("_", "/"));
    return inflateWithinLimit(Uint8Array.from(binary, (character) => character.charCodeAt(0)));
  } catch (error) {
    throw error instanceof SceneError ? error : damaged;
  }
}

/** Inflates a little at a time, to stop at the limit before the memory is spent. */
function inflateWithinLimit(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  let text = "";
  let size = 0;
  const inflater = new Inflate((chunk, isLast) => {
    size += chunk.length;
    if (size > limits.bytes) {
      throw new SceneError(["scene"], `this link unpacks to more than the limit of ${limits.bytes / 1e6} MB.`);
    }
    text += decoder.decode(chunk, { stream: !isLast });
  });
  const piece = 1024;
  for (let at = 0; at < bytes.length; at += piece)
    inflater.push(bytes.subarray(at, at + piece), at + piece >= bytes.length);
  return text;
}
