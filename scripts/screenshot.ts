// Regenerates the README's screenshot from the built site.

import { chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.ts";
import { host } from "../tests/support/server.ts";

const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1280, height: 880 } });
await page.goto((await host("dist")).url, { waitUntil: "networkidle" });
await page.waitForSelector(".cm-editor");
await page.screenshot({ path: "docs/playground.png" });
await browser.close();
