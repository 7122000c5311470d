// From an edit to the painted invariants, for a 100-line program with three nested loops.

import type { Browser } from "@playwright/test";
import { median, newPage, round, type Sites } from "./common.ts";

declare global {
  var painted: Promise<number>;
}

/** Each key changes the last assignment, and so the last invariant. */
const KEYS = [..."0123456789".repeat(2)].flatMap((digit) => [digit, "Backspace"]);

/** Long enough for the page to finish with the key before. */
const PAUSE_MS = 200;

export function program(domain: string): string {
  const work = (counter: string): string[] =>
    Array.from({ length: 6 }, (_, at) => [
      `if (a < ${counter} + ${at}) {`,
      `a = a + ${at % 3};`,
      "} else {",
      `b = a - ${counter};`,
      "}",
    ]).flat();
  const loop = (counter: string): string[] => [
    `for (${counter} = 0; ${counter} < n; ${counter}++) {`,
    ...work(counter),
  ];
  return [
    `domain ${domain}`,
    "int a = 0, b = 0, i, j, k;",
    ...["i", "j", "k"].flatMap(loop),
    "}",
    "}",
    "}",
    "assert(a >= 0);",
    "n = 1",
  ].join("\n");
}

/** Resolves `painted` with the time from the next key to the end of the frame that shows a new last invariant. */
function watchNextKey(): void {
  const lastInvariant = () => [...document.querySelectorAll(".glosses [title]")].at(-1)?.textContent;
  const before = lastInvariant();
  globalThis.painted = new Promise((resolve) => {
    let pressed = 0;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      if (lastInvariant() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

/** The sites take turns at each key, so that the machine's noise falls on both. */
export async function programs(browser: Browser, _: string, sites: Sites): Promise<void> {
  const rows = [];
  for (const domain of ["interval", "octagon"]) {
    const runs = [];
    for (const [site, url] of Object.entries(sites)) {
      const page = await newPage(browser);
      await page.goto(`${url}#src=${encodeURIComponent(program(domain))}`);
      await page.waitForSelector(".listing");
      await page.locator(".cm-content").press("Control+End");
      runs.push({ site, page, times: [] as number[] });
    }
    for (const key of KEYS) {
      for (const { page, times } of runs) {
        await page.waitForTimeout(PAUSE_MS);
        await page.evaluate(watchNextKey);
        await page.keyboard.press(key);
        times.push(await page.evaluate(() => painted));
      }
    }
    for (const { site, page, times } of runs) {
      rows.push({ domain, site, "median ms": round(median(times)), "worst ms": round(Math.max(...times)) });
      await page.close();
    }
  }
  console.table(rows);
}
