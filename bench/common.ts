// What the benchmarks share.

import type { Browser, Page } from "@playwright/test";

export const RESULT = '[data-result="abstract"]';

export async function newPage(browser: Browser): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  // tsx wraps named functions in this helper, and `evaluate` sends their text to the page.
  await page.addInitScript("globalThis.__name = (value) => value");
  return page;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** To one decimal. */
export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** The address of each site that is measured: this build, and the last release if it has been built. */
export type Sites = Record<string, string>;
