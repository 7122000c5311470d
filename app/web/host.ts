// What the Rust page asks of JavaScript. host.rs is the other side.

import { Editor, type Highlighter } from "./editor.ts";
import type { Channel, Engine } from "./engine.ts";

export class Host {
  constructor(private readonly engine: Engine) {}

  editor(parent: Element, text: string, changed: (text: string) => void, highlight: Highlighter): Editor {
    return new Editor(parent, text, changed, highlight);
  }

  channel(answered: (answer: unknown) => void): Channel {
    return this.engine.channel(answered);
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
