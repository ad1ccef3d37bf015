import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod/mini";
import { anyScene, cavity, refusal, seeded } from "../../checks/support/scenes";
import { limits } from "../limits";
import { sceneSchema } from "../schema";
import { formatSceneFile, writeScene } from "../write";
import { parseSceneFile, readScene, SceneError } from ".";

const title = "Café – “soft” disc, 5 €";
const scene = readScene({ ...cavity, title });
const text = formatSceneFile(scene);
const utf16 = (content) => Buffer.from(content, "utf16le");
const windows1252 = { "–": "\x96", "“": "\x93", "”": "\x94", "€": "\x80" };

test.each([
  ["a UTF-8 byte-order mark", Buffer.from(`\uFEFF${text}`)],
  ["UTF-16", utf16(`\uFEFF${text}`)],
  ["big-endian UTF-16", utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16 with no mark", utf16(text)],
  [
    "Windows-1252",
    Buffer.from(
      text.replace(/[–“”€]/g, (mark) => windows1252[mark]),
      "latin1",
    ),
  ],
  ["Windows line ends", text.replaceAll("\n", "\r\n")],
  ["old Mac line ends and a comment", `// mine\n${text}`.replaceAll("\n", "\r")],
  ["comments", `# mine\n/* it's "new" */${text.replaceAll(",\n", ", // don't\n")}`],
  ["a chat program's code fence", `\`\`\`json\n${text}\`\`\``],
  ["trailing commas", text.replace(/(\d)([\]]| })/g, "$1,$2")],
  ["no-break spaces", text.replace(/^ +/gm, "\u00A0\t")],
  ["keys without quotes", text.replace(/"(\w+)":/g, "$1:")],
  ["single quotes", text.replace(/"(\w+)"/g, "'$1'")],
  ["a word processor's quotes", text.replace(/"(\w+)"/g, "“$1”")],
  ["numbers as people type them", text.replace("0.01", ".01").replace('"speed": 1', '"speed": +1.')],
  ["a pointer to the JSON Schema", text.replace("{", '{ "$schema": "scene.schema.json",')],
])("a file with %s reads as the clean one", (_name, content) => {
  expect(content).not.toEqual(text);
  expect(parseSceneFile(content)).toEqual(scene);
});

test.each([
  [text.replace("viscosity", "viscosty"), /^fluid\.viscosty \(line 5\): .*"viscosity"/],
  [text.replace('"viscosity": 0.01', '\n"VISCOSITY": -1'), /^fluid\.viscosity \(line 6\): must be greater/],
  [text.replace(', "viscosity": 0.01', ""), /^fluid\.viscosity \(line 5\): is required/],
  [text.replace("0.01", "0,01"), /^fluid\.viscosity \(line 5\): .*0\.5, not 0,5/],
  [text.replace("0.2", "0,2"), /^bodies\.0\.radius \(line 7\): .*0\.5, not 0,5/],
  [text.replace("0.01", '"1,000"'), /^fluid\.viscosity \(line 5\): "1,000" is ambiguous/],
  [text.replace("0.01", '0.01,\n"viscosity": 1'), /^fluid\.viscosity \(line 6\): is also given on line 5/],
  [text.replace('"version": 1,', '"version": 1'), /\(line 3\): a comma is missing/],
  [text + text, /line 9.*more after/i],
  ["  \n", /empty/],
  ["<html>", /scene/],
  ["time,slip\n1,2\n", /not a scene/],
  [Buffer.from([137, 80, 78, 71, 0, 0]), /not a scene/],
  ["[".repeat(100_000), /nested too deeply/],
  [new Uint8Array(limits.bytes + 1), /limit is 2 MB/],
])("a faulty file gets its key and line: %#", (content, message) => {
  expect(refusal(() => parseSceneFile(content))).toMatch(message);
});

test.each([
  ["windows-1252", "dc62756e67", "Übung"],
  ["windows-1251", "ccffe3eae8e920e4e8f1ea", "Мягкий диск"],
  ["shift_jis", "835c8374836782c8897e94c282cc955c8ea6", "ソフトな円板の表示"],
  ["gbk", "b7bdc7bbd6d0b5c4c8edd4b2c5cc", "方腔中的软圆盘"],
  ["euc-kr", "c0afc3bc", "유체"],
])("a title in %s is read, with a warning that this is a guess", (encoding, hex, expected) => {
  const [before, after] = text.split(title);
  const warnings = [];
  const file = Buffer.concat([Buffer.from(before), Buffer.from(hex, "hex"), Buffer.from(after)]);
  expect(parseSceneFile(file, (warning) => warnings.push(warning))).toEqual({ ...scene, title: expected });
  expect(warnings).toEqual([expect.stringMatching(`^Line 3 .* ${encoding}`)]);
});

test("a scene is written without its defaults", () => {
  expect(writeScene(readScene(cavity))).toEqual(cavity);
});

test("any scene survives a file", () => {
  fc.assert(
    fc.property(anyScene, (any) => void expect(parseSceneFile(Buffer.from(formatSceneFile(any)))).toEqual(any)),
    seeded(200),
  );
});

test("a file that is cut short says so, wherever that is", () => {
  const bytes = Buffer.from(text.trimEnd());
  for (let length = 1; length < bytes.length; length++) {
    expect(refusal(() => parseSceneFile(bytes.subarray(0, length)))).toMatch(/cut short/);
  }
});

test("a file that is cut short is always refused, and other damage never crashes the reader", () => {
  fc.assert(
    fc.property(anyScene, fc.nat(), fc.uint8Array({ maxLength: 4 }), fc.nat(5), (any, place, noise, lost) => {
      const bytes = Buffer.from(formatSceneFile(any).trimEnd());
      const at = place % bytes.length;
      expect(() => parseSceneFile(bytes.subarray(0, at))).toThrow(SceneError);
      try {
        parseSceneFile(Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + lost)]));
      } catch (error) {
        expect(error).toBeInstanceOf(SceneError);
      }
    }),
    seeded(300),
  );
});

test("the published JSON Schema is the reader's own (`npm run schema` renews it)", async () => {
  const schema = z.toJSONSchema(z.extend(sceneSchema, { $schema: z.optional(z.string()) }), {
    io: "input",
    target: "draft-7",
  });
  const published = JSON.stringify({ title: "FSI Playground scene, version 1", ...schema }, null, 1);
  await expect(`${published}\n`).toMatchFileSnapshot("../../../public/scene.schema.json");
});
