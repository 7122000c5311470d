// Texts at and past the stated limits: how long the WebAssembly takes, and how long a paste of one, and a
// key in it, hold up the page.

import type { Browser, Page } from "@playwright/test";
import { attachApi } from "../tests/support/api.ts";
import { PAST_LIMITS, WITHIN_LIMITS } from "../tests/support/extremes.ts";
import { newPage, round } from "./common.ts";
import { summary, tasksOf } from "./tasks.ts";

/** Long enough for the answer to be drawn, and for the address to be written. */
const SETTLING_MS = 2000;

const MANY_LINES: Record<string, [source: string]> = {
  "a program of 10,000 lines": [`domain interval\nx = 0;\n${"x = x + 1;\n".repeat(10_000)}`],
  "400,000 empty lines": [`1${"\n".repeat(400_000)}`],
};

async function analyse(
  page: Page,
  url: string,
  source: string,
): Promise<readonly [ms: number, kind: string]> {
  await attachApi(page, url);
  return page.evaluate(async (source) => {
    const start = performance.now();
    const answer = await analyze(source, { values: 7, witnesses: false, rows: 40 });
    return [performance.now() - start, String(answer.kind)] as const;
  }, source);
}

export async function limits(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  const rows = [];
  for (const [text, [source]] of Object.entries({ ...WITHIN_LIMITS, ...PAST_LIMITS, ...MANY_LINES })) {
    const [ms, kind] = await analyse(page, url, source);
    await page.goto(url);
    await page.locator(".cm-content").press("Control+a");
    await page.evaluate((source) => navigator.clipboard.writeText(source), source);
    await page.waitForTimeout(SETTLING_MS);
    const tasks = await tasksOf(browser, page, async () => {
      for (const key of ["Control+v", "Space"]) {
        await page.keyboard.press(key);
        await page.waitForTimeout(SETTLING_MS);
      }
    });
    rows.push({ text, answer: kind, ms: round(ms), ...summary(tasks) });
  }
  console.table(rows);
  await page.close();
}
