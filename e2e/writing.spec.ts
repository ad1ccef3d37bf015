import { readFileSync } from "node:fs";
import { channel, disc, expect, linkTo, Playground, tank, test } from "./playground";

const source = (playground) => playground.field("The lesson’s text");
const panelOf = ({ page }) => page.getByRole("region", { name: "Lesson", exact: true });

async function retype(playground, ...changes) {
  const text = await source(playground).inputValue();
  await source(playground).fill(changes.reduce((changed, [from, to]) => changed.replace(from, () => to), text));
}

test("a two-step lesson is written, outlives a reload, and opens from its link and its web page in a fresh profile", async ({
  playground,
  page,
  browser,
}, { outputDir }) => {
  await playground.openPaused(linkTo(channel, "&field=pressure"));
  await playground.press("Lessons", "Write a lesson");
  await retype(playground, ["My lesson", "Wakes & <b>walls</b>"], ["The first step", "A channel"]);
  const preview = page.getByRole("region", { name: "Preview" });
  await expect(preview.getByRole("heading")).toHaveText(["Wakes & <b>walls</b>", "A channel"]);
  await expect(preview.locator(".equation .katex")).toBeVisible();

  await playground.press("Ask for a number");
  await retype(playground, [/ask: .*/, "ask: How much flows out?"], ["last(kineticEnergy)", "last(right.flow)"]);

  await playground.press("Close");
  await playground.open(linkTo({ ...tank, bodies: [disc([1, 0.5])] }, "&plots=energy"));
  await playground.press("Lessons", "Add the scene as a step");
  await expect(preview).toContainText(tank.title);
  await playground.press("Delete the step", "Undo the last button", "Move the step up");
  await retype(playground, ["A new step", "A tank"], ["plots: energy", "plots: enrgy"]);
  await expect(page.getByRole("alert").filter({ hasText: /plots \(line \d+\).*mean "energy"/ })).toBeVisible();
  await expect(playground.button("Share the lesson")).toBeDisabled();

  await page.reload();
  await playground.press("Lessons");
  await page.getByRole("button", { name: /^Wakes/ }).click();
  await retype(playground, ["enrgy", "energy"]);
  const file = await playground.saved("Save as a file");
  expect([file.name, readFileSync(file.path, "utf8")]).toEqual([
    "wakes-b-walls-b.md",
    await source(playground).inputValue(),
  ]);
  await playground.press("Share the lesson");
  const link = await playground.field("Link").inputValue();
  const [download] = await Promise.all([page.waitForEvent("download"), playground.press("Save as a web page")]);
  await download.saveAs(`${outputDir}/lesson.html`);
  await page.close();

  const profile = await browser.newContext({ reducedMotion: "reduce" });
  const student = await Playground.on(await profile.newPage());
  await student.open(link);
  await expect(panelOf(student).getByRole("heading")).toHaveText(["Wakes & <b>walls</b>", "A tank"]);
  await student.expectScene(({ bodies }) => bodies[0]?.center).toEqual([1, 0.5]);
  await expect(student.page.locator(".plot")).toHaveCount(1);
  await student.press("Next");
  await student.expectScene(({ title }) => title).toBe(channel.title);
  await expect(student.page.getByRole("radio", { name: "Pressure" })).toBeChecked();
  // What flows in flows out, and a parabola of height 1 holds 2/3.
  const verdict = student.page.getByRole("group", { name: "Question" }).getByRole("status");
  await student.type("Your answer", "1");
  await expect(verdict).toHaveText(/Not so. The run gives 0.667/);
  await student.type("Your answer", "0,7");
  await expect(verdict).toHaveText(/Right/);

  await student.open(`file://${outputDir}/lesson.html`);
  await expect(panelOf(student)).toContainText("Step 1 of 2");
  await student.expectScene(({ title }) => title).toBe(tank.title);
  expect(student.errors).toEqual([]);
  await profile.close();
});

test("a stranger's file runs and fetches nothing, a step with a view keeps the run, and a faulty file can be mended", async ({
  playground,
  page,
  baseURL,
}) => {
  async function openFile(text) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), playground.press("Menu", "Open a file")]);
    await chooser.setFiles({ name: "theirs.md", mimeType: "text/markdown", buffer: Buffer.from(text) });
  }
  const bait = `${baseURL}bait`;
  const markup = `<img src="${bait}" onerror="window.hasRun = true"> ![a](${bait}) [b](${bait})`;
  const setup = (source) => `\`\`\`setup\n${source}\n\`\`\``;
  const text = [
    `# Theirs\n## One\n${markup} $\\includegraphics{${bait}}$`,
    setup(`scene: ${JSON.stringify(channel)}`),
    "## Two",
    setup("plots: energy"),
  ].join("\n");
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));

  await playground.openPaused(linkTo(tank));
  await openFile(text);
  await expect(panelOf(playground)).toContainText(markup);
  await expect(panelOf(playground).locator("img, a")).toHaveCount(0);
  await playground.expectScene(({ title }) => title).toBe(channel.title);
  const { time } = await playground.step(2);
  await playground.press("Next");
  await expect(page.locator(".plot")).toHaveCount(1);
  expect((await playground.step(1)).time).toBeCloseTo(time + channel.timeStep);
  expect(requests).not.toContain(bait);

  await openFile(text.replace('"viscosity":0.02', '"viscosity":-1'));
  await expect(playground.error()).toContainText("theirs.md cannot be opened. scene.fluid.viscosity (line 5)");
  await expect(panelOf(playground)).toContainText("Step 2 of 2");
  await playground.press("Edit it");
  await retype(playground, ['"viscosity":-1', '"viscosity":1']);
  await playground.press("Try it");
  await playground.expectScene(({ fluid }) => fluid.viscosity).toBe(1);

  await playground.press("Lessons", "All lessons", "Copy a lesson", "Valves and contact");
  await expect(source(playground)).toHaveValue(readFileSync("app/lessons/content/valves.md", "utf8"));
});

test("a lesson on the opening preset keeps its link's field, opens unfolded, and its pencil finds the draft", async ({
  playground,
  page,
}) => {
  await playground.openPaused("");
  await playground.press("Lessons", "Write a lesson", "Try it");
  await page.getByRole("radio", { name: "Pressure" }).check();
  await playground.press("Edit this lesson");
  await retype(playground, ["My lesson", "Second thoughts"]);
  await playground.press("Close");
  await expect(page).toHaveURL(/#preset=.*field=pressure.*lesson=/);
  await page.reload();
  await playground.press("Edit this lesson");
  await expect(source(playground)).toHaveValue(/Second thoughts/);
  await retype(playground, ["Second", "Third"]);
  await page.getByRole("dialog").getByRole("button", { name: "All lessons" }).click();
  await expect(page.locator(".saved")).toHaveText([/Third thoughts/]);
  await playground.press("Close");
  await expect(page.getByRole("radio", { name: "Pressure" })).toBeChecked();

  for (const [fold, title] of [
    ["Show the scene's settings", "Where volume leaks"],
    ["Method lab", "Two meshes, one velocity"],
  ]) {
    await playground.press(fold, "Lessons");
    await page.getByRole("button", { name: title }).click();
    await expect(panelOf(playground)).toContainText(new RegExp(`${title}.*Step 1 of`, "s"));
  }
});
