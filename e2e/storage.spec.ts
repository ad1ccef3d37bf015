import { readFileSync } from "node:fs";
import { channel, disc, expect, linkTo, path, Playground, tank, test } from "./playground";

const title = (playground) => playground.expectScene((scene) => scene.title);
const stroke = path([1, 0.5], [1.15, 0.5]);

/** Hands the page text or a file, as a drop or a paste does. */
function transfer(page, kind, { text, bytes }) {
  return page.evaluate(
    ([type, string, numbers]) => {
      const data = new DataTransfer();
      if (numbers) data.items.add(new File([new Uint8Array(numbers)], "lecture.json"));
      else data.setData("text/plain", string);
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      document.body.dispatchEvent(type === "drop" ? new DragEvent(type, options) : new ClipboardEvent(type, options));
    },
    [kind, text, bytes && [...bytes]],
  );
}

test("a scene is saved as a file, and opened by picker, drop and paste", async ({ playground, page }) => {
  await playground.openPaused(linkTo(tank));
  await playground.draw("Disc", stroke);
  const drawn = await playground.scene();
  const [download] = await Promise.all([page.waitForEvent("download"), playground.press("Menu", "Save as a file")]);
  expect(download.suggestedFilename()).toBe("still-tank.json");

  const utf16 = Buffer.from(`\ufeff// Notes\r\n${JSON.stringify({ ...channel, title: "Café" })}`, "utf16le");
  await transfer(page, "drop", { bytes: utf16 });
  await title(playground).toBe("Café");
  const markup = '<img src=x onerror="throw 1">';
  await transfer(page, "paste", { text: JSON.stringify({ ...tank, title: markup, description: markup }) });
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup);
  await expect(page.locator(".description")).toHaveText(markup);
  await transfer(page, "paste", { text: `See ${new URL(page.url()).origin}/${linkTo(channel)}.` });
  await title(playground).toBe(channel.title);

  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), playground.press("Menu", "Open a file")]);
  await chooser.setFiles(await download.path());
  await playground.expectScene((scene) => scene).toEqual(drawn);
});

test("a bad file or link gets a message that names the key, and the scene on screen stays", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo(tank));
  const misspelt = JSON.stringify({ ...tank, fluid: { density: 1, viscosty: 1 } }, null, 1);
  await transfer(page, "drop", { bytes: Buffer.from(misspelt) });
  await expect(playground.error()).toContainText(/lecture\.json.*fluid\.viscosty \(line \d+\).*viscosity/);
  const badLinks = [
    ["#preset=leaflet-in-channel&bodies.0.density=-5", /bodies\.0\.density/],
    [linkTo(channel).slice(0, -30), /cut|truncated|incomplete/i],
    ["#preset=leaflet-in-channel&sides.right.type=wall", /closed box/],
  ];
  for (const [link, message] of badLinks) {
    await page.goto(`./${link}`);
    await expect(playground.error()).toContainText(message);
  }
  expect(await playground.observed("starts")).toBe(1);

  // A first visit through a bad link still shows something.
  await page.reload();
  await playground.shown();
  await expect(playground.error()).toContainText("closed box");
});

test("overrides, back, forward and a link pasted into the open tab all work", async ({ playground, page }) => {
  await playground.openPaused(linkTo(tank));
  await playground.draw("Disc", stroke);
  await expect.poll(() => playground.sceneInAddress().bodies.length).toBe(1);
  const drawn = await playground.scene();

  const variant = "#preset=leaflet-in-channel&fluid.viscosity=0.002&bodies.0.density=5";
  await page.goto(`./${variant}`);
  await playground.expectScene((scene) => [scene.fluid?.viscosity, scene.bodies[0]?.density]).toEqual([0.002, 5]);
  expect(page.url()).toContain(variant);
  await playground.press("Menu", "New channel");
  await title(playground).toBe("My channel");

  await page.goBack();
  await title(playground).toBe("Leaflet in a channel");
  await page.goBack();
  await playground.expectScene((scene) => scene).toEqual(drawn);
  await page.goForward();
  await playground.expectScene((scene) => scene.bodies[0]?.density).toBe(5);
});

