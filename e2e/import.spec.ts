import { channel, expect, linkTo, tank, test } from "./playground";

const drawing = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 200" onload="window.hasRun = true">
  <script>window.hasRun = true</script>
  <image href="./never-fetched.png" width="9" height="9"/>
  <g transform="translate(20 20)"><path d="m0 60h80l-40-60z"/></g>
  <path d="M120 20q30 30 0 60" fill="none" stroke="black"/>
</svg>`;

test("a dropped SVG becomes bodies the right way up, and stays data", async ({ playground, page }) => {
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await playground.openPaused(linkTo(tank));
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "<b>Sail.svg"));
    return transfer;
  }, drawing);
  await page.locator(".picture").dispatchEvent("drop", { dataTransfer });
  await expect(playground.hint()).toContainText("Added <b>Sail. Its pictures are left out");
  await playground.expectScene(({ bodies }) => bodies.map(({ shape }) => shape)).toEqual(["blob", "leaflet"]);
  const heights = (await playground.scene()).bodies[0].outline.map(([, y]) => y).sort();
  // The drawing, 115 by 60, becomes 0.7 wide.
  const half = (0.35 * 60) / 115;
  expect(heights).toEqual([-half, -half, half].map((y) => expect.closeTo(0.5 + y, 2)));
  expect(await page.evaluate(() => window.hasRun)).toBeUndefined();
  expect(requests.join()).not.toContain("never-fetched");
});

test("a spoilt list of points is named, and a NACA section lifts", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...channel, box: tank.box }));
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    playground.press("More tools", "Import an outline"),
  ]);
  await chooser.setFiles({ name: "foil.dat", mimeType: "text/plain", buffer: Buffer.from("1 0\n.5 x\n0 0\n.5 -.1") });
  await expect(playground.error()).toContainText("foil.dat cannot be imported. Line 2");

  const [again] = await Promise.all([
    page.waitForEvent("filechooser"),
    playground.press("More tools", "Import an outline"),
  ]);
  await again.setFiles({
    name: "loop.csv",
    mimeType: "text/plain",
    buffer: Buffer.from("0,0\n2,0\n4,0\n4,2\n3,2\n3,-1\n5,-2\n7,-2"),
  });
  await expect(playground.error()).toContainText("loop.csv cannot be imported. Its line crosses itself.");

  await playground.press("More tools", "NACA aerofoil");
  await playground.field("Four digits").fill("4406");
  await playground.press("Add the aerofoil");
  await playground.expectScene(({ bodies }) => bodies).toMatchObject([{ name: "NACA 4406", anchor: "all" }]);
  expect((await playground.step(20)).bodies[0].fy).toBeGreaterThan(0.05);
});
