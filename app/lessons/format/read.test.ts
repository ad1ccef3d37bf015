import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { presets } from "../../../solver/presets";
import { readLink, writeLink } from "../../../solver/scene/link";
import { readScene } from "../../../solver/scene/read";
import { lessonNamed, nameFor } from "../library";
import { lessonLimits } from "./limits";
import { lessonTextIn, readLesson } from "./read";
import { writeSetup } from "./setup";

const fileAt = (path) => readFileSync(new URL(path, import.meta.url), "utf8").replaceAll("\r", "");
const sample = fileAt("fixtures/v1-setups.md");
const block = (kind, source) => `\`\`\`${kind}\n${source}\n\`\`\``;
/** The block's first key is on line 4. */
const withSetup = (source) => `# Title\n## Step\n${block("setup", source)}`;

/** These keys start on line 7. */
const asking = (keys) => `# Title\n## Step\n${block("question", `ask: A?\npreset: eel\nuntil: 1\n${keys}`)}`;

// The fixtures are frozen: they are what people have stored.
describe("a version 1 lesson", () => {
  const lesson = readLesson(sample);
  const [none, own, same, view, change, preset, link] = lesson.steps.map(({ setup }) => setup);

  test("has its texts", () => {
    expect(lesson).toMatchObject({
      title: "A disc of radius $r$",
      opening: "Does it sink at 20 °C — or “float”?",
      sources: ["É. Zoë, _Discs: a study_."],
    });
    expect(lesson.steps).toHaveLength(7);
    expect(lesson.steps[1]).toMatchObject({
      title: "A scene",
      text: "$$\n\\nabla \\cdot u = 0\n$$\n\n> **Try it.** Make it denser.",
      task: "> **Try it.** Make it denser.\n\n",
    });
  });

  test("has its scenes and views", () => {
    expect(none).toEqual({ view: {} });
    expect(own.scene).toMatchObject({ title: "Café: a disc", fluid: { viscosity: 0.1 }, bodies: [{ density: 3 }] });
    expect(own.view).toEqual({ field: "pressure", plots: "position,force", probes: "0.5,0.25" });
    expect(same).toBe(own);
    expect(view.scene).toBe(own.scene);
    expect(view.view).toEqual({ show: "arrows,tracers", speed: "0.5" });
    expect(change).toMatchObject({
      scene: { gravity: [0, -2], sides: { top: { speed: "0.1*(1 + t)" } }, bodies: [{ density: 0.5, radius: 0.2 }] },
      view: { compare: "explicit,backward-euler", sliders: "density" },
    });
    expect(preset).toMatchObject({ preset: "rubber-band", scene: { fluid: { viscosity: 0.5 } }, view: { plots: "" } });
    expect(link).toMatchObject({ scene: { timeStep: 0.005 }, view: { field: "vorticity" } });
    expect(link.view.mode).toBeUndefined();
  });

  test("opens from its link, which says so if it is cut short", () => {
    const stored = fileAt("fixtures/v1-setups.link");
    const open = (text) => lessonNamed(readLink(text, presets).view.lesson);
    expect(open(stored)).toEqual(lesson);
    expect(open(`#lesson=${nameFor(sample)}`)).toEqual(lesson);
    expect(() => open(stored.slice(0, -20))).toThrow(/^lesson: .*cut short/);
  });

  const western = (text) => Uint8Array.from(text, (c) => ({ "—": 0x97, "“": 0x93, "”": 0x94 })[c] ?? c.charCodeAt(0));
  const inBlocks = (change) => sample.replace(/```setup[^]*?```/g, change);

  test.each(
    Object.entries({
      "a byte-order mark and Windows line ends": `\uFEFF${sample.replaceAll("\n", "\r\n")}`,
      "old Mac line ends": sample.replaceAll("\n", "\r"),
      "UTF-16": Buffer.from(`\uFEFF${sample}`, "utf16le"),
      "Windows-1252": western(sample),
      "blank lines first, and no last line end": `\n\n${sample.trimEnd()}`,
      "no-break spaces in headings": sample.replace(/^(#+) (?!This is no)/gm, "$1\u00A0"),
      "indented headings": sample.replace(/^## (?!This is no)/gm, " ## "),
      "indented blocks": inBlocks((text) => text.replace(/^/gm, "      ")),
      "blocks indented by no-break spaces": inBlocks((text) => text.replace(/^/gm, "\u00A0\u00A0")),
      "quoted blocks": inBlocks((text) => text.replace(/^/gm, "> ")),
      tabs: inBlocks((text) => text.replace(/^ +/gm, (indent) => "\t".repeat(indent.length / 2))),
      "no-break spaces": inBlocks((text) => text.replaceAll(" ", "\u00A0")),
      "curly quotes": sample.replace(/"([^"\n]*)"/g, "“$1”"),
      "other letter case": sample
        .replaceAll("```setup", "``` Setup")
        .replace(/^(field|scene|version)/gm, (key) => key.toUpperCase()),
      "an editor's front matter": sample.replace("version: 1", "author: Zoë\ndate: 2026-01-02"),
    }),
  )("is the same with %s", async (_, content) => {
    expect(readLesson(await lessonTextIn(new Blob([content])))).toEqual(lesson);
  });
});

test("a version 1 lesson has its studies and its questions", () => {
  const [number, prediction, sweep, readyMade] = readLesson(fileAt("fixtures/v1-questions.md")).steps;
  expect(number.question).toMatchObject({
    ask: "How fast, at $t = 1$?",
    because: "It is lighter.",
    answer: { size: 2.5, isPercentage: true },
    measure: { of: { statistic: "mean", column: "probe0.v" } },
    job: { from: 0.5, until: 1, probes: [[0.5, 0.5]], scene: { bodies: [{ density: 0.5 }] } },
  });
  expect(number.setup.scene.bodies[0].density).toBe(3);
  expect(prediction.question.answer.map(({ when, text }) => [when, text])).toEqual([
    [[-Infinity, -0.01], "It sinks"],
    [[-0.01, 0.01], "It hovers"],
    [[0.01, Infinity], "It rises"],
    ["diverges", "It fails"],
  ]);
  expect(sweep.setup.scene).toBe(number.setup.scene);
  expect(sweep.setup.view).toEqual({
    study: "sweep",
    vary: "density=2;4|timeStep=0.01;0.02",
    measure: "last(body0.vy)",
    until: "1",
  });
  expect(readyMade.setup).toMatchObject({
    scene: { method: { coupling: "explicit" } },
    view: { study: "explicit-stability" },
  });
});

test.each([
  ["What does disc #2 do?"],
  ["#2 sinks. And #3?"],
  ["What is the # of eddies"],
  ["Which # is larger"],
  ["It sinks # right?", "It sinks"],
  ["What does disc\n  #2 do?", "What does disc #2 do?"],
  ["Why? # ask them twice.", "Why?"],
  ["It sinks # right", "It sinks"],
  ["0.50"],
  ...["$\\rho$", "$\\nu \\theta \\frac{\\alpha}{\\beta}\\,\\lambda$", "\\(\\xi \\upsilon \\nabla\\)"].flatMap(
    (maths) => [
      [`"${maths}"`, maths],
      [`“${maths}”`, maths],
      [JSON.stringify(maths), maths],
    ],
  ),
  ['"A \\"caf\\u00e9\\"\\nand more"', 'A "café"\nand more'],
])("a question's text may be %s", (typed, meant = typed) => {
  const keys = `because: ${typed}\nchoices:\n  diverges: B\n  holds: ${typed.replace("\n", "\n  ")}\nfrom: 0.5 #seconds`;
  const { because, answer, job } = readLesson(asking(keys)).steps[0].question;
  expect([because, answer[1].text, job.from]).toEqual([meant, meant, 0.5]);
});

test.each([
  ["Is # a number sign?"],
  ["How far? #TODO reword", "How far?"],
  ["How far? #2 is right?", "How far?"],
  ["How far does it go # keep this short.", "How far does it go"],
  ["How far does it go #answer is 3", "How far does it go"],
  ["How far does it go # 3 cells", "How far does it go"],
])("a question keeps its own # and hides a comment: %s", (typed, meant = typed) => {
  const text = asking("choices: { diverges: A, holds: B }").replace("A?", typed);
  expect(readLesson(text).steps[0].question.ask).toBe(meant);
});

test.each(["> ", "    "])("a block after %j is an example in the opening, and beside the step's own", (indent) => {
  const example = block("setup", "field: pressure").replace(/^/gm, indent);
  const parts = ["# Title", example, "## Step", example, block("setup", "field: speed"), example];
  const { opening, steps } = readLesson(parts.join("\n\n"));
  expect([opening, steps[0].setup.view]).toEqual([example, { field: "speed" }]);
  expect(steps[0].text.split(example)).toHaveLength(3);
});

test.each(["    ## code", "\t## code", "##hashtag", "- item\n  ## within it"])("%j starts no step", (text) => {
  expect(readLesson(`# Title\n## Step\n\n${text}`).steps).toMatchObject([{ text }]);
});

test("a block in a list is read, and one in an example is not", () => {
  const setup = block("setup", "##note\nfield: speed");
  const text = `# T\n## A\n1. Do this\n\n${setup.replace(/^/gm, "   ")}\n## B\n~~~\n##C\n  ${setup}\n~~~`;
  const [first, second, ...others] = readLesson(text).steps;
  expect(first).toMatchObject({ text: "1. Do this", setup: { view: { field: "speed" } } });
  expect(second.text).toContain(`##C\n  ${setup}`);
  expect(others).toEqual([]);
});

test("a file that ends within a block says so, whether or not it can be read", async () => {
  const whole = asking("tolerance: 15%\nmeasure: last(body0.x)");
  for (let length = whole.indexOf("ask:"); length < whole.length; length++) {
    const said = [];
    const text = await lessonTextIn(new Blob([whole.slice(0, length)]), (warning) => said.push(warning));
    try {
      readLesson(text);
    } catch (error) {
      said.push(error.message);
    }
    expect(new Set(said)).toEqual(new Set(["Line 3: this is never closed. Is the file cut short?"]));
  }
  expect(readLesson(whole.slice(0, -3)).steps[0].question.answer.size).toBe(15);
});

test.each(["heart-valve", "eel", "porous-wall"])("the scene of %s, taken as a step, is read back as it was", (name) => {
  const scene = readScene({ ...presets[name].scene, description: "# a: *b\n```\n## c: “d”, e\nu = \\rho #2" });
  const view = {
    probes: "0.1,0.2",
    speed: "0.5",
    range: "1e-3",
    study: "sweep",
    vary: "gravity=0,-1;0,-2|density=1;2",
  };
  const link = writeLink({ scene, view: { ...view, lesson: "valves", step: "2", mode: "present" } }, presets);
  expect(readLesson(`# Title\n## Step\n${writeSetup(link)}`).steps[0].setup).toEqual({ scene, view });
});

test.each([
  ["", /starts with its title/],
  ["# Title\nText", /needs a step/],
  ["# Title\n## Step\n# Another", /^Line 3: only the lesson's title/],
  ["# Title\n##\nText", /^Line 2: this step needs a title/],
  ["---\nversion: 2\nquiz: yes\n---\n# A\n# B", /^version \(line 2\): .*newer version/],
  ["---\nversion: 1\nsorces: a\n---", /^sorces \(line 3\): .*mean "sources"/],
  ["---\nsources:\n  - Discs: a study\n---", /^sources .*needs quotes/],
  ["# Title\n## Step\n$$x$$.\n## Next\n$$y$$", /^Line 3: this is not closed/],
  ["# Title\n## Step\n```setup\nfield: speed\n## Next", /^Line 3: this is not closed/],
  [`# Title\n${block("setup", "")}\n## Step`, /^Line 2: a setup belongs in a step/],
  [`${withSetup("")}\n${block("setup", "")}`, /^Line 6: this step has a setup already/],
  ["---\nversion: 1\nsour", /^Line 1: .*cut short/],
  [asking("because: !Look out"), /^Line 7: a value that starts with !/],
  [asking("because: Disc #2\n  sinks"), /# in it needs quotes/],
  [withSetup("field:speed"), /^Line 4: write "key: value"/],
  [withSetup("field: speed\nfield: none"), /^Line 5: this key is given twice/],
  [withSetup("field: speed\nplot: area"), /^plot \(line 5\): unknown key.*"plots"/],
  [withSetup("field: vorticty"), /^field \(line 4\): .*mean "vorticity"/],
  [withSetup("compare: explict"), /^compare \(line 4\): "explict"/],
  [withSetup("speed: 0,5"), /^speed \(line 4\): must be a positive number/],
  [withSetup('field: "\\ud800"'), /^Line 3: this block cannot be read/],
  [withSetup("lens: 0.5"), /^lens \(line 4\): must be x,y/],
  [withSetup("mode: embed"), /^mode \(line 4\): belongs in the link/],
  [withSetup("timeStep: 0.1"), /^Line 3: .*no scene or preset/],
  [withSetup("preset: rubber-band\nfluid.viscosity: -1"), /^fluid.viscosity \(line 5\)/],
  [withSetup("field: speed\nscene: 1.abc"), /^scene \(line 5\): .*cut short/],
  [sample.replace("radius: 0.2", "radius: -1"), /^scene.bodies.0.radius \(line 38\)/],
  [withSetup("show: &a [dye]\nplots: *a"), /^Line 5: a value that starts with \*/],
  [withSetup(`scene: ${"[".repeat(20_000)}`), /^Line \d: /],
  [withSetup("study: time-ordre"), /^study \(line 4\): .*mean "time-order"/],
  [withSetup("study: sweep"), /^study \(line 4\): sweep needs a scene/],
  [withSetup("preset: eel\nuntil: 2"), /^until \(line 5\): is a setting of a study/],
  [`# Title\n## Step\n${block("question", "ask: A?\ntolerance: 1")}`, /^Line 3: a question needs a scene/],
  [asking(""), /^Line 3: a question has either a tolerance/],
  [asking("tolerence: 1"), /^tolerence \(line 7\): .*mean "tolerance"/],
  [asking("tolerance: 0%"), /^tolerance \(line 7\): must be more than 0/],
  [asking("tolerance: 1"), /^measure \(line 3\): is required/],
  [asking("tolerance: 1\nmeasure: last(body0.vz)"), /^measure \(line 8\): "body0.vz" is not known/],
  [asking("tolerance: 1\nmeasure: stable"), /^measure \(line 8\): must be one number/],
  [asking("choices: [a, b]"), /^choices \(line 7\): must be 2 to 6/],
  [asking("choices:\n  holds: A\n  2 to 1: B"), /^choices.2 to 1 \(line 9\): must be like/],
  [`# Title\n${"## Step\n".repeat(51)}`, /^Line 52: a lesson may have 50 steps/],
  [`# Title\n## ${"a".repeat(201)}`, /^Line 2: a title may have 200/],
  [`# Title\n## Step\n${"a".repeat(20_001)}`, /^Line 2: a step may have 20000/],
  ["\n".repeat(10_000), /may have 10000 lines/],
  ["é".repeat(125_001), /too large for a lesson/],
])("mistake %# is refused with its cause and its line", (text, message) => {
  expect(() => readLesson(text)).toThrow(message);
});

test("a short file cannot stand for more scenes than one scene file may hold", () => {
  const scene = readScene({ ...presets.eel.scene, description: "a".repeat(5000) });
  scene.bodies = Array(20).fill({ ...scene.bodies[0], active: { curvature: `0.${"0".repeat(3000)}1*s` } });
  const text = withSetup(writeLink({ scene }, presets)) + `\n## Step\n${block("setup", "timeStep: 0.01")}`.repeat(40);
  expect(() => readLesson(text)).toThrow(/scenes may have 2 MB in all/);
});

test("a file that is no text, or far too large, is refused", async () => {
  await expect(lessonTextIn(new Blob(["PK\x03\x04\0\0"]))).rejects.toThrow(/not a lesson/);
  await expect(lessonTextIn(new Blob([new Uint8Array(3e6)]))).rejects.toThrow(/too large for a lesson/);
});

test("the reference states the limits, and its example is a lesson", () => {
  const page = fileAt("../../../docs/lesson-format.md");
  const { bytes, ...counts } = lessonLimits;
  for (const limit of [`${bytes / 1000} kB`, ...Object.values(counts)]) {
    expect(page).toMatch(new RegExp(`[|;] ${limit.toLocaleString("en")}[ ;]`));
  }
  expect(readLesson(/````markdown\n([^]*?)````/.exec(page)[1]).steps).toHaveLength(2);
});
