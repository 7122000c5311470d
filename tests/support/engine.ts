// Drives the built worker directly, without the page's views.

import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";

declare global {
  /** Has the worker run one job. Defined by `attachEngine`. */
  function ask(name: string, request: unknown): Promise<Record<string, unknown>>;
}

/** The published name of a built file such as `page.wasm`. */
export function asset(name: string): string {
  const [stem, extension] = name.split(".");
  const isIt = (file: string): boolean => file.startsWith(`${stem}-`) && file.endsWith(`.${extension}`);
  return `assets/${readdirSync("dist/assets").find(isIt)}`;
}

export async function attachEngine(page: Page, module = "page"): Promise<void> {
  await page.evaluate(
    async ([module, script, glue, wasm]) => {
      const worker = new Worker(script);
      // Only the first message carries the module.
      let code: unknown = [
        new URL(glue, location.href).href,
        await WebAssembly.compileStreaming(fetch(wasm)),
      ];
      globalThis.ask = (name, request) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => {
            // It sends `true` when it starts the job.
            if (data !== true) resolve(data);
          };
          worker.postMessage({ module, name, request, code });
          code = undefined;
        });
    },
    [module, asset("worker.js"), asset(`${module}.js`), asset(`${module}.wasm`)],
  );
}
