// From an edit to the painted invariants, for a 100-line program with three nested loops.

import type { Browser } from "@playwright/test";
import { median, newPage, round } from "./common.ts";

/** Each key changes the last assignment, and so the last invariant. */
const KEYS = [..."0123456789"].flatMap((digit) => [digit, "Backspace"]);

/** Long enough for the page to finish with the key before. */
const PAUSE_MS = 400;

function program(domain: string): string {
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
    const poll = (pressed: number): void => {
      if (lastInvariant() === before) requestAnimationFrame(() => poll(pressed));
      else setTimeout(() => resolve(performance.now() - pressed));
    };
    addEventListener("keydown", (event) => poll(event.timeStamp), { once: true, capture: true });
  });
}

export async function programs(browser: Browser, url: string): Promise<void> {
  const rows = [];
  for (const domain of ["interval", "interval*congruence", "octagon"]) {
    const page = await newPage(browser);
    await page.goto(`${url}#src=${encodeURIComponent(program(domain))}`);
    await page.waitForSelector(".listing");
    await page.locator(".cm-content").press("Control+End");
    const times: number[] = [];
    for (const key of KEYS) {
      await page.waitForTimeout(PAUSE_MS);
      await page.evaluate(watchNextKey);
      await page.keyboard.press(key);
      times.push(await page.evaluate(() => painted));
    }
    rows.push({
      domain,
      lines: program(domain).split("\n").length,
      "median ms": round(median(times)),
      "worst ms": round(Math.max(...times)),
    });
    await page.close();
  }
  console.table(rows);
}
