// The gzip size of everything that the page requests for its first result, fonts included.

import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { newPage, RESULT, round, sum } from "./common.ts";

/** Without its folder, query, hash and number, so that the fonts count as one file. */
function plainName(path: string): string {
  const file = path.replace("assets/", "").split("?")[0];
  return file.replace(/\d*-\w+/, "") || "index.html";
}

export async function size(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  const requested: string[] = [];
  page.context().on("request", (request) => requested.push(request.url()));
  await page.goto(url, { waitUntil: "networkidle" });
  await page.waitForSelector(RESULT);
  const sizes: Record<string, number> = {};
  // The worker imports the page's glue again, from the cache.
  for (const file of new Set(requested.filter((file) => file.startsWith("http")))) {
    const name = plainName(file.slice(url.length));
    const content = await (await fetch(file)).arrayBuffer();
    sizes[name] = (sizes[name] ?? 0) + gzipSync(content).length / 1000;
  }
  sizes.total = sum(Object.values(sizes));
  console.table(Object.entries(sizes).map(([file, kb]) => ({ file, "KB of gzip": round(kb) })));
  await page.close();
}
