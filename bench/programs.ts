// From an edit to the painted invariants, for a 100-line program with three nested loops.

import type { Browser } from "@playwright/test";
import { newPage, percentile, round } from "./common.ts";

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

export async function programs(browser: Browser, url: string): Promise<void> {
  const rows = [];
  for (const domain of ["interval", "interval*congruence", "octagon"]) {
    const page = await newPage(browser);
    await page.goto(`${url}#src=${encodeURIComponent(program(domain))}`);
    await page.waitForSelector(".listing");
    await page.locator(".cm-content").press("Control+End");
    const times: number[] = [];
    for (let digit = 0; digit < 20; digit++) {
      await page.waitForTimeout(400);
      await page.evaluate(() => {
        const last = (): string | null | undefined =>
          [...document.querySelectorAll(".glosses [title]")].at(-1)?.textContent;
        const before = last();
        globalThis.painted = new Promise((resolve) => {
          const poll = (pressed: number): unknown =>
            last() === before
              ? requestAnimationFrame(() => poll(pressed))
              : setTimeout(() => resolve(performance.now() - pressed));
          addEventListener("keydown", (event) => poll(event.timeStamp), { once: true, capture: true });
        });
      });
      await page.keyboard.press(digit % 2 ? "Backspace" : String(digit / 2));
      times.push(await page.evaluate(() => painted));
    }
    rows.push({
      domain,
      lines: program(domain).split("\n").length,
      "median ms": round(percentile(times, 0.5)),
      "worst ms": round(percentile(times, 1)),
    });
    await page.close();
  }
  console.table(rows);
}
