// From a click on a tab to its painted graph or table, for the 100-line program of `programs`.

import type { Browser } from "@playwright/test";
import { median, newPage, round } from "./common.ts";
import { program } from "./programs.ts";

const TABS = { Graph: ".graph", Equations: ".equations", Iteration: ".iteration" };
const FIRST_TAB: [string, string] = ["States", ".states"];
const ROUNDS = 10;

/** Long enough for the page to finish with the click before. */
const PAUSE_MS = 200;
const SETTLING_MS = 1500;

function timeToPaint([name, selector]: [string, string]): Promise<number> {
  const tab = [...document.querySelectorAll<HTMLElement>("[role=tab]")].find(
    (each) => each.textContent === name,
  );
  return new Promise((resolve) => {
    const clicked = performance.now();
    const observer = new MutationObserver(() => {
      if (!document.querySelector(selector)) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - clicked)));
    });
    observer.observe(document.body, { subtree: true, childList: true });
    tab?.click();
  });
}

export async function flow(browser: Browser, url: string): Promise<void> {
  const rows = [];
  for (const domain of ["interval", "octagon"]) {
    const page = await newPage(browser);
    await page.goto(`${url}#src=${encodeURIComponent(program(domain))}`);
    await page.waitForSelector(".glosses [title]");
    await page.waitForTimeout(SETTLING_MS);
    const runs = Object.entries(TABS).map((tab) => ({ tab, times: [] as number[] }));
    for (let count = 0; count < ROUNDS; count++) {
      for (const { tab, times } of runs) {
        await page.waitForTimeout(PAUSE_MS);
        times.push(await page.evaluate(timeToPaint, tab));
        await page.evaluate(timeToPaint, FIRST_TAB);
      }
    }
    for (const { tab, times } of runs) {
      rows.push({ domain, view: tab[0], "median ms": round(median(times)), "first ms": round(times[0]) });
    }
    await page.close();
  }
  console.table(rows);
}
