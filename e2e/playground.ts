import { test as base, expect, type Page } from "@playwright/test";
import { presets } from "../solver/presets";
import { readLink, writeLink } from "../solver/scene/link";
import { readScene } from "../solver/scene/read";
import { observeWorkers } from "./observer";

export { expect };

export const linkTo = (scene, parameters = "") => writeLink({ scene: readScene(scene) }, presets) + parameters;

/** Small scenes, which keep the tests quick on a software adapter. */
export const channel = {
  version: 1,
  title: "Small channel",
  box: { size: [2, 1], cells: [24, 12] },
  sides: { left: { type: "inflow", speed: 1 }, right: { type: "open" } },
  fluid: { density: 1, viscosity: 0.02 },
  timeStep: 0.025,
};
export const tank = {
  version: 1,
  title: "Still tank",
  box: { size: [2, 1], cells: [32, 16] },
  fluid: { density: 1, viscosity: 0.02 },
  reference: { speed: 1 },
  timeStep: 0.02,
};
/** A pulsing inflow that has no way but through a body. */
export const blocked = {
  ...channel,
  sides: { ...channel.sides, left: { ...channel.sides.left, period: 1 } },
  bodies: [
    {
      name: "Gate",
      shape: "leaflet",
      path: [
        [1, 0],
        [1, 1],
      ],
      thickness: 0.05,
      anchor: "all",
      density: 1,
      shearModulus: 10,
    },
  ],
};
export const disc = (center, radius = 0.15) => ({ shape: "disc", center, radius, density: 1, shearModulus: 10 });

/** It diverges within a few steps. */
export const explicitDisc = {
  version: 1,
  box: { size: [1, 1], cells: [10, 10] },
  fluid: { density: 1, viscosity: 0.01 },
  reference: { speed: 1 },
  timeStep: 0.01,
  bodies: [{ ...disc([0.5, 0.5], 0.25), shearModulus: 1000, stretch: [1.1, 0.9] }],
  method: { coupling: "explicit" },
};

export const path = (...points) => points;

/** The page, driven as a user drives it. Points are in the scene's units. */
export class Playground {
  readonly errors = [];

  constructor(readonly page: Page) {
    page.on("pageerror", (error) => this.errors.push(error.stack || error.message));
  }

  static async on(page: Page) {
    await page.addInitScript(observeWorkers);
    return new Playground(page);
  }

  async open(link = "") {
    await this.page.goto(/^(http|file)/.test(link) ? link : `./${link}`);
    await this.shown();
  }

  /** Opens a scene that stays at time zero, as it does for those who prefer reduced motion. */
  async openPaused(link) {
    await this.page.emulateMedia({ reducedMotion: "reduce" });
    await this.open(link);
  }

  shown = () => this.page.waitForFunction(() => window.observed.frames > 0 && document.querySelector(".pointer-sheet"));

  observed = (key) => this.page.evaluate((name) => window.observed[name], key);

  /** The scene that the solver is running. */
  scene = () => this.observed("scene");

  /** Polls something of the running scene. */
  expectScene = (read) => expect.poll(async () => read((await this.scene()) ?? { bodies: [] }));

  sceneInAddress = () => readLink(this.page.url(), presets).scene;

  report = () => this.page.evaluate(() => window.observed.reports.at(-1));

  async runFor(duration) {
    const until = (await this.observed("time")) + duration - 1e-6;
    await this.page.waitForFunction((time) => window.observed.time >= time || window.observed.stopped, until);
    expect(await this.observed("stopped")).toBeUndefined();
    return this.report();
  }

  /** Once the frames under way have arrived, no more come. */
  async expectRest() {
    await expect(async () => {
      const before = await this.observed("frames");
      await this.page.waitForTimeout(500);
      expect(await this.observed("frames")).toBe(before);
    }).toPass({ timeout: 20_000 });
  }

