import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { textInPng } from "../app/storage/png";
import { csvHeader } from "../solver/results/csv";
import { observeCanvasText } from "./observer";
import { channel, disc, expect, linkTo, tank, test } from "./playground";

const scene = {
  ...channel,
  bodies: [disc([0.5, 0.5]), { shape: "membrane", center: [1.2, 0.5], radii: [0.2, 0.15], tension: 0.1 }],
};

/** Decodes a picture or a video's last frame in the page, and counts its pixels of the solids' colour. */
const solidPixelsIn = (page, path, tag) =>
  page.evaluate(
    async ([base64, name]) => {
      const media = document.createElement(name);
      const happens = (event) =>
        new Promise((resolve, reject) => Object.assign(media, { [event]: resolve, onerror: reject }));
      media.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]));
      // The slower the machine, the longer the video.
      media.playbackRate = 16;
      await (name === "img" ? happens("onload") : Promise.all([happens("onended"), media.play()]));
      const pen = new OffscreenCanvas(400, 300).getContext("2d");
      pen.drawImage(media, 0, 0, 400, 300);
      const { data } = pen.getImageData(0, 0, 400, 300);
      return data.filter((red, at) => at % 4 === 0 && red > 200 && red - data[at + 2] > 70).length;
    },
    [readFileSync(path, "base64"), tag],
  );

test("an exported picture shows the scene, and reopens it when dropped on the page", async ({ playground, page }) => {
  await playground.openPaused(linkTo(scene));
  const original = await playground.scene();
  const { name, path } = await playground.saved("Share", "Figure for slides", "Save as PNG");
  expect(name).toBe("small-channel.png");
  expect(JSON.parse(textInPng(readFileSync(path), "scene")).title).toBe(original.title);
  expect(await solidPixelsIn(page, path, "img")).toBeGreaterThan(300);

  await playground.press("Close");
  await playground.open(linkTo(tank));
  await playground.expectScene(({ title }) => title).toBe(tank.title);
  await playground.dropFile("picture.png", readFileSync(path));
  await playground.expectScene((running) => running).toEqual(original);
});

/** Runs in the page: a PNG's size, its corner, and how many of its pixels have the colour of a curve. */
async function describePng(bytes) {
  const blob = bytes
    ? new Blob([new Uint8Array(bytes)])
    : await (await navigator.clipboard.read())[0].getType("image/png");
  const image = await createImageBitmap(blob);
  const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
  pen.drawImage(image, 0, 0);
  const pixels = new Uint32Array(pen.getImageData(0, 0, image.width, image.height).data.buffer);
  return {
    size: [image.width, image.height],
    corner: [...pen.getImageData(1, 1, 1, 1).data],
    // The third series' colour, which only the energy plot has.
    curve: pixels.filter((pixel) => pixel === 0xff77850b).length,
  };
}

test("a figure has the chosen size, ground, plots and parameters, and goes to the clipboard", async ({
  playground,
  page,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.addInitScript(observeCanvasText);
  await page.emulateMedia({ colorScheme: "dark" });
  await playground.openPaused(linkTo(scene, "&plots=energy&field=pressure"));
  await playground.step(5);
  await expect(page.locator(".chart canvas")).toBeVisible();
  const onScreen = await playground.coloursAt([await playground.pixelOf([0.7, 0.5])]);
  await playground.press("Share", "Figure for slides");
  const preview = page.getByRole("img", { name: "Preview" });
  async function figure() {
    await preview.evaluate((canvas) => (canvas.texts = []));
    const { path } = await playground.saved("Save as PNG");
    const words = await preview.evaluate((canvas) => canvas.texts.map(({ text }) => text).join());
    return { ...(await page.evaluate(describePng, [...readFileSync(path)])), words };
  }

  const slide = await figure();
  expect(slide).toMatchObject({ size: [1920, 1080], corner: [255, 255, 255, 255] });
  expect(slide.words).toMatch(/Small channel.*Reynolds number 50.*24 × 12 cells.*t = 0.125.*Energy against time/);
  expect(slide.curve).toBeGreaterThan(500);

  await playground.type("Pixels across", 99_999);
  await expect(page.getByRole("dialog").getByRole("status")).toContainText("from 200 to 4096");
  await expect(playground.button("Copy")).toBeDisabled();
  await playground.type("Pixels across", 800);
  await playground.type("Pixels up", 500);
  await page.getByRole("radio", { name: "Clear" }).check();
  for (const name of ["With the plots", "With title and parameters"])
    await page.getByRole("checkbox", { name }).uncheck();
  const { words, ...bare } = await figure();
  expect(bare).toMatchObject({ size: [800, 500], corner: [0, 0, 0, 0], curve: 0 });
  expect(words).toContain("Pressure");
  expect(words).not.toMatch(/Small channel|Reynolds|Energy/);

  await playground.press("Copy");
  await expect(page.getByText("Figure copied")).toBeVisible();
  expect(await page.evaluate(describePng)).toMatchObject({ size: bare.size, corner: bare.corner });
  await playground.press("Close");
  expect(await playground.coloursAt([await playground.pixelOf([0.7, 0.5])])).toEqual(onScreen);
});

test("a plot is saved as SVG, with a point for each step and a body's name as text", async ({ playground, page }) => {
  const name = '</text><script>throw 1</script> & "co"';
  await playground.openPaused(
    linkTo({ ...scene, bodies: [{ ...scene.bodies[0], name }, scene.bodies[1]] }, "&plots=position"),
  );
  await playground.step(6);
  const file = await playground.saved("Save as SVG: Position");
  expect(file.name).toBe("small-channel-position.svg");
  const found = await page.evaluate(
    (text) => {
      const svg = new DOMParser().parseFromString(text, "image/svg+xml");
      const curves = [...svg.querySelectorAll("path[clip-path]")].map((curve) =>
        curve.getAttribute("d").slice(1).split("L"),
      );
      return {
        kinds: [...new Set([...svg.querySelectorAll("*")].map(({ tagName }) => tagName))].sort(),
        words: [...svg.querySelectorAll("text")].map(({ textContent }) => textContent).join(" "),
        heights: curves.map((points) => points.map((point) => Number(point.split(" ")[1]))),
      };
    },
    readFileSync(file.path, "utf8"),
  );
  expect(found.kinds).toEqual(["clipPath", "path", "svg", "text"]);
  expect(found.words).toContain(`${name}: Position against time`);
  expect(found.heights.map(({ length }) => length)).toEqual([6, 6]);
  // The disc drifts along x, so that curve rises.
  expect(found.heights[0][0] - found.heights[0][5]).toBeGreaterThan(100);
});

test("a recorded video plays, shows the scene, and follows the view while paused", async ({ playground, page }) => {
  await page.addInitScript(observeCanvasText);
  await page.addInitScript(() => {
    const { drawImage } = CanvasRenderingContext2D.prototype;
    // Only the film copies a canvas that has text on it.
    CanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
      if (image.texts) window.filmed = image.texts.map(({ text }) => text);
      drawImage.call(this, image, ...place);
    };
  });
  await playground.open(linkTo({ ...tank, bodies: [disc([1, 0.5], 0.3)] }));
  await playground.press("Share", "Record a video");
  await expect(playground.button("Stop and save the video")).toBeVisible();
  await playground.runFor(0.2);
  // A second picture joins meanwhile.
  await playground.press("Method lab");
  await page.getByRole("checkbox", { name: "Side by side" }).check();
  await page.waitForFunction(() => window.observed.starts > 1);
  await playground.runFor(0.2);
  await playground.press("Pause");
  await playground.expectRest();
  await page.getByRole("radio", { name: "Vorticity" }).check();
  await page.waitForFunction(() => window.filmed.includes("Vorticity"));
  const { name, path } = await playground.saved("Stop and save the video");
  expect(name).toMatch(/^still-tank\.(mp4|webm)$/);
  expect(await solidPixelsIn(page, path, "video")).toBeGreaterThan(1000);
});

