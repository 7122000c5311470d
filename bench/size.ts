// The gzip size of everything that the page requests for its first result, fonts included.

import { gzipSync } from "node:zlib";
import type { Browser } from "@playwright/test";
import { newPage, RESULT, round } from "./common.ts";

export async function size(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  const requested: string[] = [];
  page.context().on("request", (request) => requested.push(request.url()));
  await page.goto(url, { waitUntil: "networkidle" });
  await page.waitForSelector(RESULT);
  const sizes: Record<string, number> = {};
  // The worker imports the page's glue again, from the cache.
  for (const file of new Set(requested.filter((file) => file.startsWith("http")))) {
    const name = file.slice(url.length).replace(/^assets\/|\d*-\w+|\?.*/g, "") || "index.html";
    sizes[name] = (sizes[name] ?? 0) + gzipSync(await (await fetch(file)).arrayBuffer()).length / 1000;
  }
  sizes.total = Object.values(sizes).reduce((a, b) => a + b);
  console.table(Object.entries(sizes).map(([file, kb]) => ({ file, "KB of gzip": round(kb) })));
  await page.close();
}