  /** Takes single steps, so that how far the run goes does not depend on the machine's speed. */
  async step(count) {
    const { timeStep } = await this.scene();
    const until = (await this.observed("time")) + (count - 0.5) * timeStep;
    await this.button("Single step").evaluate((button, times) => {
      for (let k = 0; k < times; k++) button.click();
    }, count);
    await this.page.waitForFunction((time) => window.observed.time >= time, until);
    return this.report();
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  /** Presses buttons, and returns the file that this saves. */
  async saved(...names) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(...names)]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }

  field = (name) => this.page.getByRole("textbox", { name, exact: true });

  async type(name, text) {
    await this.field(name).fill(String(text));
    await this.field(name).press("Enter");
  }

  choose = (name, label) => this.page.getByRole("combobox", { name, exact: true }).selectOption({ label });

  slider = (name) => this.page.getByRole("slider", { name, exact: true });

  plot = (name) => this.page.getByRole("region", { name, exact: true });

  /** A curve's entry in its plot's legend. */
  legend = (plot, label) => this.plot(plot).getByRole("listitem").filter({ hasText: label });

  /** Polls the number in that entry, which is NaN if it has none. */
  expectReading = (plot, label) =>
    expect.poll(async () => parseFloat((await this.legend(plot, label).locator("b").textContent()).replace("−", "-")));

  /** Drags the timeline to this per cent of its length, and waits for the picture. */
  async rewind(percent) {
    const frames = await this.observed("frames");
    await this.slider("Timeline").fill(`${percent}`);
    await this.page.waitForFunction((before) => window.observed.frames > before, frames);
  }

  async dropFile(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([fileName, base64]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], fileName));
        return transfer;
      },
      [name, bytes.toString("base64")],
    );
    await this.page.locator("body").dispatchEvent("drop", { dataTransfer });
  }

  hint = () => this.page.locator(".notice.hint");

  error = () => this.page.locator(".notice.error");

  async pixelOf([x, y]) {
    const picture = this.page.locator(".picture").first();
    const [left, bottom, right, top] = (await picture.getAttribute("data-corners")).split(" ").map(Number);
    const [origin, { box }] = [await picture.boundingBox(), await this.scene()];
    return [
      origin.x + left + ((right - left) * x) / box.size[0],
      origin.y + bottom + ((top - bottom) * y) / box.size[1],
    ];
  }

  async dragPixels([first, ...rest], whileHeld = async () => {}) {
    await this.page.mouse.move(...first);
    await this.page.mouse.down();
    for (const pixel of rest) await this.page.mouse.move(...pixel);
    await whileHeld();
    await this.page.mouse.up();
  }

  drag = async (points, whileHeld?) =>
    this.dragPixels(await Promise.all(points.map((point) => this.pixelOf(point))), whileHeld);

  /** Draws with a tool, and waits until the solver has the new body. */
  async draw(tool, points) {
    const { bodies } = await this.scene();
    await this.press(tool);
    await this.drag(points);
    await this.expectScene((scene) => scene.bodies.length).toBe(bodies.length + 1);
    return (await this.scene()).bodies.at(-1);
  }

  /** What is written on a canvas, given `observeCanvasText`. */
  textOn = (name) =>
    this.page.getByRole("img", { name }).evaluate(({ texts = [] }) => texts.map(({ text }) => text).join(" "));

  /** The colours on screen at these pixels. */
  async coloursAt(pixels) {
    const screenshot = (await this.page.screenshot()).toString("base64");
    return this.page.evaluate(
      async ([png, places]) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (char) => char.charCodeAt(0))]));
        const pen = new OffscreenCanvas(image.width, image.height).getContext("2d", { willReadFrequently: true });
        pen.drawImage(image, 0, 0);
        return places.map(([x, y]) => [...pen.getImageData(Math.floor(x), Math.floor(y), 1, 1).data].slice(0, 3));
      },
      [screenshot, pixels],
    );
  }

  /** Runs a function in each solver worker before the worker's own code. */
  async prepareWorkers(prelude) {
    await this.page.context().route(/\/worker-[^/]*\.js$/, async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, body: `(${prelude})();\n${await response.text()}` });
    });
  }
}

/** Every test that takes `playground` also fails on an uncaught error in the page. */
export const test = base.extend({
  playground: async ({ page }, run) => {
    const playground = await Playground.on(page);
    await run(playground);
    expect(playground.errors).toEqual([]);
  },
});
