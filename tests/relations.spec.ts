// The polygon on the plot, a widening step, and the Relations tab.

import { reloadFromAddress } from "./support/address.ts";
import { button, expect, expectAccessible, link, native, test } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const FRACTIONAL = "domain polyhedra\nassume(x >= 0 && y >= 0 && x + 3 * y >= 5 && 2 * x + y >= 4);";

test("the plot and its export have the vertices and the rays", async ({ page }) => {
  await page.goto(link(FRACTIONAL));
  await expect(page.locator(".plot .vertex")).toHaveCount(3);
  await expect(page.locator(".plot .ray")).toHaveCount(2);
  await expect(page.locator(".key")).toContainText("(7/5, 6/5)");
  expect(native(FRACTIONAL, "export", "plot", "-")).toContain("(7/5, 6/5)");
});

test("a widening step draws the hull, and names what it drops", async ({ page }) => {
  await page.goto("./#example=polyhedra-widening");
  await button(page, "Next loop head").click();
  await expect(page.locator(".narration")).toContainText("first guess");
  await button(page, "Next loop head").click();
  await expect(page.locator(".narration")).toContainText("widening drops x + y ≤ 3");
  for (const part of [".former", ".hull", ".dropped"])
    await expect(page.locator(`.plot ${part}`)).toBeVisible();
  await expect(page.locator(".plot .change")).toHaveText("x + y ≤ 3");
  await expectAccessible(page);

  await page.getByRole("combobox", { name: "At" }).selectOption({ label: "line 7, the exit" });
  await expect(page.locator(".plot .hull")).toHaveCount(0);
  await button(page, "Plot this step at its loop’s head").click();
  await expect(page.locator(".plot .hull")).toBeVisible();
});

testOn(LAPTOP_AND_PHONE, "the zone example opens on a closure that adds bounds", async (page) => {
  await page.goto("./#example=zone");
  await expect(page.locator(".matrix")).toHaveCount(2);
  await expect(page.locator(".matrix strong")).toHaveText(["9", "7"]);
  await expect(page.locator(".zone .arc.change")).toHaveCount(2);
  await expect(page.locator(".relations")).toContainText("by the path x → z → 0");
  await expectAccessible(page);
});

test("four shapes differ in stroke, and a link keeps the tab", async ({ page }) => {
  await page.goto("./#example=four-shapes");
  await expect(page.locator(".shapes li")).toHaveCount(4);
  const strokes = await page.locator('.plot [class^="as-"]').evaluateAll((all) =>
    all.map((shape) => {
      const { strokeWidth, strokeDasharray } = getComputedStyle(shape);
      return `${strokeWidth} ${strokeDasharray}`;
    }),
  );
  expect(new Set(strokes).size).toBe(4);

  await button(page, "Use polyhedra").click();
  const generators = page.getByRole("group", { name: "Constraints and generators" });
  await expect(generators).toContainText("vertex (6, 12)");
  await reloadFromAddress(page);
  await expect(generators).toContainText("x + y ≤ 18");
  await expectAccessible(page);
});
