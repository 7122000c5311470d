// What a link downloads for its first result. The fonts count, though the result doesn't wait for them.

import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { newPage, RESULT, round, sum } from "./common.ts";

const LINKS = {
  expression: "given x in +\nx - x",
  program: "domain interval\nx = 0; while (x < 10) x++; assert(x == 10);",
};

/** Without its folder, query, hash and number, so that the fonts count as one file. */
function plainName(path: string): string {
  const file = path.replace("assets/", "").split(/[?#]/)[0];
  return file.replace(/\d*-[0-9a-f]{10}/, "") || "index.html";
}

/** The addresses that were asked for before the result was in the page. */
async function requests(browser: Browser, address: string): Promise<string[]> {
  const page = await newPage(browser);
  await page.addInitScript((selector) => {
    const observer = new MutationObserver(() => {
      if (document.querySelector(selector)) performance.mark("result");
    });
    observer.observe(document, { subtree: true, childList: true });
  }, `.playground:not(.still) :is(${RESULT}, .listing)`);
  await page.goto(address);
  await page.waitForSelector(".cm-editor");
  await page.waitForLoadState("networkidle");
  const files = await page.evaluate(() => {
    const [result] = performance.getEntriesByName("result");
    const counts = ({ name, startTime }: PerformanceEntry) =>
      startTime < result.startTime || name.endsWith("woff2");
    return performance
      .getEntriesByType("resource")
      .filter(counts)
      .map(({ name }) => name);
  });
  await page.close();
  return [...new Set([address, ...files])];
}

export async function size(browser: Browser, url: string): Promise<void> {
  for (const [subject, source] of Object.entries(LINKS)) {
    const gzip: Record<string, number> = {};
    const plain: Record<string, number> = {};
    for (const file of await requests(browser, `${url}#src=${encodeURIComponent(source)}`)) {
      const name = plainName(file.slice(url.length));
      const content = Buffer.from(await (await fetch(file)).arrayBuffer());
      gzip[name] = (gzip[name] ?? 0) + Math.min(content.length, gzipSync(content).length) / 1000;
      plain[name] = (plain[name] ?? 0) + content.length / 1000;
    }
    gzip.total = sum(Object.values(gzip));
    plain.total = sum(Object.values(plain));
    const row = (file: string) => ({
      [subject]: file,
      "KB of gzip": round(gzip[file]),
      "KB as it is": round(plain[file]),
    });
    console.table(Object.keys(gzip).map(row));
  }
}
