// page.js: wasm-bindgen's glue, and what the WebAssembly asks of JavaScript. The worker imports it too.

import { nextTask } from "../dom.ts";
import type { Files, Mounted, Setup } from "../setup.ts";
import { Host } from "./host.ts";
import { Runtime } from "./runtime.ts";
import { listenForShortcuts } from "./shortcuts.ts";

export { serve } from "wasm:glue";
export { start } from "./parts.ts";

/** Each release has its own copy of this script, so the `files` are always the same. */
let runtime: Runtime | undefined;

export async function mount(files: Files, root: Element, setup: Setup): Promise<Mounted> {
  runtime ??= new Runtime(files);
  await runtime.start();
  listenForShortcuts();
  // The browser compiles each function at its first call, which makes the first drawing a long enough task.
  await nextTask();
  return new Host(runtime, root, setup);
}

export function style(files: Files): Promise<CSSStyleSheet> {
  runtime ??= new Runtime(files);
  return runtime.style();
}
