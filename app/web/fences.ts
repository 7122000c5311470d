// Turns Markdown's fenced `alphagamma` blocks into elements.

import { create } from "./dom.ts";

/** The markup that Markdown's converters make of such a block. */
const FENCES =
  "pre.alphagamma, pre > code.alphagamma, pre > code.language-alphagamma, .highlight-alphagamma pre";

/** A block's `data-` attributes become the element's. */
export function upgradeFences(): void {
  for (const code of document.querySelectorAll<HTMLElement>(FENCES)) {
    const block = code.closest("pre") as HTMLElement;
    const element = document.createElement("alpha-gamma");
    for (const [name, value] of Object.entries({ ...block.dataset, ...code.dataset })) {
      element.setAttribute(name, value ?? "");
    }
    element.append(create("script", { type: "text/plain", textContent: code.textContent }));
    block.replaceWith(element);
  }
}
