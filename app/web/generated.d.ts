// What scripts/bundle.ts supplies at build time.

type Init = (options: { module_or_path: WebAssembly.Module | BufferSource }) => Promise<unknown>;

/** wasm-bindgen's glue for app/src/bin/page.rs. */
declare module "wasm:page" {
  const init: Init;
  export default init;
  export class Mounted {
    constructor(root: Element, host: import("./host.ts").Host, setup: import("./host.ts").Setup);
    destroy(): void;
  }
}

/** wasm-bindgen's glue for app/src/bin/views.rs. */
declare module "wasm:views" {
  const init: Init;
  export default init;
  export function analyze(request: unknown): unknown;
  export class Mounted {
    constructor(
      root: Element,
      host: import("./host.ts").Host,
      request: unknown,
      updatePage: (update: unknown) => void,
    );
    show(request: unknown): void;
    destroy(): void;
  }
}

/** The published name of each file, which holds a hash of its content. */
declare const FILES: Record<string, string>;

declare const FONTS: { family: string; file: string; weight: string; style: string; unicodeRange: string }[];

declare const STYLE: string;
