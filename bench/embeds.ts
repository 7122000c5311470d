// The memory of a page with twenty running embeds, against one with a single embed.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Browser } from "@playwright/test";
import { host } from "../tests/support/server.ts";
import { newPage, RESULT, round } from "./common.ts";

/** The browser's own count of a page's JavaScript, DOM and WebAssembly memory needs an isolated page. */
const ISOLATED = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "credentialless",
};

export async function embeds(browser: Browser, url: string): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "alphagamma-"));
  const notes = await host(folder, ISOLATED);
  const megabytes: number[] = [];
  for (const count of [1, 20]) {
    const elements = Array.from(
      { length: count },
      (_, at) => `<alpha-gamma>given x in +\nx * x - ${at}</alpha-gamma>`,
    );
    writeFileSync(
      join(folder, "index.html"),
      `<!doctype html><script src="${url}alphagamma.js"></script>${elements.join("")}`,
    );
    const page = await newPage(browser);
    await page.goto(notes.url);
    for (const element of await page.locator("alpha-gamma").all()) {
      await element.scrollIntoViewIfNeeded();
      await element.locator(RESULT).waitFor();
    }
    megabytes.push(
      await page.evaluate<number>("performance.measureUserAgentSpecificMemory().then((m) => m.bytes / 1e6)"),
    );
    await page.close();
  }
  rmSync(folder, { recursive: true });
  const [one, twenty] = megabytes;
  console.table({ "one, MB": round(one), "twenty, MB": round(twenty), ratio: round(twenty / one) });
}
