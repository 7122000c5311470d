// Loading and reloading, without racing the page's writes to its address.

import { expect, type Page } from "@playwright/test";

/** Loads an address in a new document. After a change of fragment alone, the old results stay for a moment. */
export async function openAfresh(page: Page, address: string): Promise<void> {
  await page.goto("about:blank");
  await page.goto(address);
}

/**
 * Stops the page's clock, so that no pause in typing ever comes. It also keeps Yew from putting keys off until a
 * later task, as it does after 16 ms of work. Call it before the page is opened.
 */
export async function stopClock(page: Page): Promise<void> {
  await page.clock.pauseAt(0);
}

/** The browser's own process hears of a new address after the page wrote it, and reload and Back start there. */
export async function browserHasAddress(page: Page): Promise<void> {
  const browser = await page.context().newCDPSession(page);
  const known = async (): Promise<string> => {
    const { entries, currentIndex } = await browser.send("Page.getNavigationHistory");
    return entries[currentIndex].url;
  };
  await expect.poll(known).toBe(await page.evaluate(() => location.href));
  await browser.detach();
}

/** Reloads with whatever the page has written so far. */
export async function reloadAtOnce(page: Page): Promise<void> {
  await browserHasAddress(page);
  await page.reload();
}

/** Reloads from the address alone: the page brings it up to date when it loses the focus. */
export async function reloadFromAddress(page: Page): Promise<void> {
  await page.evaluate(() => dispatchEvent(new Event("blur")));
  await reloadAtOnce(page);
}
