import { SceneError } from "./error";
import { limits } from "./limits";

/** Refuses a file by its size alone, so that it need not be read first. */
export function checkFileSize(bytes: number): void {
  if (bytes > limits.bytes) {
    throw new SceneError([], `This is too large for a scene: the limit is ${limits.bytes / 1e6} MB.`);
  }
}

/** Text from UTF-8, UTF-16 with or without a byte-order mark, or Windows-1252; with plain line ends. */
export function decodeText(content: Uint8Array | ArrayBuffer | string): string {
  checkFileSize(typeof content === "string" ? content.length : content.byteLength);
  const text = typeof content === "string" ? content : decodeBytes(new Uint8Array(content));
  const plain = text.replace(/^\uFEFF+/, "").replace(/\r+\n|\r/g, "\n");
  if (plain.includes("\0")) throw new SceneError([], "This is not a scene: save it as plain text, in UTF-8.");
  return plain;
}

function decodeBytes(bytes: Uint8Array): string {
  // A scene starts with an ASCII character, which shows UTF-16 and its byte order even without the mark.
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    // Unless it streams, Node 20 decodes this as Latin-1, which has no curly quotes, dashes or euro sign.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
