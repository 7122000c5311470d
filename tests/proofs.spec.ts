// proofs.html, against the Coq files that it is made from.

import { readFileSync } from "node:fs";
import { expect, expectAccessible, test } from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const FILES = readFileSync("proofs/_CoqProject", "utf8").match(/^\S+\.v$/gm) ?? [];
const SOURCES = FILES.map((file) => readFileSync(`proofs/${file}`, "utf8"));

const DOC_COMMENT = /\(\*\*\s(?:\*+ )?(.*?)\*\)/gs;

/** Without spaces and brackets, which the page sets in its own way. */
const bare = (text: string): string => text.replace(/[\s[\]]/g, "");

test("the page has the whole text of each file, in order, and no script", async ({ page }) => {
  await page.goto("proofs.html");
  const shown = await page.locator("h3").evaluateAll((headings) =>
    headings.map((heading) => {
      let text = heading.textContent;
      let next = heading.nextElementSibling;
      for (; next && !next.matches("h2, h3"); next = next.nextElementSibling) {
        if (!next.matches(".file")) text += next.textContent;
      }
      return { file: heading.id, text };
    }),
  );
  expect(shown.map(({ file }) => file)).toEqual(FILES);
  for (const [index, { file, text }] of shown.entries()) {
    const written = SOURCES[index].replace(DOC_COMMENT, (_, prose: string) => prose.replace(/^ *- /gm, ""));
    expect(bare(text), file).toBe(bare(written));
  }
  await expect(page.locator("script")).toHaveCount(0);
});

test("each line of code is shown as it is written", async ({ page }) => {
  await page.goto("proofs.html");
  const lines = (text: string): string[] => text.split("\n").filter((line) => line.trim());
  const shown = await page.locator("pre").allTextContents();
  expect(lines(shown.join("\n"))).toEqual(lines(SOURCES.join("\n").replace(DOC_COMMENT, "")));
});

test("each declaration has its name as its anchor, unless an earlier file has that name", async ({
  page,
}) => {
  const declaration = /\b(?:Definition|Fixpoint|Lemma|Theorem|Corollary|Inductive|Record) ([^\s:({]+)/g;
  const expected: string[] = [];
  for (const [index, source] of SOURCES.entries()) {
    const module = /(\w+)\.v$/.exec(FILES[index])?.[1];
    for (const [, name] of source.replace(/\(\*.*?\*\)/gs, "").matchAll(declaration)) {
      expected.push(expected.includes(name) ? `${module}.${name}` : name);
    }
  }
  await page.goto("proofs.html");
  expect(await page.locator(".declaration").evaluateAll((all) => all.map(({ id }) => id))).toEqual(expected);
});

testOn(LAPTOP_AND_PHONE, "a link to a name shows it, highlighted", async (page) => {
  const target = page.locator(":target");
  for (const name of ["figure5_binary", "calculate_after", "post_seq", "post'", "α_decides"]) {
    await page.goto("about:blank");
    await page.goto(`proofs.html#${name}`);
    await page.evaluate("document.fonts.ready");
    await expect(target.locator("span").first()).toContainText(` ${name} `);
    await expect(target.locator("span").first()).toBeInViewport();
    await expect(target).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  }
  await expectAccessible(page);
});
