import { constants, deflateRawSync } from "node:zlib";
import { browserHasAddress, reloadAtOnce, stopClock } from "./support/address.ts";
import {
  button,
  editor,
  enter,
  expect,
  expectText,
  link,
  result,
  test,
  typeAtEnd,
} from "./support/fixtures.ts";

test("Share copies a link that restores the text and the selection", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(link("given x in [1, 3] // é🙂\n(x - 2) * x"));
  await button(page.locator("tbody tr").nth(1), "−1").click();
  await button(page, "Share").click();
  await expect(page.getByRole("dialog")).toContainText("copied");
  const shared = await page.evaluate(() => navigator.clipboard.readText());
  expect(shared).toMatch(/#v1\.[\w-]+$/);
  const other = await context.newPage();
  await other.goto(shared);
  await expectText(other, "given x in [1, 3] // é🙂\n(x - 2) * x");
  await expect(other.locator(".picture .witness")).toHaveText("−1 occurs when x = 1");
});

test("Back, Forward and reload keep what was typed", async ({ page }) => {
  // With no pause, the last keys must cross the reload in storage.
  await stopClock(page);
  await page.goto(link("1"));
  await typeAtEnd(page, " - 23");
  await reloadAtOnce(page);
  await expectText(page, "1 - 23");
  await typeAtEnd(page, "4");
  await button(page, "Examples").click();
  await page.getByRole("button", { name: "Anything times zero" }).click();
  await expect(page).toHaveURL(/#example=times-zero$/);
  await expect(result(page)).toHaveText("0");
  await browserHasAddress(page);
  await page.goBack();
  await expectText(page, "1 - 234");
  await page.goBack();
  await expectText(page, "1 - 23");
  await page.goBack();
  await expect(result(page)).toHaveText("+");
  await page.goForward();
  await expectText(page, "1 - 23");
});

test("a long text gets an entry of its own, and is not wrapped", async ({ page }) => {
  await page.goto(link("1"));
  await enter(page, `${"0 * ".repeat(6000)}0`);
  await expect(page).toHaveURL(/#v1\./);
  await expect(editor(page)).toHaveCSS("white-space", "pre");
  await browserHasAddress(page);
  await page.goBack();
  await expectText(page, "1");
  await expect(editor(page)).toHaveCSS("white-space", "break-spaces");
  await page.goForward();
  await expect(editor(page)).toContainText("0 * 0 * 0");
  await expect(result(page)).toHaveText("0");
});

// A piece that ends in a full flush can be repeated, which is far quicker than deflating 300 MB.
const MEGABYTE = deflateRawSync(Buffer.alloc(1_000_000, "1"), { finishFlush: constants.Z_FULL_FLUSH });
const BOMB = `v1.${Buffer.concat([...Array(300).fill(MEGABYTE), deflateRawSync("")]).toString("base64url")}`;
for (const [name, fragment, words] of [
  ["a cut link", "v1.S0xMTk4", "cut or damaged"],
  ["a cut character", "src=x%20%E2%88", "cut or damaged"],
  ["an unknown example", "example=nope", "not in the gallery"],
  ["a link that inflates hugely", BOMB, "too long"],
]) {
  test(`${name} gets a message and an editor that works`, async ({ page }) => {
    await page.goto(`./#${fragment}`);
    await expect(page.getByRole("alert")).toContainText(words);
    await enter(page, "0 * 5");
    await expect(result(page)).toHaveText("0");
  });
}

test("?embed is compact, and opens the reader's edits in the playground", async ({ page, context, site }) => {
  await page.setContent(
    `<iframe title="example" width="720" height="560" src="${site}?embed#src=2"></iframe>`,
  );
  const frame = page.frameLocator("iframe").locator("body");
  await typeAtEnd(frame, " * -1");
  await expect(result(frame)).toHaveText("-");
  await expect(button(frame, "Share")).toHaveCount(0);
  expect(
    await frame.evaluate((body) => (body.querySelector(".playground") as HTMLElement).offsetHeight),
  ).toBeLessThan(560);
  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    frame.getByText("Open in the playground").click(),
  ]);
  await expect(editor(opened)).toHaveText("2 * -1");
  await expect(button(opened, "Share")).toBeVisible();
});
