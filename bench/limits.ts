// How long the WebAssembly takes on texts at and past the stated limits.

import type { Browser } from "@playwright/test";
import { attachApi } from "../tests/support/api.ts";
import { PAST_LIMITS, WITHIN_LIMITS } from "../tests/support/extremes.ts";
import { newPage, round } from "./common.ts";

export async function limits(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  const rows = [];
  for (const [text, [source]] of Object.entries({ ...WITHIN_LIMITS, ...PAST_LIMITS })) {
    await attachApi(page, url);
    const [ms, kind] = await page.evaluate(async (source) => {
      const start = performance.now();
      const answer = await analyze(source, { values: 7, witnesses: false, rows: 40 });
      return [performance.now() - start, answer.kind] as const;
    }, source);
    rows.push({ text, answer: kind, ms: round(ms) });
  }
  console.table(rows);
  await page.close();
}
