import { openAfresh } from "./support/address.ts";
import { button, expect, expectAccessible, result, test, typeAtEnd } from "./support/fixtures.ts";
import { type Screen, testOn } from "./support/screens.ts";

const SCREENS: Screen[] = [
  { colorScheme: "light", width: 1280 },
  { colorScheme: "dark", width: 1280 },
  { colorScheme: "light", width: 320 },
  { colorScheme: "dark", width: 700 },
];

testOn(SCREENS, "no axe violation or sideways scroll", async (page) => {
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
