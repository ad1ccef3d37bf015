import { once } from "node:events";
import { createServer } from "node:http";
import readQr from "jsqr";
import { presetNames, presets } from "../solver/presets";
import { channel, disc, expect, linkTo, test } from "./playground";

const scene = { ...channel, title: 'A "title" <b>with</b> marks', bodies: [disc([0.5, 0.5])] };

async function listen(respond) {
  const server = createServer(respond).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

test("the QR code on screen reads as the link, which keeps the view", async ({ playground, page }) => {
  await playground.openPaused(linkTo(scene, "&field=pressure&show=streamlines&plots=energy&lens=0.5,0.6"));
  await playground.press("Share");
  const link = await playground.field("Link").inputValue();
  expect(link).toMatch(/field=pressure&show=streamlines&plots=energy&lens=0.5,0.6/);
  await playground.press("QR code");
  const screenshot = await page.getByRole("img", { name: "QR code" }).screenshot();
  const grey = await page.evaluate(
    async (png) => {
      const pen = new OffscreenCanvas(400, 400).getContext("2d");
      pen.drawImage(await createImageBitmap(new Blob([new Uint8Array(png)])), 0, 0, 400, 400);
      return btoa(Array.from(pen.getImageData(0, 0, 400, 400).data, (byte) => String.fromCharCode(byte)).join(""));
    },
    [...screenshot],
  );
  expect(readQr(new Uint8ClampedArray(Buffer.from(grey, "base64")), 400, 400).data).toBe(link);
});

test("the snippet runs in another site's page, with only the chosen sliders", async ({ playground, page }) => {
  await playground.open(linkTo(scene));
  await playground.press("Share", "Embed in a page");
  await page.getByRole("checkbox", { name: "Density ratio" }).check();
  await page.getByRole("checkbox", { name: "Reynolds number" }).uncheck();
  const snippet = await playground.field("Snippet").inputValue();
  const course = await listen((_, response) => response.setHeader("content-type", "text/html").end(snippet));
  try {
    await page.goto(course.origin);
    await expect(page.locator("iframe")).toHaveAttribute("title", scene.title);
    const embed = page.frameLocator("iframe");
    await expect(embed.locator(".clock")).toHaveText(/[1-9]/);
    await expect(embed.getByRole("slider")).toHaveCount(2);
    await expect(embed.getByRole("button", { name: "Gallery" })).toBeHidden();
    await embed.getByRole("textbox", { name: "Density ratio" }).fill("7");
    await page.keyboard.press("Enter");

    const opened = page.waitForEvent("popup");
    await embed.getByRole("button", { name: "Open in FSI Playground" }).click();
    await expect((await opened).getByRole("heading", { level: 1 })).toHaveText(scene.title);
    await expect((await opened).getByRole("textbox", { name: "Density ratio" })).toHaveValue("7");
  } finally {
    course.close();
  }
});

test("the gallery has a thumbnail of every preset in both themes, and opens one", async ({ playground, page }) => {
  await playground.openPaused(linkTo(channel));
  await playground.press("Gallery");
  const thumbnails = page.getByRole("dialog").locator("img");
  await expect(thumbnails).toHaveCount(presetNames.length);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await expect(thumbnails.first()).toHaveAttribute("src", new RegExp(colorScheme));
    await thumbnails.evaluateAll((images) =>
      Promise.all(images.map((image) => Object.assign(image, { loading: "eager" }).decode())),
    );
  }
  await page.getByRole("button", { name: "Rubber band" }).click();
  await playground.expectScene(({ title }) => title).toBe(presets["rubber-band"].scene.title);
});

test("the benchmark view times this device and gives a table to copy", async ({ playground, page }) => {
  await playground.open(linkTo(channel, "&benchmark=1"));
  await playground.press("Run");
  await expect(page.getByRole("row", { name: "Cavity disc 32×32" }).getByRole("cell").last()).toHaveText(/\d/);
  await playground.press("Stop");
  await expect(playground.field("Result")).toHaveValue(/\| Cavity disc \| 32×32 \| \d+ \| [\d.]+ \| [\d.]+ \|/);
  await playground.press("Close");
  await playground.runFor(0.1);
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
    const host = await listen(async (request, response) => {
      if (!request.url.startsWith(path)) return response.writeHead(404).end();
      const file = await fetch(baseURL + request.url.slice(path.length));
      response.writeHead(file.status, {
        "content-type": file.headers.get("content-type") ?? "",
        "cache-control": "no-store",
      });
      response.end(Buffer.from(await file.arrayBuffer()));
    });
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
    await playground.press("Gallery");
    await page
      .getByRole("dialog")
      .locator("img")
      .first()
      .evaluate((image) => image.decode());
    await playground.press("Close", "Lessons");
    await page.getByRole("dialog").getByRole("listitem").first().click();
    await expect(page.locator(".lesson .katex").first()).toBeVisible();
    await page.evaluate(() => document.fonts.ready);
    expect(failed).toEqual([]);
    expect(asked.filter((url) => !url.startsWith(host.origin + path))).toEqual([]);
  });
});