test("the CSV has the command line's columns and a row per step", async ({ playground }) => {
  await playground.openPaused(linkTo(scene));
  const report = await playground.step(6);
  const { path } = await playground.saved("Share", "Table of steps (CSV)");
  const [header, ...rows] = readFileSync(path, "utf8").trim().split("\n");
  expect(`${header}\n`).toBe(csvHeader(await playground.scene()));
  expect(rows).toHaveLength(6);
  expect(Number(rows[5].split(",")[header.split(",").indexOf("body0.x")])).toBeCloseTo(report.bodies[0].x, 6);
});

const readWithMeshio = `
import json, sys, zipfile, meshio, numpy
zipfile.ZipFile(sys.argv[1]).extractall(sys.argv[2])
fluid, solids = (meshio.read(f"{sys.argv[2]}/{name}.vtu") for name in ("fluid", "solids"))
def area(mesh, kind):
    x, y = mesh.points[mesh.cells_dict[kind][:, :4], :2].T
    return float((x * numpy.roll(y, -1, 0) - y * numpy.roll(x, -1, 0)).sum() / 2)
inlet = fluid.points[:, 0] == 0
y, cells = fluid.points[inlet, 1], fluid.points[fluid.cells_dict["quad9"]]
print(json.dumps({
    "cells": {block.type: len(block) for block in fluid.cells + solids.cells},
    "areas": [area(fluid, "quad9"), area(solids, "quad")],
    "inflowError": float(abs(fluid.point_data["velocity"][inlet, 0] - 4 * y * (1 - y)).max()),
    "midpointError": float(abs(cells[:, 4:8] - (cells[:, :4] + cells[:, [1, 2, 3, 0]]) / 2).max()),
    "fields": sorted([*fluid.point_data, *solids.point_data, *solids.cell_data]),
    "time": float(fluid.field_data["TimeValue"][0]),
}))`;

test("meshio reads the VTK files, and finds the flow and the bodies in them", async ({ playground }, testInfo) => {
  const hasMeshio = spawnSync("/usr/bin/python3", ["-c", "import meshio"]).status === 0;
  test.skip(!hasMeshio && !process.env.CI, "needs Debian's python3-meshio");
  await playground.openPaused(linkTo(scene));
  const report = await playground.step(4);
  const { path } = await playground.saved("Share", "Fields for ParaView (VTK)");
  const found = JSON.parse(execFileSync("/usr/bin/python3", ["-c", readWithMeshio, path, testInfo.outputPath()]));
  expect(found).toEqual({
    cells: { quad9: 24 * 12, quad: expect.any(Number), line: expect.any(Number) },
    areas: [expect.closeTo(2, 4), expect.closeTo(report.bodies[0].area, 4)],
    inflowError: expect.closeTo(0, 4),
    midpointError: expect.closeTo(0, 5),
    fields: ["body", "detF", "displacement", "multiplier", "pressure", "stress", "velocity", "velocity"],
    time: expect.closeTo(report.time, 6),
  });
});
