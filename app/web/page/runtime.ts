// Fetches and compiles each file once, when it is first needed, however many playgrounds the page has.

import type { Files } from "../setup.ts";
import { Engine } from "./engine.ts";
import { compilePart, start, unzipAndCompile } from "./parts.ts";

export class Runtime {
  private readonly loaded = new Map<string, Promise<unknown>>();
  readonly engine = new Engine(this);

  constructor(readonly files: Files) {}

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

  compiled(name: string): Promise<WebAssembly.Module> {
    return this.once(name, async () => {
      const response = await this.files.fetch(name);
      try {
        return await unzipAndCompile(await response.arrayBuffer());
      } catch (error) {
        throw await this.files.explain(name, error);
      }
    });
  }

  part(part: string): Promise<Record<string, WebAssembly.Module>> {
    return compilePart(part, Object.keys(this.files.urls), (name) => this.compiled(name));
  }

  /** Starts the WebAssembly on the page. */
  start(): Promise<void> {
    return this.once("start", async () => {
      this.engine.warmUp();
      const main = await this.compiled("main.wasm");
      try {
        await start(main, (part) => this.part(part));
      } catch (error) {
        throw await this.files.explain("main.wasm", error);
      }
    });
  }

  /** A worker's script must have the page's origin, so one from elsewhere is copied into a blob. */
  workerScript(): Promise<string> {
    const { href, origin } = new URL(this.files.urls["worker.js"]);
    return this.once("worker.js", async () => {
      const isSameOrigin = origin === self.origin && origin !== "null";
      if (isSameOrigin) return href;
      const script = await (await this.files.fetch("worker.js")).text();
      return URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    });
  }

  codeMirror(): Promise<typeof import("./codemirror.ts")> {
    return this.once("codemirror.js", () => this.files.import("codemirror.js"));
  }

  css(): Promise<string> {
    return this.once("style.css", async () => (await this.files.fetch("style.css")).text());
  }

  /** Each font is fetched only if it is used. */
  style(): Promise<CSSStyleSheet> {
    return this.once("style", async () => {
      const css = await this.css();
      for (const { family, file, ...descriptors } of FONTS) {
        const source = `url("${this.files.urls[file]}")`;
        document.fonts.add(new FontFace(family, source, { ...descriptors, display: "swap" }));
      }
      return new CSSStyleSheet().replace(css);
    });
  }
}
