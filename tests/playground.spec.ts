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

test("it opens on an example, with the whole picture on the first screen", async ({ page, site }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto("./");
  await expect(result(page)).toHaveText("⊤");
  await expect(page.locator(".hasse .seen")).toHaveText("+");
  await expect(page.locator(".hasse .computed")).toHaveText("⊤");
  await expect(page.locator(".members").first()).toContainText("complete: 7 values from all 14 runs");
  await expect(page.locator(".summary")).toBeInViewport({ ratio: 1 });
  expect(requests.filter((url) => !url.startsWith(site))).toEqual([]);
});

test("results follow the keys, and stay dimmed while the text is broken", async ({ page }) => {
  await page.goto(link("given x in +\nx"));
  await expect(result(page)).toHaveText("+");
  await typeAtEnd(page, " *");
  await expect(page.locator(".messages.error")).toContainText("after *");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("*");
  await expect(page.locator(".results")).toHaveCSS("opacity", "0.35");
  await expect(result(page)).toHaveText("+");
  await page.keyboard.type(" -2");
  await expect(result(page)).toHaveText("-");
  await expect(page.locator(".results")).toHaveCSS("opacity", "1");
  await expect(page.locator(".cm-lintRange-error")).toHaveCount(0);
});

test("a subexpression marks its source and a value shows its witness, after emoji too", async ({ page }) => {
  await page.goto(link("given 𝑥 in + // 🙂🙂\r\n/* 👩‍👩‍👧 */ (𝑥 − 1000) × rand(2, 2)"));
  await button(page, "x - 1000").click();
  await expect(page.locator(".selected-source")).toHaveText("𝑥 − 1000");
  await expect(page.locator(".cm-content .token-keyword")).toHaveText(["given", "in", "rand"]);
  await expect(page.locator(".subject")).toContainText("x - 1000");
  await button(page.locator(".picture"), "0").click();
  await expect(page.locator(".picture .witness")).toHaveText("0 occurs when x = 1000");
  await button(page, "Back to the whole").click();
  await expect(page.locator(".subject")).toHaveCount(0);
  await button(page.locator(".picture"), "2").click();
  await expect(page.locator(".picture .witness")).toHaveText("2 occurs when x = 1001, rand = 2");
  await expect(result(page)).toHaveText("⊤");
});

test("a division by zero is marked, with a witness", async ({ page }) => {
  await page.goto("./#example=maybe-zero");
  await expect(page.locator(".alarm")).toContainText("divides by zero when x = 1, y = 1");
  await expect(page.locator(".cm-lintRange-warning")).toHaveText("x - y");
  await expect(page.locator("tbody .badge")).toHaveText("divides by zero");
});

test("the sampling controls edit the text, and can be undone", async ({ page }) => {
  await page.goto(link("x * y"));
  await page.getByLabel("Samples").selectOption("100");
  await expect(page.locator(".members").first()).toContainText("seen in 100 runs");
  const dots = page.locator(".line").first();
  const before = await dots.innerHTML();
  await button(page, "Resample").click();
  await expectText(page, "option samples 100\noption seed 1\nx * y");
  await expect.poll(() => dots.innerHTML()).not.toBe(before);
  await editor(page).press("Control+z");
  await editor(page).press("Control+z");
  await expectText(page, "x * y");
  await expect(page.getByLabel("Samples")).toHaveValue("1000");
});

test("long lists and tables can be read to the end", async ({ page }) => {
  await page.goto(link(`given x in [1, 50]\nx${" + 0".repeat(15)}`));
  await button(page, "Show more").click();
  await expect(page.locator(".picture .value")).toHaveCount(50);
  await button(page, "Next").click();
  await expect(page.locator("tbody tr")).toHaveCount(11);
  await enter(page, "1 + 2");
  await expect(page.locator("tbody tr")).toHaveCount(3);
});

test("markup in a text or a link stays text", async ({ page }) => {
  const markup = "<img src=x onerror=alert(1)>";
  await page.goto(link(`x // ${markup}\n${markup}`));
  await expect(page.locator(".messages.error").first()).toContainText("<");
  await page.goto(`./#example=${encodeURIComponent(markup)}`);
  await expect(page.getByRole("alert")).toContainText("<img src=x onerror=alert(1");
  await expect(page.locator("img[src]")).toHaveCount(0);
});
