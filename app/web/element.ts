// The <alpha-gamma> element. It keeps to its shadow root, and starts only when it is near the viewport.

import { afterParsing, create } from "./dom.ts";
import { upgradeFences } from "./fences.ts";
import { Host, type Setup } from "./host.ts";
import { readOptions } from "./options.ts";
import { describe, type Runtime } from "./runtime.ts";
import { fetchText, textInside } from "./source.ts";

/** Until it starts, it shows its own text. Nothing of the host page's styles is inherited. */
const PLACEHOLDER = `:host{display:block;margin:1em 0}:host([hidden]){display:none}
.ag{all:initial;display:block;direction:ltr;color-scheme:inherit}
.waiting{min-height:24em;color:CanvasText;font:16px monospace;white-space:pre-wrap}`;

/** Slide shows and book themes act on these when they reach the document. */
const KEY_EVENTS = ["keydown", "keypress", "keyup"];

/** An element starts this far from the viewport. Farther means less waiting, and more that is never seen. */
const START_DISTANCE = "400px";

/** Text counts as light above two thirds of full green, the channel that weighs most in brightness. */
const LIGHT_TEXT_GREEN = 170;

/** A page with light text is dark, even if it doesn't say so. Otherwise the element inherits its scheme. */
function themeAround(element: Element): string {
  const { color, colorScheme } = getComputedStyle(element);
  const green = Number(/^rgba?\(\d+, (\d+)/.exec(color)?.[1]);
  return colorScheme === "normal" && green > LIGHT_TEXT_GREEN ? "dark" : "";
}

export function defineElement(runtime: Runtime, site: string): void {
  const placeholder = new CSSStyleSheet();
  placeholder.replaceSync(PLACEHOLDER);
  const unstarted = new Set<AlphaGamma>();
  const start = (element: AlphaGamma): void => {
    nearby.unobserve(element);
    if (unstarted.delete(element)) element.start();
  };
  const nearby = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) if (entry.isIntersecting) start(entry.target as AlphaGamma);
    },
    { rootMargin: START_DISTANCE },
  );
  addEventListener("beforeprint", () => unstarted.forEach(start));

  class AlphaGamma extends HTMLElement {
    static readonly observedAttributes = [
      "src",
      "example",
      "view",
      "state",
      "theme",
      "readonly",
      "read-only",
      "predict",
      "tabs",
    ];
    private readonly shadow = this.attachShadow({ mode: "open" });
    /** The box that it draws in. A new one makes whatever was loading for the old one obsolete. */
    private box: HTMLElement | undefined;
    private host: Host | undefined;

    constructor() {
      super();
      for (const type of KEY_EVENTS) this.addEventListener(type, (event) => event.stopPropagation());
    }

    connectedCallback(): void {
      afterParsing(() => {
        if (!this.box) this.prepare();
      });
    }

    /** An element that is only being moved keeps the reader's edits. */
    disconnectedCallback(): void {
      setTimeout(() => {
        if (!this.isConnected) this.stop();
      });
    }

    attributeChangedCallback(name: string, old: string | null, value: string | null): void {
      if (!this.box || old === value) return;
      // A page's switch between light and dark must not cost the reader's edits.
      const isThemeSwitch = name === "theme" && (value === "light" || value === "dark");
      if (isThemeSwitch && this.host) this.box.style.colorScheme = value;
      else this.prepare();
    }

    private stop(): void {
      unstarted.delete(this);
      nearby.unobserve(this);
      this.host?.close();
      this.host = undefined;
      this.box = undefined;
      this.shadow.replaceChildren();
    }

    /** Shows the placeholder, and waits to come near the viewport. */
    private prepare(): void {
      this.stop();
      if (!this.isConnected) return;
      this.box = create("div", { className: "ag waiting", textContent: this.textContent });
      this.shadow.adoptedStyleSheets = [placeholder];
      this.shadow.append(this.box);
      unstarted.add(this);
      nearby.observe(this);
    }

    async start(): Promise<void> {
      const box = this.box as HTMLElement;
      this.shadow.adoptedStyleSheets = [placeholder, await runtime.style()];
      try {
        const { theme, ...flags } = readOptions((name) => this.getAttribute(name));
        box.style.colorScheme = theme || themeAround(this);
        const setup = { compact: true, site, state: this.linkFields(), ...flags, ...(await this.example()) };
        const host = await Host.mount(runtime, box, setup);
        if (box === this.box) this.host = host;
        else host.close();
      } catch (error) {
        const textContent = `Alphagamma: ${describe(error).replaceAll("`", "")}`;
        box.replaceChildren(
          create("p", { className: "notice", role: "alert", textContent }),
          create("pre", { textContent: this.textContent?.trim() }),
        );
      }
      box.className = "ag";
    }

    /** The attributes `state` and `view`, as the fields of a link. */
    private linkFields(): string {
      const state = this.getAttribute("state") ?? "";
      const view = this.getAttribute("view");
      return view === null ? state : `${state}&view=${encodeURIComponent(view)}`;
    }

    private async example(): Promise<Pick<Setup, "source" | "fragment">> {
      const name = this.getAttribute("example");
      const src = this.getAttribute("src");
      if (name !== null) return { fragment: `example=${encodeURIComponent(name)}` };
      if (src === null) return { source: textInside(this) };
      const source = await fetchText(src).catch((error: unknown) => {
        throw new Error(`src="${src}" could not be read (${describe(error)}).`);
      });
      return { source };
    }
  }
  customElements.define("alpha-gamma", AlphaGamma);
  afterParsing(upgradeFences);
}
