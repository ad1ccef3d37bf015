import { readFileSync } from "node:fs";
import { pack } from "../solver/scene/link/packing";
import { observeCanvasText } from "./observer";
import { channel, disc, expect, linkTo, test } from "./playground";

const grain = { ...channel, bodies: [{ ...disc([0.5, 0.5], 0.015), name: "<b>Grain</b>" }] };
const headline = "Warning at t = 0.025: <b>Grain</b> is far smaller than a cell.";
const textSaved = async (playground, button) => readFileSync((await playground.saved(button)).path, "utf8");

test("a warning stands beside the picture, goes into figures and saved plots, and ends with a reset", async ({
  playground,
  page,
}) => {
  await page.addInitScript(observeCanvasText);
  await playground.openPaused(linkTo(grain, "&plots=energy"));
  await playground.step(3);
  const warning = page.getByRole("complementary").getByRole("alert");
  await expect(warning).toContainText(headline);
  await expect(warning).toContainText("Try a finer grid");
  expect(await textSaved(playground, /^Save as SVG/)).toContain("is far smaller than a cell");

  await playground.press("Share", "Figure for slides");
  const preview = page.getByRole("img", { name: "Preview" });
  await expect
    .poll(() => preview.evaluate(({ texts = [] }) => texts.map(({ text }) => text).join(" ")))
    .toContain(headline);
  await playground.press("Close", "Reset");
  await expect(warning).toBeHidden();
});

test("a study marks the run that has a warning, in its chart and its files", async ({ playground, page }) => {
  await playground.openPaused(
    linkTo(grain, "&study=sweep&vary=bodies.0.radius=0.015;0.1&measure=last(body0.x)&until=0.1"),
  );
  const results = page.getByRole("region", { name: "Study's results" });
  await expect(results.getByRole("button", { name: headline })).toHaveCount(1);
  await expect(results).toContainText("▲ warning");
  expect(await textSaved(playground, "Save the study as CSV")).toContain(headline);
  expect(await textSaved(playground, "Save the study as SVG")).toContain("far smaller");
});

test("a question's verdict has its run's warning", async ({ playground, page }) => {
  const setup = ["```setup", `scene: ${JSON.stringify(grain)}`, "```"];
  const question = ["```question", "ask: Flow?", "measure: last(right.flow)", "until: 0.05", "tolerance: 10%", "```"];
  await playground.openPaused(`#lesson=${pack(["# Grain", "## One", ...setup, ...question].join("\n"))}`);
  await playground.type("Your answer", 0.7);
  await expect(page.getByRole("group", { name: "Question" }).getByRole("status")).toContainText(headline);
});

test("the page grades the grid without an alarm, and offers a finer one", async ({ playground, page }) => {
  const post = { ...disc([0.5, 0.5]), anchor: "all" };
  await playground.openPaused(linkTo({ ...channel, fluid: { density: 1, viscosity: 1e-7 }, bodies: [post] }));
  await expect(playground.button("Resolved")).toBeVisible();
  await playground.step(30);
  await playground.press("Not resolved");
  await expect(page.getByRole("group", { name: "Not resolved" })).toContainText("The grid, not the viscosity");
  await expect(page.getByRole("complementary").getByRole("alert")).toBeHidden();
  await playground.press("Use a finer grid, 36 × 18");
  await playground.expectScene(({ box }) => box?.cells).toEqual([36, 18]);
});