test("a drawing survives a reload, a crash, and a link that is opened over it", async ({
  playground,
  page,
  context,
}) => {
  await playground.openPaused(linkTo(tank));
  await playground.draw("Disc", stroke);
  await page.reload();
  await playground.shown();
  await playground.draw("Disc", path([0.4, 0.5], [0.55, 0.5]));
  const drawn = await playground.scene();
  expect(drawn.bodies).toHaveLength(2);
  await expect.poll(() => playground.sceneInAddress()).toEqual(drawn);

  const next = await Playground.on(await context.newPage());
  await next.openPaused("");
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void session.send("Page.crash").catch(() => {})]);
  await next.page.reload();
  await next.shown();
  expect(await next.scene()).toEqual(drawn);

  await next.open(linkTo(channel));
  await title(next).toBe(channel.title);
  await next.draw("Disc", stroke);
  await next.press("Menu", "My drawings");
  await expect(next.page.locator(".saved")).toHaveText([/Small channel/, /Still tank/]);
  await next.page.locator(".saved").last().click();
  await next.expectScene((scene) => scene).toEqual(drawn);
});

test("two tabs on one drawing do not overwrite each other", async ({ playground, context }) => {
  await playground.openPaused(linkTo({ ...tank, bodies: [disc([1, 0.5])] }));
  const setDensity = async (tab, density) => {
    await tab.type("Density ratio", density);
    await expect.poll(() => tab.sceneInAddress().bodies[0].density).toBe(density);
  };
  await setDensity(playground, 2);
  const other = await Playground.on(await context.newPage());
  await other.openPaused("");
  await setDensity(other, 3);
  await setDensity(playground, 4);
  const storedDensities = async () =>
    (await playground.page.evaluate(() => Object.values(localStorage)))
      .filter((text) => text.startsWith("{"))
      .map((text) => JSON.parse(text).scene.bodies[0].density)
      .sort();
  expect(await storedDensities()).toEqual([3, 4]);

  // The other tab saves over the first one's drawing, which is then left only in its address.
  await other.press("Menu", "My drawings");
  await other.page.locator(".saved").first().click();
  await setDensity(other, 5);
  await playground.page.reload();
  await playground.expectScene(({ bodies }) => bodies[0]?.density).toBe(4);
  expect(await storedDensities()).toEqual([3, 4, 5]);
});

test("a version 1 autosave still opens, and damaged or newer ones are left alone", async ({ playground, page }) => {
  const frozen = JSON.parse(readFileSync(new URL("fixtures/autosave-v1.json", import.meta.url), "utf8"));
  const foreign = { "fsi-playground:drawing:torn": '{"version":1,"sce', "fsi-playground:drawing:new": '{"version":2}' };
  await page.addInitScript((items) => Object.assign(localStorage, items), { ...frozen, ...foreign });
  await playground.openPaused("");
  expect(await playground.scene()).toMatchObject({ title: "Kept since version 1", bodies: [{ shearModulus: 600 }] });
  await expect(page.getByRole("radio", { name: "Pressure" })).toBeChecked();
  await playground.press("Menu", "My drawings");
  await expect(page.locator(".saved")).toHaveCount(1);
  expect(await page.evaluate(() => ({ ...localStorage }))).toMatchObject(foreign);
});

const storageFaults = {
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Access is denied for this document.", "SecurityError");
      },
    });
  },
  full: () => {
    for (let size = 2 ** 22, key = 0; size >= 1; key++) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  },
};

for (const [fault, cause] of Object.entries(storageFaults)) {
  test(`with storage ${fault}, the page says so and keeps the drawing while it is open`, async ({
    playground,
    page,
  }) => {
    await page.addInitScript(cause);
    await playground.openPaused(linkTo(tank));
    await playground.draw("Disc", stroke);
    await expect(playground.hint()).toContainText("no autosave");
    await playground.press("Menu", "New channel", "Menu", "My drawings");
    await page.locator(".saved").click();
    await playground.expectScene((scene) => [scene.title, scene.bodies.length]).toEqual([tank.title, 1]);
  });
}

test("what is being typed is saved by Ctrl+S and outlives a reload, even once storage is full", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo(tank));
  await playground.field("Gravity").fill("3");
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).gravity).toEqual([0, -3]);

  async function describe(text) {
    await page.getByText("Title and description").click();
    await playground.field("Description").fill(text);
  }
  await describe("Still water");
  await page.reload();
  await expect(page.locator(".description")).toHaveText("Still water");

  await page.evaluate(storageFaults.full);
  await describe("Still water runs deep");
  await expect.poll(() => playground.sceneInAddress().description).toContain("deep");
  await page.reload();
  await expect(page.locator(".description")).toHaveText("Still water runs deep");
  await playground.press("Menu", "My drawings");
  await expect(page.locator(".saved")).toHaveCount(2);
});
