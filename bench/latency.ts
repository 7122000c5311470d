// From a key press to the painted result, on every expression of the gallery.

import { readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Browser } from "@playwright/test";
import { median, newPage, percentile, RESULT, round } from "./common.ts";

declare global {
  var painted: Promise<number>;
  var longTasks: number[];
}

/** Each key leaves a valid text with another expression, so each must redraw the results. */
const KEYS = ["1", "2", "3", "Backspace", "Backspace", "4", "5", "Backspace", "Backspace", "Backspace"];

/** The pause after each painted result: that of a quick typist. */
const PAUSE_MS = 80;

function isExpression(file: string): boolean {
  const withoutComments = readFileSync(`examples/${file}`, "utf8").replace(/^\/\/.*/gm, "");
  return !withoutComments.includes(";");
}

/** Resolves `painted` with the time from the next key to the end of the frame that shows the new table. */
function watchNextKey(): void {
  const heading = (): string | null | undefined => document.querySelector(".parts tbody th")?.textContent;
  const before = heading();
  globalThis.painted = new Promise((resolve) => {
    let pressed = 0;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true, capture: true });
    const observer = new MutationObserver(() => {
      if (heading() === before) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

export async function latency(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await page.addInitScript(() => {
    globalThis.longTasks = [];
    const observer = new PerformanceObserver((list) =>
      longTasks.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ type: "longtask", buffered: true });
  });
  await page.goto(url);
  await page.waitForSelector(RESULT);
  await page.waitForTimeout(500);
  const loading = await page.evaluate(() => longTasks.splice(0));
  const times: number[] = [];
  for (const file of readdirSync("examples").filter(isExpression)) {
    await page.goto(`${url}#example=${basename(file, ".ag")}`);
    await page.click(".cm-content");
    await page.keyboard.press("Control+End");
    await page.keyboard.insertText(" + 7");
    await page.waitForFunction(() => document.querySelector(".parts tbody th")?.textContent?.endsWith("+ 7"));
    for (const key of KEYS) {
      await page.waitForTimeout(PAUSE_MS);
      await page.evaluate(watchNextKey);
      await page.keyboard.press(key);
      times.push(await page.evaluate(() => painted));
    }
  }
  console.table({
    keys: times.length,
    "median ms": round(median(times)),
    "95th percentile ms": round(percentile(times, 0.95)),
    "worst ms": round(Math.max(...times)),
    "tasks over 50 ms, loading": loading.join(", ") || "none",
    "tasks over 50 ms, typing": (await page.evaluate(() => longTasks)).join(", ") || "none",
  });
  await page.close();
}
