// Calls the built WebAssembly through api.js, without the page's views.

import type { Page } from "@playwright/test";
import type { Options } from "../../app/web/api-types.d.ts";

declare global {
  /** Gives the report, or the refusal. Defined by `attachApi`. */
  function analyze(source: string, options?: Options): Promise<Record<string, unknown>>;
}

/** Opens a page of the site that runs nothing else. */
export async function attachApi(page: Page, site: string): Promise<void> {
  await page.goto(`${site}licences.txt`);
  await page.evaluate(`import("./api.js").then((api) => {
    const refusal = (error) => error.errors ? { version: 1, kind: "error", errors: error.errors } : Promise.reject(error);
    globalThis.analyze = (source, options) => api.analyze(source, options).catch(refusal);
    return analyze("0");
  })`);
}
