import { openAfresh } from "./support/address.ts";
import { button, expect, expectAccessible, result, test, typeAtEnd } from "./support/fixtures.ts";

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 320],
  ["dark", 700],
] as const) {
  test(`no axe violation or sideways scroll: ${colorScheme}, ${width} px`, async ({ page }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 800 });
    for (const address of ["./?embed", "./#damaged", "./#example=big-numbers", "./#example=maybe-zero"]) {
      await openAfresh(page, address);
      await page.locator(".picture .value").first().click();
      await expect(page.locator(".ring").first()).toBeVisible();
      await expectAccessible(page);
    }
    for (const name of ["Examples", "Help", "Share"]) {
      await button(page, name).click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await typeAtEnd(page, " +");
    await expect(page.locator(".messages.error")).toBeVisible();
    await expectAccessible(page);
  });
}

test("the keyboard alone opens an example, edits it and finds a witness", async ({ page }) => {
  const tabTo = async (name: RegExp) => {
    for (let presses = 0; presses < 60; presses++) {
      await page.keyboard.press("Tab");
      if (name.test(await page.evaluate(() => document.activeElement?.textContent ?? ""))) return;
    }
    throw new Error(`Tab never reaches ${name}`);
  };
  await page.goto("./");
  await expect(result(page)).toBeVisible();
  await tabTo(/^Examples$/);
  await page.keyboard.press("Enter");
  await tabTo(/^A needle/);
  await page.keyboard.press("Enter");
  await expect(button(page, "x - 1000")).toBeVisible();
  await tabTo(/^given x/);
  for (const key of ["ArrowDown", "End", "ArrowLeft", "Backspace", "7"]) await page.keyboard.press(key);
  await expect(button(page, "x - 1070")).toBeVisible();
  await tabTo(/^0$/);
  await page.keyboard.press("Space");
  await expect(page.locator(".picture .witness")).toHaveText("0 occurs when x = 1070");
});
