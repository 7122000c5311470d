// The <alpha-gamma> element. It keeps to its shadow root, and starts only when it is near the viewport.

import { Host, type Setup } from "./host.ts";
import { describe, type Runtime } from "./runtime.ts";
import { fetched, inside } from "./source.ts";

/** Until it starts, it shows its own text. Nothing of the host page's styles is inherited. */
const PLACEHOLDER = `:host{display:block;margin:1em 0}:host([hidden]){display:none}
.ag{all:initial;display:block;direction:ltr;color-scheme:inherit}
.waiting{min-height:24em;color:CanvasText;font:16px monospace;white-space:pre-wrap}`;

/** Slide shows and book themes act on these when they reach the document. */
const KEPT_IN = ["keydown", "keypress", "keyup"];

const FENCES =
  "pre.alphagamma, pre > code.alphagamma, pre > code.language-alphagamma, .highlight-alphagamma pre";

export function afterParsing(act: () => void): void {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", act);
  else act();
}

/** The options that an element and an iframe share. `get` gives an attribute or a query parameter. */
export function options(
  get: (name: string) => string | null,
): Pick<Setup, "readonly" | "predict" | "tabs"> & { theme: string } {
  const choice = (name: string, allowed: string[]): string | null => {
    const value = get(name)?.toLowerCase() ?? null;
    if (value === null || allowed.includes(value)) return value;
    throw new Error(
      `${name}="${value}" is not known. Use one of: ${allowed.map((each) => `"${each}"`).join(", ")}.`,
    );
  };
  const flag = (name: string): boolean => (choice(name, ["", "true", "false", name]) ?? "false") !== "false";
  const theme = choice("theme", ["light", "dark", "auto"])?.replace("auto", "light dark") ?? "";
  return {
    readonly: flag("readonly") || flag("read-only"),
    predict: flag("predict"),
    tabs: flag("tabs"),
    theme,
  };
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
    { rootMargin: "400px" },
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
      for (const type of KEPT_IN) this.addEventListener(type, (event) => event.stopPropagation());
    }

    connectedCallback(): void {
      afterParsing(() => this.box || this.prepare());
    }

    /** An element that is only being moved keeps the reader's edits. */
    disconnectedCallback(): void {
      setTimeout(() => this.isConnected || this.stop());
    }

    attributeChangedCallback(name: string, old: string | null, value: string | null): void {
      if (!this.box || old === value) return;
      if (name === "theme" && /^(light|dark)$/.test(value ?? "") && this.host)
        this.box.style.colorScheme = value ?? "";
      else this.prepare();
    }

    private stop(): void {
      unstarted.delete(this);
      nearby.unobserve(this);
      this.host?.close();
      this.host = this.box = undefined;
      this.shadow.replaceChildren();
    }

    private prepare(): void {
      this.stop();
      if (!this.isConnected) return;
      this.box = Object.assign(document.createElement("div"), {
        className: "ag waiting",
        textContent: this.textContent,
      });
      this.shadow.adoptedStyleSheets = [placeholder];
      this.shadow.append(this.box);
      unstarted.add(this);
      nearby.observe(this);
    }

    async start(): Promise<void> {
      const box = this.box as HTMLElement;
      this.shadow.adoptedStyleSheets = [placeholder, await runtime.style()];
      try {
        const { theme, ...flags } = options((name) => this.getAttribute(name));
        box.style.colorScheme = theme || this.pageTheme();
        const view = this.hasAttribute("view")
          ? `&view=${encodeURIComponent(this.getAttribute("view") ?? "")}`
          : "";
        const state = (this.getAttribute("state") ?? "") + view;
        const host = await Host.mount(runtime, box, {
          compact: true,
          site,
          state,
          ...flags,
          ...(await this.example()),
        });
        if (box === this.box) this.host = host;
        else host.close();
      } catch (error) {
        const message = Object.assign(document.createElement("p"), { className: "notice", role: "alert" });
        message.textContent = `Alphagamma: ${describe(error).replaceAll("`", "")}`;
        box.replaceChildren(
          message,
          Object.assign(document.createElement("pre"), { textContent: this.textContent?.trim() }),
        );
      }
      box.className = "ag";
    }

    /** A page with light text is dark, even if it doesn't say so. */
    private pageTheme(): string {
      const { color, colorScheme } = getComputedStyle(this);
      return colorScheme === "normal" && Number(/^rgba?\(\d+, (\d+)/.exec(color)?.[1]) > 170 ? "dark" : "";
    }

    private async example(): Promise<Pick<Setup, "source" | "fragment">> {
      const [src, name] = [this.getAttribute("src"), this.getAttribute("example")];
      if (name !== null) return { fragment: `example=${encodeURIComponent(name)}` };
      if (src === null) return { source: inside(this) };
      const source = await fetched(src).catch((error: unknown) => {
        throw new Error(`src="${src}" could not be read (${describe(error)}).`);
      });
      return { source };
    }
  }
  customElements.define("alpha-gamma", AlphaGamma);
  afterParsing(upgradeFences);
}

/** A fenced `alphagamma` block of Markdown becomes an element. Its `data-` attributes become the element's. */
function upgradeFences(): void {
  for (const code of document.querySelectorAll<HTMLElement>(FENCES)) {
    const block = code.closest("pre") as HTMLElement;
    const element = document.createElement("alpha-gamma");
    for (const [name, value] of Object.entries({ ...block.dataset, ...code.dataset }))
      element.setAttribute(name, value ?? "");
    element.append(
      Object.assign(document.createElement("script"), { type: "text/plain", textContent: code.textContent }),
    );
    block.replaceWith(element);
  }
}
