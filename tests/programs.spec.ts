import type { Page } from "@playwright/test";
import { openAfresh, reloadFromAddress } from "./support/address.ts";
import {
  button,
  enter,
  expect,
  expectAccessible,
  expectText,
  link,
  result,
  test,
  typeAtEnd,
} from "./support/fixtures.ts";
import { openNotes } from "./support/notes.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const glosses = (page: Page) => page.locator(".glosses [title]");

test("invariants stand beside the lines, and one can be picked", async ({ page }) => {
  await page.goto("./#example=count-to-ten");
  await expect(glosses(page)).toHaveText(["x = 0", "x ∈ [0, 10]", "x ∈ [1, 10]", "x = 10", "✓ x = 10"]);
  await expect(page.locator(".where")).toContainText("complete: 11 states");
  await glosses(page).nth(2).click();
  await expect(page.locator(".variable .computed")).toHaveText("[1, 10]");
  await enter(page, "1 + 1");
  await expect(result(page)).toHaveText("+");
  await expect(page.locator(".glosses")).toBeHidden();
});

test("the timeline steps and plays, and the link keeps the step", async ({ page }) => {
  await page.goto("./#example=count-to-ten");
  await button(page, "Start").click();
  await expect(glosses(page).nth(1)).toHaveText("⊥");
  await button(page, "Play").click();
  await expect(page.locator(".narration")).toContainText("widening takes it to x ∈ [0, +∞]");
  await button(page, "Pause").click();
  await page.getByLabel("Step", { exact: true }).fill("6");
  await expect(page.locator(".narration .element")).toHaveText("Δ");
  await reloadFromAddress(page);
  await expect(page.locator(".narration")).toContainText("narrowing takes it back to x ∈ [0, 10]");
});

test("a violation can be replayed, and dead code is marked", async ({ page }) => {
  await page.goto("./#example=off-by-one");
  await expect(page.locator(".checks")).toContainText("violated");
  await expect(page.locator(".cm-line.dead")).toHaveCount(0);
  await button(page, "Replay it").click();
  await expect(page.locator(".narration")).toContainText("The run starts with n = 1");
  await page.getByLabel("Step", { exact: true }).press("End");
  await expect(page.locator(".narration")).toContainText("n = 1, i = 2. Its next step fails.");
  await page.goto("./#example=dead-code");
  await expect(page.locator(".cm-line.dead")).toHaveText("x = 0;");
});

test("the plot shows what a relation buys, and the settings edit the text", async ({ page }) => {
  await page.goto(link("domain interval\nx = 0; y = 0;\nwhile (x < 5) { x++; y++; }"));
  await expect(page.locator(".plot circle")).toHaveCount(6);
  await expect(page.locator(".plot .edge")).toHaveCount(0);
  await page.getByLabel("Domain").selectOption("octagon");
  await expect(page.locator(".invariant")).toHaveText("0 ≤ x = y ≤ 5");
  await expect(page.locator(".plot .edge")).toHaveCount(1);
  await page.getByText("Iteration settings").click();
  await page.getByRole("combobox", { name: "narrowing" }).selectOption("off");
  await expectText(page, "domain octagon\noption narrowing off\nx = 0; y = 0;\nwhile (x < 5) { x++; y++; }");
  await expect(page.locator(".invariant")).toHaveText("0 ≤ x = y");
});

const FIFTEEN_LINES = `domain octagon
given n in [0, +inf]
int low = 0, high = n, steps = 0;
while (low < high) {
  if (unknown()) {
    low = low + 1;
  } else {
    high = high - 1;
  }
  steps = steps + 1;
  assert(low <= high);
}
int rest = n - low;
assert(low == high);
assert(rest >= 0);`;

/** The invariants whose text doesn't lie within their line of the editor. */
function cutOff(page: Page): Promise<string[]> {
  return glosses(page).evaluateAll((labels) => {
    const overflows = (label: Element) => {
      const range = document.createRange();
      range.selectNodeContents(label);
      const [text, box] = [range, label].map((each) => each.getBoundingClientRect());
      return text.right > box.right + 1 || text.bottom > box.bottom + 2;
    };
    return labels.filter(overflows).map((label) => label.textContent);
  });
}

