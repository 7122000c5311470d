// What the Rust page asks of JavaScript. host.rs is the other side.

import type { Mounted } from "wasm:views";
import { Editor, type Highlighter } from "./editor.ts";
import type { Channel } from "./engine.ts";
import type { InvariantLabel } from "./invariants.ts";
import { describe, type Runtime } from "./runtime.ts";

/** `Setup` in setup.rs. */
export interface Setup {
  compact: boolean;
  source?: string;
  fragment?: string;
  state: string;
  readonly: boolean;
  predict: boolean;
  tabs: boolean;
  site: string;
}

/** One playground's services. Closing it lets go of them all. */
export class Host {
  private readonly cleanups: (() => void)[] = [];
  private closed = false;
  private openEditor: Editor | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly readonly: boolean,
  ) {}

  /** Puts a playground in `root`. */
  static async mount(runtime: Runtime, root: Element, setup: Setup): Promise<Host> {
    const page = await runtime.module("page").catch((error: unknown) => {
      const advice =
        location.protocol === "file:" ? "Serve this folder over HTTP." : "Reload, or try another browser.";
      throw new Error(`The playground’s WebAssembly failed to load (${describe(error)}). ${advice}`);
    });
    const host = new Host(runtime, setup.readonly);
    const mounted = new page.Mounted(root, host, setup);
    host.cleanups.push(() => mounted.destroy());
    return host;
  }

  close(): void {
    this.closed = true;
    for (const cleanup of this.cleanups.splice(0)) cleanup();
  }

  editor(parent: Element, text: string, changed: (text: string) => void, highlight: Highlighter): Editor {
    const editor = new Editor(parent, text, this.readonly, changed, highlight);
    this.cleanups.push(() => editor.destroy());
    this.openEditor = editor;
    return editor;
  }

  invariants(labels: InvariantLabel[], picked: (point: number) => void): void {
    this.openEditor?.invariants(labels, picked);
  }

  channel(module: string, answered: (answer: unknown) => void): Channel {
    const channel = this.runtime.engine.channel(module, answered);
    this.cleanups.push(channel.close);
    return channel;
  }

  /** A place on the page where a view on demand is drawn. The first request downloads the module. */
  drawing(root: Element, updatePage: (update: unknown) => void): { show(request: unknown): Promise<void> } {
    let mounted: Mounted | undefined;
    this.cleanups.push(() => mounted?.destroy());
    const show = async (request: unknown): Promise<void> => {
      if (!mounted) root.textContent = "Loading…";
      try {
        const views = await this.runtime.module("views");
        if (this.closed) return;
        if (mounted) mounted.show(request);
        else mounted = new views.Mounted(root, this, request, updatePage);
      } catch (error) {
        root.textContent = `This view’s WebAssembly failed to load (${describe(error)}). Open it again to retry.`;
      }
    };
    return { show };
  }

  async copy(text: string, done: (copied: boolean) => void): Promise<void> {
    let copied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      copied = false;
    }
    done(copied);
  }

  async save(name: string, content: string, done: (status: string) => void): Promise<void> {
    try {
      const { save } = (await import(this.runtime.files["save.js"])) as typeof import("./save.ts");
      await save(name, content, this.runtime.files);
      done(`Saved ${name}.`);
    } catch (error) {
      done(`${name} could not be saved (${describe(error)}).`);
    }
  }
}
