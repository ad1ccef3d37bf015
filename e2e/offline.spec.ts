import { copyFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { withFirefox } from "./firefox";
import { mirror } from "./hosts";
import { channel, disc, expect, linkTo, Playground, test } from "./playground";

const title = '</title></script><img src=x onerror="throw 1"> $& Café';
const scene = { ...channel, title, bodies: [{ ...disc([0.5, 0.5]), pins: [[0.5, 0.5]] }] };

async function saveAsWebPage(playground, file) {
  copyFileSync((await playground.saved("Share", "Save as a web page")).path, file);
  return pathToFileURL(file).href;
}

/** Between them they need pictures, fonts and code that the first load leaves out. */
async function visitGalleryAndLesson(playground) {
  const { page } = playground;
  await playground.press("Gallery");
  await page
    .getByRole("dialog")
    .locator("img")
    .first()
    .evaluate((image) => image.decode());
  await playground.press("Close", "Lessons");
  await page.getByRole("dialog").getByRole("listitem").first().click();
  await expect(page.locator(".lesson .katex").first()).toBeVisible();
}

test("a saved web page runs from the disk with no network, and can save itself again", async ({
  playground,
  page,
  context,
}, testInfo) => {
  await playground.open(linkTo(scene, "&field=pressure&plots=energy&compare=one-field"));
  const original = await playground.sceneInAddress();
  const address = await saveAsWebPage(playground, testInfo.outputPath("first.html"));

  // The served page may yet fetch parts of its own.
  await page.goto("about:blank");
  const asked = [];
  await context.setOffline(true);
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url()));
  await playground.open(address);
  await playground.runFor(0.1);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
  await expect(page.locator(".legend-text")).toHaveText([/^Pressure/, /^Pressure/]);
  await expect(page.getByRole("listitem").filter({ hasText: "B kinetic" })).toHaveText(/[1-9]/);
  await playground.press("Close the method lab");
  await playground.expectScene((running) => running.bodies).toEqual(original.bodies);
  await playground.press("Share");
  await expect(page.locator(".link-reach")).toContainText("leads to a file");
  await playground.press("Share");
  await visitGalleryAndLesson(playground);

  const second = await saveAsWebPage(playground, testInfo.outputPath("second.html"));
  await playground.open(second);
  await expect(page.getByRole("region", { name: "Lesson" })).toContainText("Step 1 of");
  await playground.runFor(0.05);
  expect(asked).toEqual([address, second]);
});

