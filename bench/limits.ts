// How long the worker takes on texts at and past the stated limits.

import type { Browser } from "@playwright/test";
import { attachEngine } from "../tests/support/engine.ts";
import { PAST_LIMITS, WITHIN_LIMITS } from "../tests/support/extremes.ts";
import { newPage, round } from "./common.ts";

export async function limits(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await page.goto(url);
  const rows = [];
  for (const [text, [source]] of Object.entries({ ...WITHIN_LIMITS, ...PAST_LIMITS })) {
    await attachEngine(page);
    const [ms, kind] = await page.evaluate(async (source) => {
      const start = performance.now();
      const answer = await ask("answer", { source, values: 7, witnesses: false, rows: 40, focus: {} });
      return [performance.now() - start, answer.kind ?? "report"] as const;
    }, source);
    rows.push({ text, answer: kind, ms: round(ms) });
  }
  console.table(rows);
  await page.close();
}
