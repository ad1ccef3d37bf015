// A picture carries its scene as JSON in one iTXt chunk, and its view as a link's fragment in another.
// Pictures and programs that are out there rely on these keywords.
type Part = "scene" | "view";
const signature = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
// After the keyword: its terminator, "not compressed", the compression method, and an empty language and translation.
const headerOf = (part: Part) => `iTXtfsi-playground-${part}\0\0\0\0\0`;
const endOfImageHeader = signature.length + 25;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

export function isPng(bytes: Uint8Array): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function pngWithText(png: Uint8Array, part: Part, text: string): Uint8Array<ArrayBuffer> {
  const typeAndData = new TextEncoder().encode(headerOf(part) + text);
  const result = new Uint8Array(png.length + typeAndData.length + 8);
  const numbers = new DataView(result.buffer);
  const checksumAt = endOfImageHeader + 4 + typeAndData.length;
  result.set(png.subarray(0, endOfImageHeader));
  numbers.setUint32(endOfImageHeader, typeAndData.length - 4);
  result.set(typeAndData, endOfImageHeader + 4);
  numbers.setUint32(checksumAt, crc32(typeAndData));
  result.set(png.subarray(endOfImageHeader), checksumAt + 4);
  return result;
}

/** A text inside an exported picture; undefined if it holds none, or a damaged one. */
export function textInPng(png: Uint8Array, part: Part): string | undefined {
  const textHeader = headerOf(part);
  if (!isPng(png)) return undefined;
  const numbers = new DataView(png.buffer, png.byteOffset, png.byteLength);
  const decoder = new TextDecoder();
  for (let chunk = signature.length; chunk + 12 <= png.length;) {
    const checksumAt = chunk + 8 + numbers.getUint32(chunk);
    if (checksumAt + 4 > png.length) return undefined;
    const typeAndData = png.subarray(chunk + 4, checksumAt);
    if (decoder.decode(typeAndData.subarray(0, textHeader.length)) === textHeader) {
      const intact = crc32(typeAndData) === numbers.getUint32(checksumAt);
      return intact ? decoder.decode(typeAndData.subarray(textHeader.length)) : undefined;
    }
    chunk = checksumAt + 4;
  }
  return undefined;
}
