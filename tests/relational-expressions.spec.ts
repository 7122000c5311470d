// An expression alone in a relational domain, and the question whether every set has an α.

import type { Page } from "@playwright/test";
import { reloadFromAddress } from "./support/address.ts";
import { attachApi } from "./support/api.ts";
import { button, expect, expectAccessible, link, result, test } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const DIVISION = "given (x, y) in {(1, 2), (5, 6)}\n1 / (y - x)";

const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

test("picking a relational domain loads its code, and ends a false alarm", async ({ page }) => {
  const parts: string[] = [];
  page.on("request", (request) => parts.push(...(request.url().match(/\bown\b/) ?? [])));
  await page.goto(link(`domain interval\n${DIVISION}`));
  await expect(page.locator(".alarm")).toContainText("never divides by zero");
  expect(parts).toEqual([]);

  await page.getByLabel("Domain").selectOption("octagon");
  await expect(result(page)).toHaveText("[1, 1]");
  await expect(page.locator(".verdict")).toContainText("x = y − 1");
  await expect(page.locator(".alarm")).toHaveCount(0);
  expect(parts).not.toEqual([]);
});

test("the calculation and the comparison show what the relation adds", async ({ page }) => {
  await page.goto("./#example=kept-relation");
  await openTab(page, "Calculation");
  await page.getByRole("button", { name: "open it for y - x" }).click();
  await expect(page.locator(".calculation")).toContainText(
    "The operator takes each alone, and gives [−3, 5].",
  );
  await expect(page.locator(".chain a")).toHaveCount(0);
  await openTab(page, "Compare domains");
  const row = (domain: string) => page.locator(".comparison li").filter({ has: button(page, domain) });
  await expect(row("interval")).toContainText("[−3, 5]");
  await expect(row("zone")).toContainText("[1, 1] is optimal");
});

test("the JavaScript API gives the relation", async ({ page, site }) => {
  await attachApi(page, site);
  const report = await page.evaluate((source) => analyze(source, { domain: "affine" }), DIVISION);
  expect(report).toMatchObject({ abstract: "1", relations: ["x = y - 1"], alarms: [] });
});

testOn(LAPTOP_AND_PHONE, "only the finite set runs out of corners to cut", async (page) => {
  await page.goto("./#example=no-least-polyhedron");
  const captions = page.locator(".specimens .caption");
  await expect(captions).toHaveText([/^4 sides/, /40 points too many/, /\(1, 0\) is still let in/]);
  await button(page, "Add sides").click();
  await expect(captions.first()).toContainText("8 sides");
  await button(page, "Add sides").click();
  await expect(captions.first()).toContainText("16 sides");
  await reloadFromAddress(page);
  await expect(captions).toHaveText([/^16 sides/, /the hull/, /\(3, 8\) is still let in/]);
  await expect(page.locator(".plane .covered")).toHaveCount(3);
  await expectAccessible(page);
});
