import { lessons } from "../app/lessons/content/on-disk";
import { pack } from "../solver/scene/link/packing";
import { readScene } from "../solver/scene/read";
import { channel, disc, expect, linkTo, tank, test } from "./playground";

/** Runs in the page: keeps each worker's time by its coupling, and the widest gap between two that were both running. */
function observeClocks() {
  const clocks = (window.clocks = { times: {}, widestGap: 0 });
  window.Worker = class extends Worker {
    constructor(...settings) {
      super(...settings);
      this.addEventListener("message", ({ data }) => {
        if (data.type === "ready") this.coupling = data.scene.method.coupling;
        if (data.type !== "frame") return;
        clocks.times[this.coupling] = data.frame.time;
        const times = Object.values(clocks.times);
        clocks.widestGap = Math.max(clocks.widestGap, Math.max(...times) - Math.min(...times));
      });
    }
  };
}

const stiffDisc = {
  ...tank,
  box: { size: [1, 1], cells: [16, 16] },
  bodies: [{ ...disc([0.5, 0.5], 0.2), shearModulus: 300, stretch: [1.1, 1 / 1.1] }],
};

test("a lesson is walked from the list to its source, and its link opens at the same step", async ({
  playground,
  page,
}) => {
  const [lesson] = lessons;
  await playground.openPaused(linkTo(channel));
  await playground.press("Lessons");
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(lessons.length);
  await page.getByRole("button", { name: lesson.title }).click();
  const panel = page.getByRole("region", { name: "Lesson" });
  for (const [index, { title, experiment }] of lesson.steps.entries()) {
    if (index > 0) await playground.press("Next");
    await expect(panel.getByRole("heading", { level: 3 })).toHaveText(title);
    await playground.expectScene(({ bodies }) => bodies).toEqual(readScene(experiment.scene).bodies);
    await expect(page.locator(".picture")).toHaveCount(experiment.compare ? 2 : 1);
    await expect(page.locator(".plot")).toHaveCount(experiment.plots?.length ?? 0);
  }
  await expect(panel).toContainText("A parallel solver for fluid structure interaction");

  await playground.press("Share");
  const link = await playground.field("Link").inputValue();
  await page.goto("about:blank");
  await playground.open(link);
  await expect(panel).toContainText(`Step ${lesson.steps.length} of ${lesson.steps.length}`);
  await playground.press("Leave the lesson");
  await expect(page.getByRole("slider", { name: "Reynolds number" })).toBeVisible();
});

test("Back leaves a lesson's link, and a link to no lesson says so", async ({ playground, page }) => {
  await playground.openPaused(linkTo(channel));
  await page.goto(`./#lesson=${lessons[0].id}`);
  await expect(page).toHaveURL(/scene=.*lesson=/);
  await page.goBack();
  await playground.expectScene(({ title }) => title).toBe(channel.title);
  await page.goto("./#lesson=alchemy");
  await expect(playground.error()).toContainText("lesson that is not here");
});

test("the explicit scheme diverges and says why, while the default runs on beside it", async ({ playground, page }) => {
  await playground.open(linkTo(stiffDisc, "&plots=energy"));
  await playground.press("Method lab");
  await playground.choose("Coupling", "Explicit immersed boundary");
  await expect(page.locator(".method-caption")).toHaveText([/A Explicit.*CPU.only/, /B Default method/]);
  await expect(page.locator(".stopped")).toHaveText([/^A The explicit/]);
  const energyOfB = page.getByRole("listitem").filter({ hasText: "B kinetic" });
  await expect(energyOfB).not.toHaveText(await energyOfB.textContent());
  await expect(page.locator(".clock")).not.toHaveText(await page.locator(".clock").textContent());
  // The wreck keeps a colour bar that it fits, while the other run's follows that run.
  const ends = async () =>
    (await page.locator(".legend-text").allTextContents()).map((text) => Number(text.split(" to ")[1]));
  await expect.poll(async () => (await ends()).reduce((wreck, sound) => wreck / sound)).toBeGreaterThan(2);

  // A slider gives it another go.
  const slider = page.getByRole("slider", { name: "Stiffness ratio" });
  await slider.scrollIntoViewIfNeeded();
  const track = await slider.boundingBox();
  await playground.dragPixels([[track.x + 0.1 * track.width, track.y + track.height / 2]], async () => {
    await expect(page.locator(".has-stopped")).toHaveCount(0);
    expect(await slider.boundingBox()).toEqual(track);
  });
  await expect(page.locator(".stopped")).toHaveCount(0);
  const energyOfA = page.getByRole("listitem").filter({ hasText: "A kinetic" });
  for (let change = 0; change < 3; change++) await expect(energyOfA).not.toHaveText(await energyOfA.textContent());
  await expect(page.locator(".stopped")).toHaveCount(0);

  await playground.press("Close the method lab");
  await expect(page.locator(".picture")).toHaveCount(1);
});

