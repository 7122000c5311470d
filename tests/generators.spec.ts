// The recipes of docs/embedding.md, built by the real programs from the sources in tests/notes.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { editor, expect, expectText, result, test, typeAtEnd } from "./support/fixtures.ts";
import { EXAMPLE_SITE, scratch } from "./support/notes.ts";
import { host } from "./support/server.ts";

/** A copy of the sources, in which one file points at the site under test. */
function sources(file: string, site: string): string {
  cpSync("tests/notes", scratch(), { recursive: true });
  const path = join(scratch(), file);
  writeFileSync(path, readFileSync(path, "utf8").replace(EXAMPLE_SITE, site));
  return scratch();
}

const TEXT = "given x in <0 & odd\nx*2*3--0";

test("Pandoc", async ({ page, site }) => {
  const cwd = sources("pandoc.md", site);
  execFileSync("pandoc", ["--standalone", "pandoc.md", "--output", "index.html"], { cwd });
  await page.goto((await host(cwd)).url);
  await expectText(page, TEXT);
  await expect(page.locator(".reasons")).toBeVisible();
});

test("MkDocs", async ({ page, site }) => {
  const cwd = join(sources("mkdocs/mkdocs.yml", site), "mkdocs");
  execFileSync("mkdocs", ["build", "--quiet"], { cwd });
  await page.goto((await host(join(cwd, "site"))).url);
  await expectText(page, TEXT);
  // The theme opens its search on "s" and turns the page on "n".
  await typeAtEnd(page, " + 0 * sn");
  await expect(editor(page)).toBeFocused();
  await expect(result(page)).toHaveText("-");
});

test("reveal.js", async ({ page, site }) => {
  const folder = sources("reveal.html", site);
  cpSync("node_modules/reveal.js/dist", join(folder, "reveal"), { recursive: true });
  await page.goto(`${(await host(folder)).url}reveal.html`);
  await expect(page.locator(".reveal.ready")).toBeVisible();
  await page.keyboard.press("ArrowRight");
  await expect(result(page)).toHaveText("-");
  await typeAtEnd(page, " * 0 * n");
  await page.keyboard.press("ArrowRight");
  await expect(result(page)).toHaveText("0");
  await expect(page.locator("section.present alpha-gamma")).toBeVisible();
});
