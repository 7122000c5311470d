// A program's calculation, "Why?", and the links from both kinds of calculation into the proofs.

import type { Page } from "@playwright/test";
import { reloadFromAddress } from "./support/address.ts";
import { button, expect, expectAccessible, link, test, typeAtEnd } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const JOIN = "domain interval\nif (unknown()) x = 1;\nelse x = -1;\ny = x + 2;\nassert(y != 2);";

const openCalculation = (page: Page) => page.locator("summary", { hasText: "Calculation" }).click();

test("Why? leads to the place, its calculation and a remedy", async ({ page }) => {
  await page.goto(link(JOIN));
  await button(page, "Why?").click();
  const why = page.locator(".why");
  await expect(why).toContainText("x = 0 slips in on line 3, by the join of two branches.");
  await expect(why.locator("li")).toHaveText([
    /y = x \+ 2 gives y = 2/,
    /y == 2 holds, so the assertion fails/,
  ]);
  await button(page, "See its calculation").click();
  await expect(page.locator(".chain .strict")).toHaveText(/x = 0 slips in, by the join of two branches/);
  await expect(page.locator(".letters")).toBeInViewport();
  await button(page, "domain parity").click();
  await expect(page.locator(".checks .badge")).toHaveText("✓ proved");
  await expect(why).toBeHidden();
});

test("a hypothesis opens, a link keeps it, and another point or a key closes it", async ({ page }) => {
  await page.goto(link(JOIN));
  await page.locator(".where select").selectOption({ label: "line 3, after the if" });
  await openCalculation(page);
  const title = page.locator(".letters strong");
  await expect(title).toHaveText("Either of two");
  await page.getByRole("button", { name: /open it for assume\(rand != 0\)/ }).click();
  await expect(title).toHaveText("One after another");
  await button(page, "Step through").click();
  await button(page, "Why?").click();
  await expect(page.locator(".why")).toBeVisible();
  await reloadFromAddress(page);
  await expect(title).toHaveText("One after another");
  await expect(page.locator(".chain li")).toHaveCount(1);
  await expect(page.locator(".why")).toBeVisible();
  await button(page, "Back to where it is used").click();
  await expect(title).toHaveText("Either of two");
  await page.locator(".where select").selectOption({ label: "line 2, where the test holds" });
  await expect(title).toHaveText("Comparison");
  await typeAtEnd(page, " ");
  await expect(page.locator(".why")).toBeHidden();
});

test("a program loads the code that explains it only when that is asked for", async ({ page }) => {
  const asked: string[] = [];
  page.context().on("request", (request) => asked.push(request.url()));
  const isExplaining = (url: string) => /\/explain-(sharing-)?[0-9a-f]+\.wasm/.test(url);
  await page.goto(link(JOIN));
  await expect(button(page, "Why?")).toBeVisible();
  expect(asked.filter(isExplaining)).toEqual([]);
  await button(page, "Why?").click();
  await expect(page.locator(".why")).toBeVisible();
  expect(asked.filter(isExplaining)).not.toEqual([]);
});

test("a program that is too large to follow says so", async ({ page }) => {
  await page.goto(link(`x = ${"y + ".repeat(300)}1;\nassert(x - x == 0);`));
  await button(page, "Why?").click();
  await expect(page.locator(".checks .refusal")).toContainText("too large to follow");
});

test("each justification links to a lemma of the published proofs", async ({ page }) => {
  const addresses = new Set<string>();
  const collect = async (lines: number) => {
    await expect(page.locator(".chain li")).toHaveCount(lines);
    const links = await page
      .locator(".chain a")
      .evaluateAll((all) => all.map((a) => (a as HTMLAnchorElement).href));
    expect(links).toHaveLength(lines);
    for (const address of links) addresses.add(address);
  };
  await page.goto(link("x - x"));
  await page.getByRole("tab", { name: "Calculation" }).click();
  await collect(11);
  await page.goto(link("x = 0; while (x < 9) x++;"));
  await page.reload();
  await openCalculation(page);
  await collect(5);
  for (const address of addresses) {
    await page.goto(address);
    await expect(page.locator(":target")).toContainText(decodeURIComponent(new URL(address).hash.slice(1)));
  }
});

testOn(LAPTOP_AND_PHONE, "the explanation and the calculation are accessible", async (page) => {
  await page.goto(link(JOIN));
  await button(page, "Why?").click();
  await button(page, "See its calculation").click();
  await expect(page.locator(".chain .strict")).toBeVisible();
  await expectAccessible(page);
});
