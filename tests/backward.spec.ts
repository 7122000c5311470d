// `option backward` on the page.

import { reloadFromAddress } from "./support/address.ts";
import { button, expect, expectAccessible, link, test } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

testOn(LAPTOP_AND_PHONE, "the lines and the verdict say what a failure needs", async (page) => {
  await page.goto("./#example=going-back");
  await expect(page.locator(".checks")).toContainText("only if its input has n ∈ [11, +∞]");
  await expect(page.locator(".checks")).toContainText("which may not be enough");
  await expect(page.locator(".glosses .needs").first()).toContainText("failure needs n ∈ [11, +∞]");
  await expectAccessible(page);
  // They belong to the finished analysis.
  await page.getByLabel("Step", { exact: true }).fill("2");
  await expect(page.locator(".glosses .needs")).toHaveCount(0);
});

test("the setting turns an alarm into a proof", async ({ page }) => {
  await page.goto("./#example=no-way-back");
  await expect(page.locator(".checks")).toContainText("Going backward from the failure leaves no state");
  await page.getByText("Iteration settings").click();
  await page.getByRole("combobox", { name: "backward" }).selectOption("off");
  await expect(page.locator(".checks .badge")).toHaveText("? unknown");
  await expect(page.locator(".glosses .needs")).toHaveCount(0);
});

test("another check can be traced, and the link keeps it", async ({ page }) => {
  await page.goto(link("domain interval\noption backward\nx = n + 1;\nassert(x != 5);\nassert(x != 8);"));
  const first = page.locator(".glosses .needs").first();
  await expect(first).toContainText("n = 4");
  await button(page, "Trace it back").click();
  await expect(first).toContainText("n = 7");
  await reloadFromAddress(page);
  await expect(first).toContainText("n = 7");
});
