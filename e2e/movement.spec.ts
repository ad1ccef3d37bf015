import { channel, disc, expect, linkTo, path, tank, test } from "./playground";

test("a drawn leaflet swims without any typing", async ({ playground, page }) => {
  await playground.openPaused(linkTo({ ...tank, fluid: { density: 1, viscosity: 0.003 }, timeStep: 0.0125 }));
  await playground.draw("Leaflet", path([0.9, 0.5], [1.3, 0.5], [1.7, 0.5]));
  await playground.choose("Movement", "Undulate");
  await expect(playground.field("Added curvature")).toHaveValue(/sin\(.*s - 2\.5\*t/);
  await expect(page.getByRole("img", { name: "Graph of Added curvature" })).toBeVisible();
  await playground.expectScene(({ bodies }) => bodies[0].active).toBeDefined();
  const [swimmer] = (await playground.step(120)).bodies;
  expect(swimmer.x).toBeLessThan(1.3 - 0.15);

  await playground.slider("Frequency").press("ArrowRight");
  await playground.expectScene(({ bodies }) => bodies[0].active.curvature).toContain("s - 2.8*t");
  await expect.poll(() => playground.sceneInAddress().bodies[0].active?.curvature).toContain("s - 2.8*t");
  await page.reload();
  await playground.choose("Selected", "Leaflet 0");
  await expect(playground.field("Frequency")).toHaveValue("2.8");
});

test("a soft disc spins in place, takes a formula of its own, and is as before once that is removed", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo({ ...channel, bodies: [disc([1, 0.5])] }));
  const pace = await playground.observed("rate");
  await playground.choose("Selected", "Disc 0");
  await playground.choose("Movement", "Spin");
  await expect(playground.hint()).toContainText("Disc 0 is now rigid");
  await playground.type("Frequency", 0.5);
  await playground.expectScene(({ bodies }) => bodies[0].motion?.angle).toBe("-360*0.5*t");
  expect((await playground.step(6)).bodies[0]).toMatchObject({
    x: expect.closeTo(1, 2),
    spin: expect.closeTo(-Math.PI, 1),
  });

  await playground.type("Turn in degrees", "20*sinn(t)");
  await expect(page.locator(".mistake")).toContainText('at character 4 ("sinn(t)")');
  await expect(playground.field("Turn in degrees")).toHaveValue("20*sinn(t)");
  await playground.type("Turn in degrees", "20*sin(t)");
  await playground.expectScene(({ bodies }) => bodies[0].motion.angle).toBe("20*sin(t)");
  await expect(page.getByRole("combobox", { name: "Movement" })).toHaveValue("custom");

  await playground.type("Turn in degrees", "5000*t");
  await expect.poll(() => playground.observed("rate")).toBeLessThan(pace / 4);
  await playground.choose("Movement", "None");
  await expect(playground.hint()).toContainText("Disc 0 is no longer rigid");
  await playground.expectScene(({ bodies }) => bodies[0].rigid).toBe(false);
  expect(await playground.observed("rate")).toBe(pace);
});

test("sides pulse, take a Windkessel and join in pairs, in the lab too", async ({ playground, page }) => {
  await playground.openPaused(linkTo(channel, "&compare=one-field"));
  const pictures = page.locator(".picture");
  await expect(pictures).toHaveCount(2);
  await playground.choose("Selected", "Right side");
  await page.getByLabel("Windkessel").check();
  await playground.press("Play");
  await playground.runFor(0.1);
  await playground.press("Pause");
  await expect(pictures).toHaveCount(2);
  await expect(page.locator(".stopped")).toHaveCount(0);
  await playground.press("Close the method lab", "Reset");

  await playground.choose("Selected", "Left side");
  await page.getByLabel("Pulse about a mean").check();
  await playground.expectScene(({ sides }) => sides?.left.speed).toBe("1 + 0.6*sin(2*pi*0.5*t)");
  await playground.press("Box and sides");
  await playground.choose("Left side", "Periodic");
  await playground.expectScene(({ sides }) => sides.right.type).toBe("periodic");
  await page.getByText("Body force and starting flow").click();
  await playground.type("Body force in x", "2*y");
  await playground.type("Body force in y", "–0,5");
  await playground.expectScene(({ fluid }) => fluid.force).toEqual(["2*y", -0.5]);
  expect((await playground.step(2)).outflow[1]).toBeGreaterThan(0);
  await playground.choose("Right side", "Slip");
  await playground.expectScene(({ sides }) => sides.left.type).toBe("slip");
});
