// From a key press to the painted result, and to the editor's own echo, on every expression of the gallery.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Browser } from "@playwright/test";
import { median, newPage, percentile, round, type Sites } from "./common.ts";

interface Timing {
  echo: number;
  result: number;
}

declare global {
  var timing: Promise<Timing>;
}

/** Each key leaves a valid text with another expression, so each must redraw the results. */
const KEYS = ["1", "2", "3", "Backspace", "Backspace", "4", "5", "Backspace", "Backspace", "Backspace"];

/** The pause after each painted result: that of a quick typist. */
const PAUSE_MS = 80;

function isExpression(file: string): boolean {
  const withoutComments = readFileSync(`examples/${file}`, "utf8").replace(/^\/\/.*/gm, "");
  return !withoutComments.includes(";");
}

/** Resolves `timing` with the times from the next key to the end of the frames that show its text and its table. */
function watchNextKey(): void {
  let pressed = 0;
  addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true, capture: true });
  const paintedChange = (selector: string): Promise<number> =>
    new Promise((resolve) => {
      const text = (): string | null | undefined => document.querySelector(selector)?.textContent;
      const before = text();
      const observer = new MutationObserver(() => {
        if (text() === before) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
      });
      observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    });
  const changes = [".cm-content", ".parts tbody th"].map(paintedChange);
  globalThis.timing = Promise.all(changes).then(([echo, result]) => ({ echo, result }));
}

export async function latency(browser: Browser, _: string, sites: Sites): Promise<void> {
  const runs = [];
  for (const [site, url] of Object.entries(sites)) {
    runs.push({ site, url, page: await newPage(browser), timings: [] as Timing[] });
  }
  for (const file of readdirSync("examples").filter(isExpression)) {
    for (const { url, page, timings } of runs) {
      await page.goto(`${url}#example=${basename(file, ".ag")}`);
      await page.click(".cm-content");
      await page.keyboard.press("Control+End");
      await page.keyboard.insertText(" + 7");
      await page.waitForFunction(() =>
        document.querySelector(".parts tbody th")?.textContent?.endsWith("+ 7"),
      );
      for (const key of KEYS) {
        await page.waitForTimeout(PAUSE_MS);
        await page.evaluate(watchNextKey);
        await page.keyboard.press(key);
        timings.push(await page.evaluate(() => timing));
      }
    }
  }
  const rows = [];
  for (const { site, page, timings } of runs) {
    const results = timings.map(({ result }) => result);
    const echo = median(timings.map(({ echo }) => echo));
    rows.push({
      site,
      keys: timings.length,
      "echo ms": round(echo),
      "result ms": round(median(results)),
      ratio: round(median(results) / echo),
      "95th percentile ms": round(percentile(results, 0.95)),
      // Two timers that one frame set go off within a millisecond.
      "same frame, %": round(
        (100 * timings.filter(({ echo, result }) => result - echo < 1).length) / timings.length,
      ),
    });
    await page.close();
  }
  console.table(rows);
}
