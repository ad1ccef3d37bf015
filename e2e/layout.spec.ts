import { lessons } from "../app/lessons/content/on-disk";
import { readScene } from "../solver/scene/read";
import { boxSizes, layoutFaults } from "./layout-faults";
import { observeCanvasText } from "./observer";
import { blocked, channel, disc, expect, linkTo, test } from "./playground";

/**
 * Each screen's width and height, its mode, and the least height of a box in it. Most have no room for two 2:1 boxes
 * of that height beside the lab's controls: there the pair must reach a share, the last figure, of its full size.
 */
const screens = [
  [1280, 720, "edit", 240, 0.65],
  [1920, 1080, "present", 520, 0.82],
  [820, 1180, "edit", 250],
  [390, 844, "edit", 165, 0.63],
  [844, 390, "edit", 180, 0.66],
  [700, 450, "embed", 220, 0.72],
];

/** The height of two 2:1 boxes that have the whole screen to themselves, side by side or stacked. */
const fullPairHeight = (width, height) => Math.max(Math.min(width / 4, height), Math.min(width / 2, height / 2));

const inPixels = (size) => size.map(Math.round).join("x");

/** With LAYOUT_SHOTS naming a folder, every screen is saved there to be looked at, and its boxes' sizes are printed. */
async function expectSound(page, name, least) {
  let faults;
  const look = async () => {
    await page.evaluate(() => document.fonts.ready.then(() => new Promise(requestAnimationFrame)));
    const sizes = await page.evaluate(boxSizes);
    const small = sizes.filter(([, height]) => height < least - 0.01);
    faults = [...(await page.evaluate(layoutFaults)), ...small.map((size) => `the box is ${inPixels(size)}`)];
    expect(faults).toEqual([]);
  };
  // The layout may take a few frames to settle. What is still wrong then is reported, and the walk goes on.
  await expect(look)
    .toPass({ timeout: Number(process.env.LAYOUT_WAIT ?? 15_000), intervals: [100] })
    .catch(() => expect.soft(faults, name).toEqual([]));
  if (!process.env.LAYOUT_SHOTS) return;
  await page.screenshot({ path: `${process.env.LAYOUT_SHOTS}/${name}.png` });
  console.log(name, ...(await page.evaluate(boxSizes)).map(inPixels));
}

/** Waits until all pictures and charts are there, and painted. */
const expectPainted = (page, pictures, plots) =>
  page.waitForFunction(
    ([pictureCount, plotCount]) =>
      document.querySelectorAll(".picture:not(:has(.setting-up))").length === pictureCount &&
      document.querySelectorAll(".plot").length === plotCount &&
      [...document.querySelectorAll("canvas.overlay, .chart canvas")].every((canvas) => canvas.texts),
    [pictures, plots],
  );

for (const [width, height, mode, least, pairShare] of screens) {
  const size = `${width}x${height}`;
  test.describe(`at ${size}, in the ${mode} mode`, () => {
    test.use({ viewport: { width, height } });
    test.beforeEach(({ page }) => page.addInitScript(observeCanvasText));

    test("every lesson step has a large picture, and nothing overlaps or is cut off", async ({ playground, page }) => {
      test.setTimeout(600_000);
      await playground.openPaused(`#lesson=${lessons[0].id}&mode=${mode}`);
      for (const { id, steps } of lessons) {
        let experiment;
        for (const [index, step] of steps.entries()) {
          experiment = step.experiment ?? experiment;
          if (index > 0) await page.locator('[aria-label="Next"]').dispatchEvent("click");
          else if (id !== lessons[0].id) await page.locator('[aria-label="Next lesson"]').dispatchEvent("click");
          await page.locator(".lesson h3", { hasText: step.title }).waitFor();
          await expectPainted(page, experiment.compare ? 2 : 1, experiment.plots?.length ?? 0);
          expect((await playground.scene()).box).toEqual(readScene(experiment.scene).box);
          await expectSound(page, `${size}-${id}-${index + 1}`, least);
        }
      }
    });

    test("so have scenes with plots, a warning, a diverged scheme, the lab, sharing, all sliders", async ({
      playground,
      page,
    }) => {
      const bodies = [disc([0.4, 0.5]), { ...disc([1, 0.5]), density: 0.25, shearModulus: 2500 }];
      const scene = { ...channel, bodies };
      await playground.openPaused(linkTo(scene, `&mode=${mode}&plots=energy,position`));
      await playground.step(5);
      await expectPainted(page, 1, 2);
      await expectSound(page, `${size}-scene`, least);

      await playground.open(`#preset=falling-and-rising-discs&mode=${mode}`);
      await expectPainted(page, 1, 0);
      await expectSound(page, `${size}-upright`, least);

      await playground.open(linkTo(blocked, `&mode=${mode}`));
      await playground.expectScene(({ bodies }) => bodies[0]?.name).toBe("Gate");
      await playground.step(8);
      await expect(page.locator(".warning")).toBeInViewport({ ratio: 1 });
      await expectSound(page, `${size}-warned`, least);

      await playground.open(`#lesson=added-mass&step=3&mode=${mode}`);
      await expectPainted(page, 2, 2);
      await playground.press("Play");
      await expect(page.locator(".stopped")).toBeInViewport();
      await playground.press("Pause");
      await expect(page.getByRole("listitem").filter({ hasText: "A slip" })).toHaveText(/\d/);
      await expectSound(page, `${size}-diverged`, least);

      await playground.open(linkTo(scene, `&mode=${mode}&compare=vertex&plots=energy`));
      await expectPainted(page, 2, 1);
      await expectSound(page, `${size}-lab`, pairShare ? pairShare * fullPairHeight(width, height) : least);

      await playground.open(linkTo(scene));
      await playground.press("Share");
      await page.locator(".link-reach summary").click();
      await expectSound(page, `${size}-share`, 0);
      await playground.press("QR code");
      await expect(page.getByRole("img", { name: "QR code" })).toBeInViewport({ ratio: 1 });
      await expectSound(page, `${size}-qr`, 0);
      await playground.press("Close");

      await playground.open(linkTo(scene, "&mode=present&sliders=density,stiffness,poisson,reynolds,gravity,friction"));
      await expect(page.getByRole("slider")).toHaveCount(6);
      await expectPainted(page, 1, 0);
      await expectSound(page, `${size}-sliders`, least);
    });
  });
}

test("each kind of fault is found", async ({ playground, page }) => {
  await page.addInitScript(observeCanvasText);
  await playground.openPaused(linkTo(channel, "&plots=energy"));
  await expectPainted(page, 1, 1);
  await page.addStyleTag({
    content: `.clock { margin-left: -2rem } .header h1 { flex: 0 0 1rem } .rail { overflow: visible; width: 1rem }
      .chart { flex: 0 0 6rem !important } .picture { width: 2rem }`,
  });
  const wanted = [
    /overlaps Reset/,
    /"Small channel" is cut off/,
    /sticks out of .rail/,
    /a chart has only/,
    /^painted/,
  ];
  await expect
    .poll(() => page.evaluate(layoutFaults))
    .toEqual(expect.arrayContaining(wanted.map((pattern) => expect.stringMatching(pattern))));
});
