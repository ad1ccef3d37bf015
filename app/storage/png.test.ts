import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { pngWithText, textInPng } from "./png";

const sceneTextInPng = (png) => textInPng(png, "scene");
const fromBase64 = (text) => new Uint8Array(Buffer.from(text, "base64"));
const onePixel = fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
);
const released = fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAAJmlUWHRmc2ktcGxheWdyb3VuZC1zY2VuZQAAAAAAeyJ2ZXJzaW9uIjoxfSNu/2kAAAANSURBVHjaY2T4z1APAAOGAYBaNH1rAAAAAElFTkSuQmCC",
);

test("a picture gives back the text that it carries, in any script", () => {
  const text = '{"title": "Клапан ρ 弁"}';
  const png = pngWithText(pngWithText(onePixel, "view", "#field=speed"), "scene", text);
  expect([textInPng(png, "scene"), textInPng(png, "view")]).toEqual([text, "#field=speed"]);
});

test("a picture exported by the first version still opens", () => {
  expect(sceneTextInPng(released)).toBe('{"version":1}');
});

test("every chunk of a picture with a scene has the checksum that zlib computes", () => {
  const png = Buffer.from(pngWithText(onePixel, "scene", "{}"));
  const types = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at);
    expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(at + 4, end)));
    types.push(png.toString("latin1", at + 4, at + 8));
  }
  expect(types).toEqual(["IHDR", "iTXt", "IDAT", "IEND"]);
});

test("a plain, truncated or damaged picture carries no scene", () => {
  expect(sceneTextInPng(onePixel)).toBeUndefined();
  for (let length = 0; length < 80; length++) expect(sceneTextInPng(released.slice(0, length))).toBeUndefined();
  expect(sceneTextInPng(released.with(70, released[70] ^ 1))).toBeUndefined();
});
