import { readFileSync } from "node:fs";
import { observeCanvasText } from "./observer";
import { disc, expect, explicitDisc, linkTo, test } from "./playground";

const resultsIn = (page) => page.getByRole("region", { name: "Study's results" });
const textSaved = async (playground, button) => readFileSync((await playground.saved(button)).path, "utf8");

test("one click refines the manufactured flow, and finds its third order", async ({ playground, page }) => {
  await playground.openPaused("#preset=manufactured-flow");
  await page.getByRole("radio", { name: "Error" }).check();
  await playground.step(2);
  await expect(page.locator(".legend-text")).toContainText("Velocity error");
  await expect(page.getByRole("region", { name: "L² error" })).toContainText(/velocity \d\.\d+e-4/);

  await playground.press("Study");
  const results = resultsIn(page);
  await expect(results.getByRole("progressbar")).toBeVisible();
  // The picture's own run goes on meanwhile.
  await playground.step(2);
  await expect(results).toHaveAttribute("aria-busy", "false", { timeout: 120_000 });
  const [, order] = /Order (\d\.\d\d)\./.exec(await results.getByRole("list", { name: "Findings" }).textContent());
  expect(Math.abs(Number(order) - 3)).toBeLessThan(0.2);

  const rows = (await textSaved(playground, "Save the study as CSV")).trim().split("\n");
  expect(rows.map((row) => row.split(",")[0])).toEqual(["cell", "0.125", "0.0625", "0.03125"]);
  expect(Number(rows[3].split(",")[3]).toFixed(2)).toBe(order);
  expect(await textSaved(playground, "Save the study as SVG")).toContain(`>${order}</text>`);

  await results.getByRole("button", { name: /^8×8 cells/ }).click();
  await playground.expectScene(({ box }) => box?.cells).toEqual([8, 8]);
  await expect(page).toHaveURL(/study=refine.*coarsen=0/);
  await expect(playground.button("Run the study")).toBeHidden();
});

test("a map of two keys marks the runs that fail, and a click opens one", async ({ playground, page }) => {
  await playground.openPaused(linkTo(explicitDisc, "&study=sweep&vary=stiffness=1;1000&measure=stable&until=1e5"));
  const results = resultsIn(page);
  await expect(results).toContainText(/2 runs to go, roughly \d+ h/);
  await playground.press("Run the study", "Cancel");
  await expect.poll(() => page.workers().length).toBe(1);

  await playground.type("Until time", 0.2);
  await playground.choose("And, for a map", "Time step");
  await playground.type("Values of Time step", "0.01, 0.02, -1");
  await expect(results).toContainText("4 runs to go");
  await playground.press("Run the study");
  const outcomes = () =>
    page.locator(".study-run").evaluateAll((runs) => runs.map((run) => /: (\w+)/.exec(run.ariaLabel)[1]));
  const expected = ["stable", "stable", "failed", "diverged", "diverged", "failed"];
  await expect.poll(outcomes).toEqual(expected);

  const point = results.getByRole("button", { name: "Stiffness ratio 1000, Time step 0.02: diverged" });
  await point.click();
  await playground.expectScene(({ timeStep, bodies }) => [timeStep, bodies[0]?.shearModulus]).toEqual([0.02, 1000]);
  await expect(point).toHaveAttribute("aria-current", "true");
  await playground.press("Play");
  await expect(page.locator(".stopped")).toContainText("diverged");

  await expect.poll(() => playground.sceneInAddress().timeStep).toBe(0.02);
  await page.reload();
  await expect.poll(outcomes).toEqual(expected);
});

test("a study outlives a double click, follows its settings, stays as it is when a run is opened, and is exported", async ({
  playground,
  page,
}) => {
  // Ratios that share no round factor, so that the runs cannot be told again from one of them without rounding.
  const bodies = [disc([0.3, 0.5]), { ...disc([0.7, 0.5]), shearModulus: 37 }];
  const settings = "&study=sweep&vary=stiffness=3;70|reynolds=7;30&measure=last(body0.x),last(body1.y)&until=1e5";
  await page.addInitScript(observeCanvasText);
  await playground.openPaused(linkTo({ ...explicitDisc, bodies, method: {} }, settings));
  const results = resultsIn(page);
  // The button that takes its place ends where it does.
  const { width } = await playground.button("Run the study").boundingBox();
  await playground.button("Run the study").dblclick({ position: { x: width - 10, y: 10 } });
  await expect(playground.button("Cancel")).toBeVisible();

  await playground.type("Until time", 0.02);
  const run = (name) => results.getByRole("button", { name: new RegExp(`^Stiffness ratio ${name}: 0\\.\\d`) });
  await run("70, Reynolds number 30").waitFor();
  await expect(results).toHaveAttribute("aria-busy", "false");
  await run("3, Reynolds number 7").click();
  await playground.choose("Measure to plot", "last(body1.y)");
  await expect(page).toHaveURL(/plots=study\.1&.*until=0\.02&/);
  await playground.choose("Take its", "max");
  await expect(results.getByRole("option").first()).toHaveText("max(body0.x)");
  await expect(playground.button("Run the study")).toBeHidden();

  await playground.type("Until time", 0.03);
  await expect(results).toContainText("before your change");
  await run("70, Reynolds number 7").click();
  await expect(playground.field("Until time")).toHaveValue("0.03");

  await playground.press("Share", "Figure for slides");
  await expect.poll(() => playground.textOn("Preview of the figure")).toMatch(/Sweep.*last\(body1\.y\)/);
});
