// Calculating every table of a 12-element own domain in the worker, and then editing only the expression.

import type { Browser } from "@playwright/test";
import { attachEngine } from "../tests/support/engine.ts";
import { median, newPage, round } from "./common.ts";

const DOMAINS = {
  "residues modulo 10": Array.from({ length: 10 }, (_, at) => `10Z+${at}`),
  "signs with parity": ["-", "0", "+", "even", "odd", "- & even", "- & odd", "+ & even", "+ & odd", "{1}"],
  ranges: ["<0", "0", ">0", "[1, 9]", "[10, 99]", ">=100", ">=10", "[1, 99]", "[-9, -1]", "<-9"],
};

export async function own(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await page.goto(url);
  await attachEngine(page, "views");
  const rows = [];
  for (const [domain, sets] of Object.entries(DOMAINS)) {
    const times = await page.evaluate(async (sets) => {
      const timed = async (source: string): Promise<number> => {
        const start = performance.now();
        const tables = await ask("figure", ["tables", { view: "sharing", source, shown: {} }]);
        if (!String(tables).includes("left operand")) throw new Error(JSON.stringify(tables));
        return performance.now() - start;
      };
      const fresh: number[] = [];
      const edited: number[] = [];
      for (let round = 0; round < 7; round++) {
        // Other names make it another domain, so nothing is remembered.
        const elements = sets.map((set, at) => `e${round}x${at} = ${set}`);
        const header = `domain { ${elements.join(", ")} }\n`;
        fresh.push(await timed(`${header}x + 1`));
        edited.push(await timed(`${header}x * y - 2`));
      }
      return { fresh, edited };
    }, sets);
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