test("fifteen lines fit a projector, and no invariant is cut off at any width", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await page.goto(link(FIFTEEN_LINES));
  await expect(glosses(page)).toHaveCount(13);
  for (const part of [page.locator(".cm-line").last(), page.locator(".timeline"), page.locator(".plot")]) {
    await expect(part).toBeInViewport({ ratio: 1 });
  }
  for (const width of [1366, 1000, 700, 480, 320]) {
    await page.setViewportSize({ width, height: 2000 });
    await expect.poll(() => cutOff(page)).toEqual([]);
  }
});

test("the keys step, and a value that may still change is marked", async ({ page }) => {
  await page.goto("./#example=octagon");
  await expect(glosses(page).nth(1)).toHaveText("0 ≤ x = y ≤ n");
  await expect(page.locator(".narration .badge, .glosses .provisional")).toHaveCount(0);
  for (const [key, step] of [
    ["ArrowRight", "0"],
    ["l", "2"],
    ["l", "5"],
    ["ArrowLeft", "4"],
  ]) {
    await page.keyboard.press(key);
    await expect(page.getByLabel("Step", { exact: true })).toHaveValue(step);
  }
  await expect(page.locator(".narration .badge")).toHaveText("not yet invariants");
  await expect(page.locator(".glosses .provisional")).toHaveCount(6);
  await typeAtEnd(page, " // l");
  await expect(page.locator(".cm-line").last()).toHaveText("assert(y == n); // l");
});

test("an element takes the keys only after a click in it", async ({ page, site }) => {
  await openNotes(page, site, '<alpha-gamma example="count-to-ten"></alpha-gamma>');
  await expect(glosses(page)).toHaveCount(5);
  await page.keyboard.press("ArrowRight");
  await page.locator(".narration").click();
  await page.keyboard.press("ArrowRight");
  await expect(page.getByLabel("Step", { exact: true })).toHaveValue("0");
});

test("verdicts are in line order, and a text with no domain is offered better ones", async ({ page }) => {
  const source = "x = 0; y = 0; z = 1 / 1;\ninvariant y >= 0;\nwhile (x < n) { x++; y++; }\nassert(x == y);";
  await page.goto(link(source));
  await expect(page.locator(".checks li")).toContainText(["Line 1", "Line 2", "? unknownLine 4"]);
  await button(page, "Compare domains").click();
  await expect(page.getByRole("row", { name: /^interval ✓/ })).toContainText("unknown");
  await expect(page.getByRole("row", { name: /^octagon/ })).not.toContainText("unknown");
  await button(page, "Use octagon").click();
  await expectText(page, `domain octagon\n${source}`);
  await expect(page.locator(".offer")).toHaveCount(0);
});

test("programs at and past the nesting limit don't overflow the stack", async ({ page }) => {
  const sources = [
    `${"while (x) { ".repeat(209)}assert(x == x);${" }".repeat(209)}`,
    `${"if x > 0 then ".repeat(209)}assert(x == x)${" fi".repeat(209)}`,
    `assert(${"1 + 2 * (".repeat(208)}x${")".repeat(208)} == x);`,
    `assert(${"x == x || x < 0 && not (".repeat(208)}x${")".repeat(208)});`,
  ];
  for (const source of sources) {
    await openAfresh(page, link(source));
    await expect(page.locator(".checks")).toContainText("Line 1");
  }
  await page.goto(link(`${"while (x) ".repeat(5000)};`));
  await expect(page.locator(".messages.error")).toContainText("210 levels");
});

test("a program works in an element, with a prediction", async ({ page, site }) => {
  await openNotes(page, site, '<alpha-gamma predict example="loop-false-alarm"></alpha-gamma>');
  await expect(button(page, "proved")).toBeVisible();
  await expect(glosses(page)).toHaveCount(0);
  await button(page, "unknown").click();
  await expect(page.locator(".checks")).toContainText("false alarm");
});

testOn(LAPTOP_AND_PHONE, "a program passes axe", async (page) => {
  for (const example of ["off-by-one", "dead-code", "loop-false-alarm"]) {
    await openAfresh(page, `./#example=${example}`);
    await button(page, "Start").click();
    await expect(page.locator(".cm-line.now")).toBeVisible();
    await expectAccessible(page);
  }
});
