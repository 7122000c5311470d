// What the Rust page asks of JavaScript. host.rs is the other side.

import type { Mounted } from "wasm:views";
import { Editor, type Highlighter } from "./editor.ts";
import type { Channel } from "./engine.ts";
import { describe, type Runtime } from "./runtime.ts";

/** A place on the page that the module of further views draws in. */
interface Slot {
  show(scene: unknown): Promise<void>;
}

export class Host {
  constructor(private readonly runtime: Runtime) {}

  editor(parent: Element, text: string, changed: (text: string) => void, highlight: Highlighter): Editor {
    return new Editor(parent, text, changed, highlight);
  }

  channel(module: string, answered: (answer: unknown) => void): Channel {
    return this.runtime.engine(module).channel(answered);
  }

  slot(root: Element, wish: (wish: unknown) => void): Slot {
    let mounted: Mounted | undefined;
    const show = async (scene: unknown): Promise<void> => {
      if (!mounted) root.textContent = "Loading…";
      try {
        const views = await this.runtime.views();
        if (mounted) mounted.show(scene);
        else mounted = new views.Mounted(root, this, scene, wish);
      } catch (error) {
        root.textContent = `This view’s WebAssembly failed to load (${describe(error)}). Open it again to retry.`;
      }
    };
    return { show };
  }

  async copy(text: string, done: (copied: boolean) => void): Promise<void> {
    const write = async (): Promise<void> => navigator.clipboard.writeText(text);
    done(
      await write().then(
        () => true,
        () => false,
      ),
    );
  }
}
