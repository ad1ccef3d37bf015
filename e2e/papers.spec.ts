import { switches } from "../app/lab/switches";
import { disc, expect, linkTo, tank, test } from "./playground";

const stretched = {
  ...tank,
  box: { size: [1, 1], cells: [10, 10] },
  bodies: [{ ...disc([0.5, 0.5], 0.2), shearModulus: 1, stretch: [1.1, 1 / 1.1] }],
};

test("the lab walks from the paper's method to the default, and draws each one's system", async ({
  playground,
  page,
}) => {
  await playground.openPaused(linkTo(stretched, "&plots=system"));
  await playground.press("Method lab", "Use the paper's method");
  const captions = page.locator(".method-caption");
  const system = page.locator(".system").first();
  await expect(captions).toHaveText([/As published/, /Default method/]);
  await expect(system.getByRole("rowheader")).toHaveText(["u", "p", "X", "λ"]);
  await expect(system.locator(".dropped")).toHaveText(["CT"]);
  expect(playground.sceneInAddress().method).toMatchObject({ published: true, integrals: "vertex" });

  const switchOf = (label) => page.getByRole("checkbox", { name: label });
  await expect(switchOf("Stabiliser")).toBeDisabled();
  await switchOf("Warm start").check();
  await expect(system.locator(".dropped")).toHaveText(["C"]);
  await playground.choose("Integrals", "Gauss rule");
  await playground.choose("Preconditioner", "Robin");
  await playground.choose("Time scheme", "BDF2");
  await playground.choose("Stress", "Traction-free");
  const { skin, ...usual } = switches;
  for (const { label } of Object.values(usual)) {
    await expect(captions.first()).not.toContainText("Default method");
    if (await switchOf(label).isEnabled()) await switchOf(label).check();
  }
  await expect(captions).toHaveText([/Default method/, /Default method/]);
  await expect(system.getByRole("row").last()).toContainText("−S");
  await switchOf(skin.label).check();
  await expect(captions).toHaveText([/Skin/, /Default method/]);
  expect(playground.sceneInAddress().method).toMatchObject({ skin: true });
});

test("the inf-sup test runs in the page, for each space and mesh ratio", async ({ playground, page }) => {
  await playground.openPaused(linkTo(stretched, "&plots=inf-sup"));
  const legend = page.getByRole("region", { name: "Inf-sup constant" }).getByRole("listitem");
  await expect(legend).toHaveText(["Q1 0.2", "P0 0.0059", "P0 + bubbles 0.19"]);
  await playground.choose("Inf-sup constant: what to plot", "Ratio 1");
  await expect(legend).toHaveText(["Q1 0.28", "P0 0.17", "P0 + bubbles 0.25"]);
});
