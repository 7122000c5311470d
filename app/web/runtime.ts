// Fetches and compiles each module once, when it is first needed, however many playgrounds the page has.

import { type Code, Engine } from "./engine.ts";

interface Modules {
  page: typeof import("wasm:page");
  views: typeof import("wasm:views");
}

export async function download(url: string): Promise<Response> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response;
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Runtime {
  private readonly loaded = new Map<string, Promise<unknown>>();
  readonly engine = new Engine(
    () => this.workerScript(),
    (module) => this.code(module),
  );

  /** `files` gives each file's absolute URL. */
  constructor(readonly files: Record<string, string>) {}

  /** A failure is forgotten, so that the next use tries again. */
  private once<T>(key: string, load: () => Promise<T>): Promise<T> {
    let promise = this.loaded.get(key) as Promise<T> | undefined;
    if (!promise) {
      promise = load();
      promise.catch(() => this.loaded.delete(key));
      this.loaded.set(key, promise);
    }
    return promise;
  }

  private code(name: string): Promise<Code> {
    return this.once(`${name}.wasm`, async () => {
      if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
      const response = await download(this.files[`${name}.wasm`]);
      // Streaming needs the right media type, which not every static host sends.
      const compiled =
        response.headers.get("Content-Type") === "application/wasm"
          ? WebAssembly.compileStreaming(response)
          : WebAssembly.compile(await response.arrayBuffer());
      return [this.files[`${name}.js`], await compiled];
    });
  }

  /** A worker's script must have the page's origin, so one from elsewhere is copied into a blob. */
  private workerScript(): Promise<string> {
    const { href, origin } = new URL(this.files["worker.js"]);
    return this.once("worker.js", async () => {
      const isSameOrigin = origin === self.origin && origin !== "null";
      if (isSameOrigin) return href;
      const response = await download(href);
      return URL.createObjectURL(await response.blob());
    });
  }

  /** A module, running on the page. */
  module<Name extends keyof Modules>(name: Name): Promise<Modules[Name]> {
    return this.once(name, async () => {
      const [[, compiled], glue] = await Promise.all([this.code(name), import(this.files[`${name}.js`])]);
      await glue.default({ module_or_path: compiled });
      return glue;
    });
  }

  /** Registers the fonts, which a shadow root can't do for itself. Each is fetched only if it is used. */
  style(): Promise<CSSStyleSheet> {
    return this.once("style", () => {
      for (const { family, file, ...descriptors } of FONTS) {
        document.fonts.add(
          new FontFace(family, `url("${this.files[file]}")`, { ...descriptors, display: "swap" }),
        );
      }
      return new CSSStyleSheet().replace(STYLE);
    });
  }
}
