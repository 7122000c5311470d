// The time to the first result on a slow network, and the tasks that hold up the page while it loads.

import type { Browser, Page } from "@playwright/test";
import { median, newPage, RESULT, round, type Sites } from "./common.ts";
import { summary, type Task, tasksOf } from "./tasks.ts";

const LINKS = {
  "the opening page": "",
  "an expression": "#example=x-minus-x",
  "a program": "#example=count-to-ten",
};
const LOADS = 5;
const SETTLING_MS = 700;

/** 1.6 Mbit/s and 150 ms. The host compresses nothing. */
const SLOW_NETWORK = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 100_000 };

/** Long enough for the full editor to follow the result. */
const ARRIVAL_MS = 1500;

async function settledPage(browser: Browser): Promise<Page> {
  const page = await newPage(browser);
  // A new page starts new processes, which would compete with the load for the cores.
  await page.waitForTimeout(SETTLING_MS);
  return page;
}

async function timeToResult(page: Page, address: string): Promise<number> {
  await page.goto(address, { waitUntil: "commit" });
  // Playwright's own waiting would run a long script in the page.
  return page.evaluate(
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
}

async function load(browser: Browser, address: string): Promise<{ ms: number; tasks: Task[] }> {
  const page = await settledPage(browser);
  let ms = 0;
  const tasks = await tasksOf(browser, page, async () => {
    ms = await timeToResult(page, address);
    await page.waitForTimeout(ARRIVAL_MS);
  });
  await page.close();
  return { ms, tasks };
}

async function loadSlowly(browser: Browser, address: string): Promise<number> {
  const page = await settledPage(browser);
  await (await page.context().newCDPSession(page)).send("Network.emulateNetworkConditions", SLOW_NETWORK);
  const ms = await timeToResult(page, address);
  await page.close();
  return ms;
}

export async function loading(browser: Browser, _: string, sites: Sites): Promise<void> {
  const rows = [];
  for (const [link, fragment] of Object.entries(LINKS)) {
    for (const [site, url] of Object.entries(sites)) {
      const loads = [];
      for (let count = 0; count < LOADS; count++) loads.push(await load(browser, url + fragment));
      rows.push({
        link,
        site,
        "result ms": round(median(loads.map(({ ms }) => ms))),
        "on a slow network": round(await loadSlowly(browser, url + fragment)),
        ...summary(loads.flatMap(({ tasks }) => tasks)),
      });
    }
  }
  console.table(rows);
}
