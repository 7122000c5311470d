// Drives the built worker directly, without the page's views.

import { readdirSync } from "node:fs";
import type { Page } from "@playwright/test";

declare global {
  /** Has the worker run one job. Defined by `attachEngine`. */
  function ask(name: string, request: unknown): Promise<Record<string, unknown>>;
}

/** The published name of a built file such as `engine.wasm`. */
export function asset(name: string): string {
  const [stem, extension] = name.split(".");
  return `assets/${readdirSync("dist/assets").find((file) => new RegExp(`^${stem}-\\w+\\.${extension}$`).test(file))}`;
}

export async function attachEngine(page: Page, module = "engine"): Promise<void> {
  await page.evaluate(
    async ([script, wasm]) => {
      const worker = new Worker(script);
      worker.postMessage(await WebAssembly.compileStreaming(fetch(wasm)));
      globalThis.ask = (name, request) =>
        new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve(data);
          worker.postMessage({ name, request });
        });
    },
    [asset(`${module}.js`), asset(`${module}.wasm`)],
  );
}