test("a saved web page runs from the disk in firefox-esr", async ({ playground }, testInfo) => {
  await playground.openPaused(linkTo(scene));
  const address = await saveAsWebPage(playground, testInfo.outputPath("scene.html"));
  await withFirefox(async (page) => {
    await page.goto(address);
    await page.waitForFunction(() => window.observed.time > 0.1 && /Speed from/.test(document.body.textContent));
    expect(await page.evaluate(() => window.observed.scene)).toEqual(await playground.scene());
    expect(await page.$eval("h1", ({ textContent }) => textContent)).toBe(title);
  });
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit to a sub-path all of it works offline, and no other host is asked", async ({
    playground,
    page,
    context,
    baseURL,
  }) => {
    const path = "/~teacher/fluids%20101/";
    const host = await mirror(baseURL, path);
    const [asked, failed] = [[], []];
    context.on("request", (request) => asked.push(request.url()));
    context.on("requestfailed", (request) => !request.url().endsWith("sw.js") && failed.push(request.url()));
    try {
      await playground.openPaused(host.origin + path + linkTo(channel));
      await page.waitForFunction(() => navigator.serviceWorker.controller);
    } finally {
      host.close();
    }

    await playground.open(`${host.origin}${path}?from=mail#preset=rubber-band&plots=energy&show=dye`);
    await playground.press("Play");
    await playground.runFor(0.1);
    await expect(page.locator(".chart canvas")).toBeVisible();
    await visitGalleryAndLesson(playground);
    await page.evaluate(() => document.fonts.ready);
    expect((await playground.saved("Share", "Save as a web page")).name).toMatch(/\.html$/);
    expect(failed).toEqual([]);
    expect(asked.filter((url) => !url.startsWith(host.origin + path) && !url.startsWith("blob:"))).toEqual([]);
  });

  test("from its second visit a static host runs a large scene on threads, with the same results", async ({
    playground,
    page,
    baseURL,
  }) => {
    const host = await mirror(baseURL, "/");
    const link = linkTo({ ...scene, box: { size: [2, 1], cells: [96, 48] } });
    async function visit(query) {
      await playground.openPaused(`${host.origin}/?${query}${link}`);
      const isIsolated = await page.evaluate(() => crossOriginIsolated);
      if (isIsolated) await expect.poll(() => page.workers().length).toBeGreaterThan(1);
      return { isIsolated, report: await playground.step(6) };
    }
    try {
      const first = await visit("first");
      expect(page.workers()).toHaveLength(1);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const second = await visit("second");
      expect([first.isIsolated, second.isIsolated]).toEqual([false, true]);
      expect(second.report).toEqual(first.report);
      expect((await visit("plain")).isIsolated).toBe(false);
    } finally {
      host.close();
    }
  });

  test("an update reloads only the tab that accepts it, and a presenting one can still load its parts", async ({
    playground,
    page,
    context,
    baseURL,
  }) => {
    // In the new version the plots' file has another name, and the old one is gone from the host.
    let isUpdated = false;
    const host = await mirror(baseURL, "/", {
      name: (name) => (isUpdated ? name.replace(/(new-)?drawer-/, (_, isNew) => (isNew ? "drawer-" : "gone-")) : name),
      content: (name, content) =>
        isUpdated && name === "sw.js" ? `${content}`.replace("drawer-", "new-drawer-") : content,
    });
    try {
      await playground.openPaused(`${host.origin}/${linkTo(channel)}`);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const hall = await Playground.on(await context.newPage());
      await hall.page.addInitScript(() => {
        const { register } = ServiceWorkerContainer.prototype;
        navigator.serviceWorker.register = (...settings) =>
          register.apply(navigator.serviceWorker, settings).finally(() => (window.isListening = true));
        navigator.serviceWorker.addEventListener("controllerchange", () => (window.hasNewWorker = true));
      });
      await hall.openPaused(`${host.origin}/${linkTo(channel, "&mode=present")}`);
      await hall.step(2);
      await hall.page.waitForFunction(() => window.isListening);

      isUpdated = true;
      await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
      await page.waitForFunction(() => document.querySelector('.hint [aria-label="Reload"]'));
      await expect(hall.hint()).toBeHidden();
      await Promise.all([page.waitForEvent("load"), playground.button("Reload").dispatchEvent("click")]);
      await playground.shown();

      await hall.page.waitForFunction(() => window.hasNewWorker);
      await hall.press("Plots");
      await hall.page.getByRole("checkbox", { name: "Energy" }).check();
      await expect(hall.page.locator(".chart canvas")).toBeVisible();
      expect(await hall.observed("time")).toBeCloseTo(2 * channel.timeStep);
    } finally {
      host.close();
    }
  });
});

test("Try again fetches a part of the page that failed to load, and keeps the scene", async ({
  playground,
  page,
  context,
}) => {
  await playground.openPaused(linkTo(channel));
  await playground.draw("Disc", [[1, 0.5]]);
  await context.setOffline(true);
  await playground.press("Plots");
  await page.getByRole("checkbox", { name: "Energy" }).check();
  await expect(playground.error()).toContainText("could not be fetched");
  await page.keyboard.press("Escape");
  await playground.press("Try again");
  await expect(playground.error()).toContainText("could not be fetched");

  await context.setOffline(false);
  await playground.press("Try again");
  await expect(page.locator(".chart canvas")).toBeVisible();
  await playground.expectScene(({ bodies }) => bodies.length).toBe(1);
  await expect(playground.error()).toBeHidden();
});

test("Start again fetches a part of the solver that failed to load", async ({ playground, page, context }) => {
  await context.route(/\/stepper-[^/]*\.js$/, (route) => route.abort());
  await page.goto(`./${linkTo({ ...channel, method: { coupling: "one-field" } })}`);
  await expect(page.locator(".stopped")).toContainText("The solver failed");
  await context.unrouteAll();
  await playground.press("Start again");
  await expect(page.locator(".clock")).toHaveText(/t = 0\.[1-9]|t = [1-9]/);
});
