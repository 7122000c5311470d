// From pasting a 12-element own domain to its operator table, and then from an edit of only the expression.

import type { Browser, Page } from "@playwright/test";
import { median, newPage, round } from "./common.ts";

const DOMAINS = {
  "residues modulo 10": Array.from({ length: 10 }, (_, at) => `10Z+${at}`),
  "signs with parity": ["-", "0", "+", "even", "odd", "- & even", "- & odd", "+ & even", "+ & odd", "{1}"],
  ranges: ["<0", "0", ">0", "[1, 9]", "[10, 99]", ">=100", ">=10", "[1, 99]", "[-9, -1]", "<-9"],
};

/** The milliseconds until the page, with its table, shows this expression. */
async function timed(page: Page, header: string, expression: string): Promise<number> {
  await page.locator(".cm-content").press("Control+a");
  const watch = (expression: string): void => {
    globalThis.painted = new Promise((resolve) => {
      const poll = (start: number): void => {
        if (document.querySelector(".parts tbody th")?.textContent === expression)
          resolve(performance.now() - start);
        else requestAnimationFrame(() => poll(start));
      };
      addEventListener("beforeinput", (event) => poll(event.timeStamp), { once: true, capture: true });
    });
  };
  await page.evaluate(watch, expression);
  await page.keyboard.insertText(header + expression);
  return page.evaluate(() => painted);
}

export async function own(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await page.goto(`${url}#example=table-lookup`);
  const rows = [];
  for (const [domain, sets] of Object.entries(DOMAINS)) {
    const times = { fresh: [] as number[], edited: [] as number[] };
    for (let round = 0; round < 7; round++) {
      // Other names make it another domain, so nothing is remembered.
      const header = `domain { ${sets.map((set, at) => `e${round}x${at} = ${set}`).join(", ")} }\n`;
      times.fresh.push(await timed(page, header, "x + 1"));
      times.edited.push(await timed(page, header, "x * y - 2"));
    }
    await page.waitForSelector(".own table");
    rows.push({
      domain,
      "first ms": round(times.fresh[0]),
      "median ms": round(median(times.fresh)),
      "after an edit, ms": round(median(times.edited)),
    });
  }
  console.table(rows);
  await page.close();
}
