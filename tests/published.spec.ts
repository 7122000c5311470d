// published.jsonl holds links and snippets as users have stored them. Add lines to it, and never change one.

import { readFileSync } from "node:fs";
import { expect, expectText, test } from "./support/fixtures.ts";
import { EXAMPLE_SITE, openNotes } from "./support/notes.ts";

interface Published {
  link?: string;
  snippet?: string;
  text: string;
  /** A selector, and words that its first match must hold. */
  shows: [string, string];
}

const lines = readFileSync("tests/published.jsonl", "utf8").trim().split("\n");

for (const [at, line] of lines.entries()) {
  test(`line ${at + 1} still opens whole`, async ({ page, site }) => {
    const { link, snippet = "", text, shows }: Published = JSON.parse(line);
    const [selector, words] = shows;
    if (link) await page.goto(link.replace(EXAMPLE_SITE, site));
    else await openNotes(page, site, snippet.replace(EXAMPLE_SITE, site));
    const root = snippet.includes("<iframe") ? page.frameLocator("iframe").locator("body") : page;
    await expectText(root, text);
    await expect(root.locator(selector).first()).toContainText(words);
  });
}
