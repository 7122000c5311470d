import { openAfresh, reloadAtOnce, stopClock } from "./support/address.ts";
import { DEEPEST_PROGRAMS, PAST_LIMITS, WITHIN_LIMITS } from "./support/extremes.ts";
import { button, editor, expect, expectText, link, result, test, typeAtEnd } from "./support/fixtures.ts";

test("it works with storage and the clipboard blocked", async ({ page }) => {
  await page.addInitScript(() => {
    const blocked = {
      get: () => {
        throw new DOMException("blocked", "SecurityError");
      },
    };
    for (const name of ["localStorage", "sessionStorage", "indexedDB", "caches"])
      Object.defineProperty(window, name, blocked);
    Object.defineProperty(navigator, "clipboard", blocked);
  });
  // With no pause and no storage, only a write at each key can carry the text across.
  await stopClock(page);
  await page.goto(link("1"));
  await typeAtEnd(page, " * 0");
  await reloadAtOnce(page);
  await expect(result(page)).toHaveText("0");
  await button(page, "Share").click();
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(/#v1\./);
});

for (const [fault, script, words] of [
  ["trapped", "onmessage = () => postMessage({ kind: 'trapped' })", "failed"],
  ["stuck", "onmessage = () => {}", "took too long"],
]) {
  test(`a ${fault} worker is replaced, and the text is kept`, async ({ page, context }) => {
    await page.clock.install();
    await context.route(
      "**/worker-*.js",
      (route) => route.fulfill({ body: script, contentType: "text/javascript" }),
      { times: 1 },
    );
    await Promise.all([page.waitForEvent("worker"), page.goto(link("1"))]);
    await expect(editor(page)).toBeVisible();
    if (fault === "stuck") await page.clock.fastForward(11_000);
    await expect(page.locator(".messages.error")).toContainText(words);
    await typeAtEnd(page, "2");
    await expect(result(page)).toHaveText("+");
    await expectText(page, "12");
  });
}

for (const [name, [source, expected]] of Object.entries({ ...WITHIN_LIMITS, ...PAST_LIMITS })) {
  test(`pasting ${name}`, async ({ page }) => {
    await page.goto(link("0"));
    await editor(page).press("Control+a");
    await editor(page).evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData }));
    }, source);
    await expect(name in WITHIN_LIMITS ? result(page) : page.locator(".messages.error")).toContainText(
      expected,
    );
  });
}

test("programs at the limit of nesting are analysed, and printed as they were read", async ({ page }) => {
  for (const [name, source] of Object.entries(DEEPEST_PROGRAMS)) {
    await openAfresh(page, link(source));
    await page.getByText("Read as").click();
    await expect(page.locator(".plain pre"), name).toBeVisible();
  }
});
