// Every browser test runs against the release build, under a sub-path, and fails on a script error
// or on a request that leaves this machine's test hosts.

import { execFileSync } from "node:child_process";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import { host } from "./server.ts";

export { expect };

export const test = base.extend<{ guard: undefined }, { site: string }>({
  site: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => use((await host("dist", { "Access-Control-Allow-Origin": "*" })).url),
    { scope: "worker" },
  ],
  baseURL: async ({ site }, use) => use(site),
  guard: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("request", (request) => {
        if (!/^(http:\/\/127\.0\.0\.1:|data:|blob:|file:)/.test(request.url())) faults.push(request.url());
      });
      await use(undefined);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export const link = (source: string): string => `./#src=${encodeURIComponent(source)}`;
/** That of the running playground, and not of a still. */
export const result = (page: Page | Locator): Locator =>
  page.locator('.playground:not(.still) [data-result="abstract"]');
/** CodeMirror, and not the field that stands in for it at first. */
export const editor = (page: Page | Locator): Locator =>
  page.locator('.cm-content[aria-label="Source text"]');
export const button = (page: Page | Locator, name: string): Locator =>
  page.getByRole("button", { name, exact: true });

export async function expectText(page: Page | Locator, source: string): Promise<void> {
  await expect(page.locator(".cm-line")).toHaveText(source.split("\n"));
}

/** Replaces the editor's text, as a paste would. */
export async function enter(page: Page, source: string): Promise<void> {
  await editor(page).press("Control+a");
  await page.keyboard.insertText(source);
}

export async function typeAtEnd(page: Page | Locator, keys: string): Promise<void> {
  await editor(page).press("Control+End");
  await editor(page).pressSequentially(keys);
}

export async function expectAccessible(page: Page): Promise<void> {
  // Results are faint while an answer is late.
  await expect(page.locator(".results[aria-busy=true]")).toHaveCount(0);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run()");
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
  const sidewaysScroll = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(sidewaysScroll).toBeLessThanOrEqual(0);
}

/** The output of the native command, which `cargo test` has built. */
export function native(input: string, ...words: string[]): string {
  return execFileSync("target/debug/alphagamma", words, {
    input,
    maxBuffer: 1 << 28,
    stdio: "pipe",
  }).toString();
}
