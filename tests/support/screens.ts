// The colour schemes and widths that the page is checked in.

import type { Page } from "@playwright/test";
import { test } from "./fixtures.ts";

export interface Screen {
  colorScheme: "light" | "dark";
  width: number;
}

/** Between them, both colour schemes and both ends of the layout. */
export const LAPTOP_AND_PHONE: Screen[] = [
  { colorScheme: "light", width: 1280 },
  { colorScheme: "dark", width: 320 },
];

/** Declares the same test once for each screen. */
export function testOn(screens: Screen[], title: string, body: (page: Page) => Promise<void>): void {
  for (const { colorScheme, width } of screens) {
    test(`${title}: ${colorScheme}, ${width} px`, async ({ page }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await body(page);
    });
  }
}