test("a fast scheme waits for a slow one", async ({ playground, page }) => {
  await page.addInitScript(observeClocks);
  const method = { coupling: "aitken", integrals: "exact", meshRatio: 0.5 };
  const heavy = { ...tank, gravity: [0, -0.1], bodies: [{ ...disc([1, 0.5], 0.3), density: 2 }], method };
  await playground.open(linkTo(heavy, "&compare=default&speed=2"));
  await page.waitForFunction(() => window.clocks.times.aitken > 0.5);
  const { times, widestGap } = await page.evaluate(() => window.clocks);
  expect(times.multiplier).toBeGreaterThan(0.4);
  expect(widestGap).toBeLessThan(0.13);
});

test("the presenter mode fills the screen in large type, and obeys keys and a clicker", async ({
  playground,
  page,
}) => {
  await playground.open(
    linkTo({ ...channel, bodies: [{ ...disc([0.5, 0.5]), pins: [[0.5, 0.5]] }] }, "&sliders=density"),
  );
  const typeSize = () => page.locator(".clock").evaluate((clock) => parseFloat(getComputedStyle(clock).fontSize));
  const usualSize = await typeSize();
  await playground.press("Present");
  await page.waitForFunction(() => document.fullscreenElement);
  await expect(page.getByRole("slider")).toHaveCount(1);
  expect(await typeSize()).toBeGreaterThan(1.25 * usualSize);

  for (const key of ["1", "ArrowUp", "ArrowUp"]) await page.keyboard.press(key);
  await playground.expectScene(({ bodies }) => bodies[0].density).toBe(1.04);
  await page.keyboard.press("PageDown");
  await expect(playground.button("Play")).toBeVisible();
  await page.keyboard.press("PageUp");
  await expect(page.locator(".clock")).toHaveText(/= 0\.0*$/);
  await page.keyboard.press("b");
  expect(await playground.coloursAt([[640, 300]])).toEqual([[0, 0, 0]]);
  await page.keyboard.press("b");

  await page.keyboard.press("l");
  await page.getByRole("button", { name: lessons[0].title }).click();
  await expect(page.getByText("Step 1 of")).toBeVisible();
  await page.keyboard.press("PageDown");
  await expect(page.getByText("Step 2 of")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(playground.button("Gallery")).toBeVisible();
});

test("a lesson checks a prediction against a run, and a later step runs a study", async ({ playground, page }) => {
  await playground.openPaused("#lesson=step-limit&step=3");
  const verdict = page.getByRole("group", { name: "Question" }).getByRole("status");
  await playground.press("It holds");
  await expect(verdict).toHaveText(/Not so. The run diverges/);
  await playground.press("Next", "Back");
  await expect(verdict).toHaveText(/Not so/);
  await playground.press("Next", "Next");
  await expect(page.getByRole("region", { name: "Study's results" })).toContainText(/[1-9]\d* of 30/);
});

test("a clicker shows all of a long step, and the presenter's keys work after an answer", async ({
  playground,
  page,
}) => {
  const fenced = (kind, ...lines) => ["```" + kind, ...lines, "```"].join("\n");
  const lesson = [
    "# Long\n\n## One",
    ...Array(14).fill("A line."),
    "The end.",
    fenced("setup", `scene: ${JSON.stringify(channel)}`),
    "## Two",
    fenced("question", "ask: Flow?", "measure: last(right.flow)", "until: 0.05", "tolerance: 10%"),
  ].join("\n\n");
  await playground.openPaused(`#lesson=${pack(lesson)}&mode=present&field=pressure`);
  const cue = () => page.locator(".lesson-text").evaluate((text) => getComputedStyle(text, "::after").content);
  await expect.poll(cue).toContain("More");
  await expect(page).toHaveURL(/scene=.*field=pressure/);
  await expect(page.getByText("The end.")).not.toBeInViewport();
  await page.keyboard.press("PageDown");
  await expect(page.getByText("The end.")).toBeInViewport();
  await expect.poll(cue).toBe("none");
  await page.keyboard.press("PageDown");

  const verdict = page.getByRole("group", { name: "Question" }).getByRole("status");
  await playground.type("Your answer", 0.7);
  await expect(verdict).toContainText("Right");
  await page.keyboard.press("q");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await page.keyboard.press("q");
  await expect(page.getByRole("dialog")).toBeHidden();
  await playground.field("Your answer").fill("7");
  await expect(verdict).toBeEmpty();
  await page.keyboard.press("PageUp");
  await expect(page.getByText("Step 1 of")).toBeVisible();
});
