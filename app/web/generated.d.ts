// What scripts/bundle.ts supplies at build time: wasm-bindgen's glue for each file in app/src/bin.

type Init = (options: { module_or_path: WebAssembly.Module }) => Promise<unknown>;

/** Whichever module a worker is bundled for. */
declare module "wasm:module" {
  const init: Init;
  export default init;
}

declare module "wasm:page" {
  const init: Init;
  export default init;
  export function mount(root: Element, host: import("./host.ts").Host, embedded: boolean): void;
}

declare module "wasm:views" {
  const init: Init;
  export default init;
  export class Mounted {
    constructor(root: Element, host: import("./host.ts").Host, scene: unknown, wish: (wish: unknown) => void);
    show(scene: unknown): void;
    destroy(): void;
  }
}

/** The published name of each file, which holds a hash of its content. */
declare const FILES: Record<string, string>;
