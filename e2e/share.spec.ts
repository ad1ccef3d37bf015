import readQr from "jsqr";
import { presetNames, presets } from "../solver/presets";
import { listen } from "./hosts";
import { channel, disc, expect, linkTo, test } from "./playground";

const scene = { ...channel, title: 'A "title" <b>with</b> marks', bodies: [disc([0.5, 0.5])] };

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

test("wherever a link is made, it says that it works only here, until a public address is given", async ({
  playground,
  page,
}) => {
  const site = "https://example.org/fluids/";
  const note = () => page.locator(".link-reach:visible");
  await playground.openPaused("#preset=rubber-band");
  for (const buttons of [["Share", "QR code"], ["Share", "Embed in a page"], ["Share"]]) {
    await page.keyboard.press("Escape");
    await playground.press(...buttons);
    await expect(note()).toContainText("works only on this computer");
  }
  await note().locator("summary").click();
  await expect(note()).toContainText(/Save as a web page.*--host.*GitHub Pages/);
  await playground.type("Public address for links", "my course");
  await expect(note().getByRole("alert")).toContainText("not a web address");
  await expect(playground.field("Public address for links")).toHaveValue("my course");
  await playground.type("Public address for links", "example.org/fluids/#preset=other");
  await expect(playground.field("Link")).toHaveValue(`${site}#preset=rubber-band`);

  await page.reload();
  await playground.press("Share", "Embed in a page");
  await expect(playground.field("Snippet")).toHaveValue(new RegExp(`src="${site}#preset=rubber-band&amp;mode=embed"`));
  await note().getByText("Links lead to example.org").click();
  await playground.type("Public address for links", "");
  await expect(note()).toContainText("works only on this computer");
});

test("the snippet runs in another site's page, with only the chosen sliders", async ({ playground, page }) => {
  await playground.open(linkTo(scene));
  await playground.press("Share", "Embed in a page");
  await page.getByRole("checkbox", { name: "Density ratio" }).check();
  await page.getByRole("checkbox", { name: "Reynolds number" }).uncheck();
  const snippet = await playground.field("Snippet").inputValue();
  // Some course systems add a sandbox, which the page that is opened from the embed inherits.
  const framed = snippet.replace("<iframe", '<iframe sandbox="allow-scripts allow-same-origin allow-popups"');
  const course = await listen((_, response) => response.setHeader("content-type", "text/html").end(framed));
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
