import type { Page } from "@playwright/test";
import { openAfresh, reloadFromAddress } from "./support/address.ts";
import { button, enter, expect, expectAccessible, link, test } from "./support/fixtures.ts";
import { openNotes } from "./support/notes.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const tab = (page: Page, name: string) => page.getByRole("tab", { name });

test("the views load on demand, and follow one selection and one timeline", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  const hasLoaded = () => requests.some((url) => /\/flow-\w{10}\.wasm/.test(url));
  await page.goto("./#example=count-to-ten");
  await page.getByLabel("Step", { exact: true }).fill("3");
  await expect(page.locator(".narration")).toContainText("widening");
  expect(hasLoaded()).toBe(false);

  await tab(page, "Graph").click();
  await expect(page.locator(".graph .now .value")).toHaveText("x ∈ [0, +∞]");
  expect(hasLoaded()).toBe(true);
  await page.locator(".graph .node").nth(4).locator(".number").click();
  await expect(page.locator(".cm-line.picked")).toHaveText("x = x + 1;");

  await tab(page, "Equations").click();
  await expect(page.locator(".equations .now")).toContainText("X2♯⊒X1♯ ⊔ X4♯");
  await button(page, "Concrete").click();
  await expect(page.locator(".equations .now")).toContainText("X1 ∪ X4");
  await reloadFromAddress(page);
  await expect(page.locator(".equations .picked")).toContainText("ρ ∈ X3, ρ ⊢ x + 1 ↦ v");

  await tab(page, "Iteration").click();
  await expect(page.locator(".iteration .now")).toContainText("∇x ∈ [0, +∞]");
  await expect(page.locator(".iteration")).not.toContainText("Δ");
  await button(page, "6").click();
  await tab(page, "States").click();
  await expect(page.locator(".invariant")).toHaveText("So far: x ∈ [0, 10]");
});

test("two orders stand side by side, in a link and in an element", async ({ page, site }) => {
  await page.goto("./#example=two-orders");
  await page.getByRole("combobox", { name: "beside" }).selectOption("worklist");
  await expect(page.locator(".difference")).toContainText("worklist finds x ∈ [10, +∞]");
  await reloadFromAddress(page);
  await expect(page.locator(".orders > * > p")).toContainText(["recursive: 20 steps", "worklist: 29 steps"]);
  await page.getByRole("combobox", { name: "order" }).selectOption("simultaneous");
  await expect(page.locator(".checks")).toContainText("unknown");
  await openNotes(
    page,
    site,
    '<alpha-gamma example="two-orders" state="beside=round-robin&step=4"></alpha-gamma>',
  );
  await expect(page.locator(".iteration .now")).toHaveCount(2);
});

test("a step is asked for, answered and graded, and the link keeps it", async ({ page }) => {
  await page.goto("./#example=count-to-ten");
  await tab(page, "Iteration").click();
  await page.getByLabel("Step", { exact: true }).fill("2");
  await expect(page.locator(".narration")).toContainText("gives x = 1");
  await expect(page.locator(".iteration .now").last()).toContainText("x = 1");
  await button(page, "Ask me the next step").click();
  const field = page.getByRole("textbox", { name: "X2 at step 3" });
  await expect(field).toBeVisible();
  await expect(page.locator(".desk")).not.toContainText("+∞");
  for (const [answer, grade] of [
    ["x = 1", "Unsound: it misses x = 0"],
    ["top", "Sound, but too large"],
    ["<b>x</b>; x = 5", "can’t be read"],
    ["x >= 0", "Right."],
  ]) {
    await field.fill(answer);
    await field.press("Enter");
    await expect(page.locator(".by-hand .judgement")).toContainText(grade);
  }
  await reloadFromAddress(page);
  await expect(field).toHaveValue("x >= 0");
  await button(page, "Show X2 at step 3").click();
  await button(page, "Hide X2 at step 3").click();
  await expect(page.locator(".cm-line").nth(1)).toHaveText("claim step 3: X2 = ?");
});

test("a claim that is not inductive is drawn, and a stronger one proves the assertion", async ({ page }) => {
  await page.goto("./#example=not-inductive");
  await expect(page.locator(".checks .badge")).toHaveText(["? not inductive", "? unknown"]);
  await expect(page.locator(".plot .pass circle")).toBeVisible();
  await expect(page.locator(".cm-line")).toHaveCount(8);
  const lines = await page.locator(".cm-line").allTextContents();
  await enter(page, lines.join("\n").replace("x <= 10", "x == y && y <= 10"));
  await expect(page.locator(".checks .badge")).toHaveText(["✓ inductive", "✓ proved"]);
  await expect(page.locator(".plot .pass")).toHaveCount(0);
});

test("a deeply nested program has a graph and a claim", async ({ page }) => {
  await page.goto(link(`x = 0; invariant x >= 0; ${"while (x) { ".repeat(208)}x++;${" }".repeat(208)}`));
  await tab(page, "Graph").click();
  await expect(page.locator(".graph .node")).toHaveCount(3 * 208 + 5);
});

testOn(LAPTOP_AND_PHONE, "a program's other tabs pass axe", async (page) => {
  await openAfresh(page, "./#example=by-hand");
  for (const [name, content] of [
    ["Iteration", ".by-hand"],
    ["Graph", ".graph"],
    ["Equations", ".equations"],
  ]) {
    await tab(page, name).click();
    await expect(page.locator(content).first()).toBeVisible();
    await expectAccessible(page);
  }
});
