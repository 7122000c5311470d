// What scripts/bundle.ts supplies at build time.

/** wasm-bindgen's glue for app/src/bin/page.rs. */
declare module "wasm:page" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function mount(root: Element, host: import("./host.ts").Host, embedded: boolean): void;
}

/** wasm-bindgen's glue for app/src/bin/engine.rs. */
declare module "wasm:engine" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function analyze(request: unknown): unknown;
}

/** The published name of each file, which holds a hash of its content. */
declare const FILES: Record<"page.wasm" | "engine.wasm" | "engine.js", string>;
