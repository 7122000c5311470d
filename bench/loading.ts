// The time to the first result on a slow network, and the tasks that hold up the page while it loads.

import type { Browser } from "@playwright/test";
import { median, newPage, RESULT, round, type Sites, watchLongTasks } from "./common.ts";

const LINKS = {
  "the opening page": "",
  "an expression": "#example=x-minus-x",
  "a program": "#example=count-to-ten",
};
const LOADS = 5;
const SETTLING_MS = 700;

/** 1.6 Mbit/s and 150 ms. The host compresses nothing. */
const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 100_000 };

async function load(
  browser: Browser,
  address: string,
  isSlow: boolean,
): Promise<{ ms: number; tasks: number[] }> {
  const page = await newPage(browser);
  if (isSlow)
    await (await page.context().newCDPSession(page)).send("Network.emulateNetworkConditions", SLOW_NETWORK);
  await watchLongTasks(page);
  // A new page starts new processes, which would compete with the load for the cores.
  await page.waitForTimeout(SETTLING_MS);
  await page.goto(address, { waitUntil: "commit" });
  // Playwright's own waiting would run a long script in the page.
  const ms = await page.evaluate(
    (selector) =>
      new Promise<number>((resolve) => {
        const poll = () => {
          const isSeen = document.querySelector(selector)?.checkVisibility({ visibilityProperty: true });
          return isSeen ? resolve(performance.now()) : requestAnimationFrame(poll);
        };
        requestAnimationFrame(poll);
      }),
    `${RESULT}, .listing`,
  );
  if (!isSlow) await page.waitForTimeout(1500);
  const tasks = await page.evaluate(() => longTasks);
  await page.close();
  return { ms, tasks };
}

export async function loading(browser: Browser, _: string, sites: Sites): Promise<void> {
  const rows = [];
  for (const [link, fragment] of Object.entries(LINKS)) {
    for (const [site, url] of Object.entries(sites)) {
      const loads = [];
      for (let count = 0; count < LOADS; count++) loads.push(await load(browser, url + fragment, false));
      rows.push({
        link,
        site,
        "result ms": round(median(loads.map(({ ms }) => ms))),
        "on a slow network": round((await load(browser, url + fragment, true)).ms),
        [`tasks over 50 ms, in ${LOADS} loads`]: loads.flatMap(({ tasks }) => tasks).join(", ") || "none",
      });
    }
  }
  console.table(rows);
}
