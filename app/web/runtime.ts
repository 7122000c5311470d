// Fetches and compiles each module once, when it is first needed, and keeps one worker for each.

import { Engine } from "./engine.ts";

export type Files = Record<string, string>;
export type Views = typeof import("wasm:views");

async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return response;
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Runtime {
  private readonly loaded = new Map<string, Promise<unknown>>();
  private readonly engines = new Map<string, Engine>();

  /** `files` gives each file's URL. */
  constructor(readonly files: Files) {}

  /** A failure is forgotten, so that the next use tries again. */
  once<T>(key: string, load: () => Promise<T>): Promise<T> {
    if (!this.loaded.has(key)) {
      this.loaded.set(key, load());
      this.loaded.get(key)?.catch(() => this.loaded.delete(key));
    }
    return this.loaded.get(key) as Promise<T>;
  }

  compile(name: string): Promise<WebAssembly.Module> {
    return this.once(`${name}.wasm`, async () => {
      if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
      const response = await download(this.files[`${name}.wasm`]);
      // Streaming needs the right media type, which not every static host sends.
      return response.headers.get("Content-Type") === "application/wasm"
        ? WebAssembly.compileStreaming(response)
        : WebAssembly.compile(await response.arrayBuffer());
    });
  }

  /** A worker's script must have the page's origin, so one from elsewhere is copied into a blob. */
  private script(name: string): Promise<string> {
    const url = new URL(this.files[`${name}.js`], document.baseURI);
    return this.once(`${name}.js`, async () =>
      url.origin === self.origin && url.origin !== "null"
        ? url.href
        : URL.createObjectURL(await (await download(url.href)).blob()),
    );
  }

  engine(name: string): Engine {
    const engine =
      this.engines.get(name) ?? new Engine(() => Promise.all([this.script(name), this.compile(name)]));
    this.engines.set(name, engine);
    return engine;
  }

  views(): Promise<Views> {
    return this.once("tabs.js", async () => {
      const url = new URL(this.files["tabs.js"], document.baseURI).href;
      const [views, module] = await Promise.all([import(url) as Promise<Views>, this.compile("views")]);
      await views.default({ module_or_path: module });
      return views;
    });
  }
}
