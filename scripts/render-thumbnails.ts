// Runs presets in the built page and saves the gallery's thumbnails. Name presets to render only those.
import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { chromium, type Page } from "@playwright/test";
import { thumbnailPath, thumbnailSize } from "../app/gallery/thumbnails";
import { findChromium } from "../solver/backends/webgpu/chromium";
import { serveSite } from "../solver/cli/serve";
import { type PresetName, presetNames, presets } from "../solver/presets";

/** The time that shows a preset best, where that is not the end of its duration. */
const moments: Partial<Record<PresetName, number>> = {
  "flags-in-a-stream": 5,
  eel: 3.3,
  "heart-valve": 2.7,
  "magnus-rotor": 2,
  "manufactured-flow": 0.2,
  "disc-in-cavity": 4,
  "falling-and-rising-discs": 2,
  "rubber-band": 0.1,
  "two-leaflet-valve": 1.5,
  "draft-kiss-tumble": 3.5,
  "many-soft-discs": 5,
  "cell-in-constriction": 1.9,
  "reeds-in-waves": 2.4,
  "disc-under-pressure": 0.5,
  "squeezed-disc": 0.02,
  "resistive-valve": 1.5,
  "viscous-and-elastic-discs": 0.7,
  "driven-cavity-100": 5,
  "driven-cavity-1000": 20,
  "settling-disc": 0.25,
  "fixed-cylinder": 2.5,
  "turek-hron-flag": 8,
  "wang-leaflet": 0.25,
  "stretched-annulus": 0.1,
  "oscillating-disc": 0.25,
  "sagging-leaflet": 0.5,
  "exponential-bar": 0.9,
};

/** Link parameters for presets whose own view says little at this size. */
const views: Partial<Record<PresetName, string>> = {
  "scallop-and-wave": "show=streamlines&range=0.6",
  "magnus-rotor": "range=1.2",
  "manufactured-flow": "show=streamlines",
  "disc-in-cavity": "show=streamlines&range=0.6",
  "disc-under-pressure": "show=arrows&range=0.05",
  "squeezed-disc": "show=arrows&range=0.5",
  "porous-wall": "show=arrows",
  "driven-cavity-100": "show=streamlines&range=0.6",
  "driven-cavity-1000": "show=streamlines&range=0.6",
  "settling-disc": "show=streamlines&range=1.5",
  "fixed-cylinder": "field=speed&show=streamlines&range=0.4",
  "fibre-ring": "range=0.3",
  "stretched-annulus": "show=streamlines",
  "sagging-leaflet": "show=streamlines&range=0.05",
  "exponential-bar": "show=streamlines",
};

/** A longer box is cut down to this shape, around its first body. */
const longest = 2.5;

/** Runs in the page: puts a screenshot on the page's colour, in the thumbnail's size. */
async function toWebp({ png, width, height }: { png: number[]; width: number; height: number }): Promise<string> {
  const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = canvas.getContext("2d")!;
  pen.fillStyle = getComputedStyle(document.body).backgroundColor;
  pen.fillRect(0, 0, width, height);
  const fit = Math.min((width - 16) / image.width, (height - 16) / image.height);
  pen.imageSmoothingQuality = "high";
  pen.translate(width / 2, height / 2);
  pen.scale(fit, fit);
  pen.drawImage(image, -image.width / 2, -image.height / 2);
  return canvas.toDataURL("image/webp", 0.7).split(",")[1];
}

async function boxOnScreen(page: Page, { scene }: (typeof presets)[PresetName]) {
  const picture = page.locator(".picture");
  const origin = (await picture.boundingBox())!;
  const [left, bottom, right, top] = (await picture.getAttribute("data-corners"))!.split(" ").map(Number);
  const width = Math.min(right - left, longest * (bottom - top));
  const [body] = scene.bodies ?? [];
  const focus = (body?.shape === "leaflet" ? body.path[0][0] / scene.box.size[0] : 0) * (right - left);
  const shift = Math.max(0, Math.min(right - left - width, focus - width / 2));
  return { x: origin.x + left + shift - 2, y: origin.y + top - 2, width: width + 4, height: bottom - top + 4 };
}

async function render(page: Page, url: string, name: PresetName) {
  const preset = presets[name];
  const aspect = preset.scene.box.size[0] / preset.scene.box.size[1];
  // Without a GPU, drawing the frames on the way would take longer than solving them.
  await page.setViewportSize({ width: 200, height: 150 });
  await page.goto("about:blank");
  await page.goto(`${url}#preset=${name}&mode=embed&plots=none&sliders=none&meshes=off&${views[name] ?? ""}`);
  await page.waitForFunction(
    (time) => {
      const hasArrived = parseFloat(document.querySelector(".clock")?.textContent.slice(4) ?? "") >= time;
      if (hasArrived) document.querySelector<HTMLElement>("[aria-label=Pause]")!.click();
      return hasArrived;
    },
    moments[name] ?? preset.duration,
    { timeout: 1_800_000 },
  );
  await page.setViewportSize({ width: Math.round(200 + 300 * aspect), height: 450 });
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`:root[data-theme=${colorScheme}]`).waitFor();
    for (let frame = 0; frame < 10; frame++) await page.evaluate("new Promise(requestAnimationFrame)");
    const png = [...(await page.screenshot({ clip: await boxOnScreen(page, preset) }))];
    const webp = await page.evaluate(toWebp, { png, ...thumbnailSize });
    writeFileSync(`public/${thumbnailPath(name, colorScheme)}`, webp, "base64");
  }
}

const asked = process.argv.slice(2);
const { url, server } = await serveSite(pathToFileURL(`${process.env.E2E_SITE ?? "dist/site"}/`), 0);
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--enable-unsafe-swiftshader"] });
try {
  mkdirSync("public/thumbnails", { recursive: true });
  const page = await browser.newPage({ serviceWorkers: "block" });
  for (const name of presetNames.filter((preset) => asked.length === 0 || asked.includes(preset))) {
    await render(page, url, name);
    console.log(name);
  }
} finally {
  await browser.close();
  server.close();
}
