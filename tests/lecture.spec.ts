// The lecture's pages, and the links between them.

import type { Page } from "@playwright/test";
import { chapters } from "../scripts/lecture.ts";
import { expect, expectAccessible, test } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const CHAPTERS = chapters();
const PAGES = ["lecture.html", ...CHAPTERS.map(({ page }) => page), "proofs.html"];

/** The examples that are there to show a warning. Nothing else may complain. */
const WARNINGS: Record<string, RegExp[]> = {
  "lecture-loops.html": [/still rising after/],
  "lecture-own-domains.html": [/not a Galois connection/],
};

const examplesIn = (markdown: string): number => markdown.match(/^```alphagamma/gm)?.length ?? 0;

const ids = (page: Page): Promise<string[]> =>
  page.evaluate(() => [...document.querySelectorAll("[id]")].map(({ id }) => id));

// The chapters share one layout, so they take turns on the two screens.
for (const [index, { page: address, markdown }] of CHAPTERS.entries()) {
  testOn([LAPTOP_AND_PHONE[index % 2]], `every embed of ${address} runs`, async (page) => {
    await page.goto(address);
    await expect(page.locator("alpha-gamma")).toHaveCount(examplesIn(markdown));
    for (const element of await page.locator("alpha-gamma").all()) {
      await element.scrollIntoViewIfNeeded();
      const results = ".summary, .toolbar, .comparison, .prediction form, .listing, .gap";
      await expect(element.locator(".playground:not(.still)").locator(results).first()).toBeVisible();
    }
    await expect(page.locator(".notice, .messages, .refusal")).toHaveText(WARNINGS[address] ?? []);
    await expectAccessible(page);
  });
}

testOn(LAPTOP_AND_PHONE, "lecture.html lists every chapter, and the proofs", async (page) => {
  await page.goto("lecture.html");
  await expect(page.locator(".contents ol > li > a")).toHaveText(CHAPTERS.map(({ title }) => title));
  await expectAccessible(page);
  await page.getByRole("link", { name: "The proofs", exact: true }).click();
  await expect(page).toHaveURL(/proofs\.html$/);
});

test.describe("with scripts off", () => {
  test.use({ javaScriptEnabled: false });

  test("the lecture shows every example, and gives no prediction away", async ({ page }) => {
    for (const { page: address, markdown } of CHAPTERS) {
      await page.goto(address);
      await expect(page.locator(".picture, .prediction form"), address).toHaveCount(examplesIn(markdown));
      await expect(page.locator("alpha-gamma[predict] [data-result]")).toHaveCount(0);
    }
  });

  test("Next leads through the chapters in order, and Previous leads back", async ({ page }) => {
    const titles = CHAPTERS.map(({ title }) => title);
    const follow = async (rel: string, expected: string[]): Promise<void> => {
      for (const title of expected) {
        await page.locator(`a[rel=${rel}]`).click();
        await expect(page.locator("h1")).toHaveText(title);
      }
      await expect(page.locator(`a[rel=${rel}]`)).toHaveCount(0);
    };
    await page.goto(CHAPTERS[0].page);
    await follow("next", titles.slice(1));
    await follow("prev", titles.toReversed().slice(1));
  });
});

test("every link of the lecture and the proofs has one target", async ({ page, site }) => {
  const targets = new Set([`${site}index.html`]);
  const links: string[] = [];
  for (const address of PAGES) {
    await page.goto(address);
    const own = await ids(page);
    expect(own, address).toEqual([...new Set(own)]);
    for (const fragment of ["", ...own.map((id) => `#${id}`)]) targets.add(site + address + fragment);
    links.push(...(await page.evaluate(() => [...document.links].map(({ href }) => decodeURI(href)))));
  }
  expect(links).toContain(`${site}proofs.html#α_decides`);
  expect(links.filter((link) => !targets.has(link))).toEqual([]);
});
