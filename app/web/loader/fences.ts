// Turns Markdown's fenced blocks into elements, whenever they enter the page.

import { create } from "../dom.ts";
import { ATTRIBUTES } from "./options.ts";

/** Marp replaces each `<pre>` by an element of its own. */
const BLOCKS = "pre, marp-pre";

/** How generators name the language: on the block, on its `<code>`, or on a box around it. */
const LANGUAGE = [
  "pre.alphagamma",
  "code.alphagamma",
  ".language-alphagamma",
  ".lang-alphagamma",
  ".highlight-alphagamma",
  "[lang=alphagamma]",
  "[data-lang=alphagamma]",
  "[data-language=alphagamma]",
].join();

/** A first line such as `// alphagamma view=tables predict`. It is found even where the language is dropped. */
const HEADING = new RegExp(
  `^\\s*//[ \\t]*alphagamma((?:[ \\t]+(?:${ATTRIBUTES.join("|")})(?:=\\S*)?)*)[ \\t]*(?:\\n|$)`,
);

/** nbconvert makes the first line of a block from a language that it doesn't know. */
const LANGUAGE_AS_TEXT = /^alphagamma\n/;

/** What generators put into a block, or beside it, that is no part of its text. */
const DECORATION = "button, nav, .linenos, .lineno, .ln, .gutter, .lntd:first-child, .line-numbers-rows";

export interface Fence {
  /** What the element takes the place of. */
  block: HTMLElement;
  /** The `<code>`, or the `<pre>` if it has none. */
  code: HTMLElement;
}

/** Some highlighters end a line with `<br>`, or put it in a `<div>`. */
function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches(DECORATION)) return "";
  if (node.nodeName === "BR") return "\n";
  const text = Array.from(node.childNodes, textOf).join("");
  return node.nodeName === "DIV" && !text.endsWith("\n") ? `${text}\n` : text;
}

export function findFences(): Fence[] {
  const fences: Fence[] = [];
  for (const pre of Array.from(document.querySelectorAll<HTMLElement>(BLOCKS))) {
    if (pre.closest(`alpha-gamma, [contenteditable=true], ${DECORATION}`)) continue;
    const code = pre.querySelector("code") ?? pre;
    const hasHeading = (): boolean => /alphagamma/.test(code.textContent ?? "") && HEADING.test(textOf(code));
    if (!code.closest(LANGUAGE) && !hasHeading()) continue;
    // A box around the block has its background, and its button for copying.
    const box = pre.parentElement?.closest<HTMLElement>(`${LANGUAGE}, div.highlight, div[class*=language-]`);
    fences.push({ block: box?.querySelector(BLOCKS) && !box.querySelector("p") ? box : pre, code });
  }
  return fences;
}

/** The block's `data-` attributes and its heading become the element's attributes. */
function elementFor({ code }: Fence): HTMLElement {
  const element = document.createElement("alpha-gamma");
  const data = { ...code.closest<HTMLElement>(BLOCKS)?.dataset, ...code.dataset };
  for (const [name, value] of Object.entries(data)) {
    const attribute = name.toLowerCase();
    if (ATTRIBUTES.includes(attribute)) element.setAttribute(attribute, value ?? "");
  }
  const text = textOf(code).replace(LANGUAGE_AS_TEXT, "");
  const [heading = "", words = ""] = HEADING.exec(text) ?? [];
  for (const word of words.match(/\S+/g) ?? []) {
    const [name, ...value] = word.split("=");
    element.setAttribute(name, value.join("=").replace(/^["']|["']$/g, ""));
  }
  element.dataset.fence = "";
  element.append(create("textarea", { textContent: text.slice(heading.length) }));
  return element;
}

/**
 * A box stays in the page with its children hidden, since a framework such as Vue may own those nodes.
 * If that redraws the box, the element is put in again.
 */
function upgrade(fence: Fence): void {
  const { block } = fence;
  if (block.matches(BLOCKS)) {
    block.replaceWith(elementFor(fence));
    return;
  }
  const old = block.querySelector("alpha-gamma");
  if (old && textOf(fence.code).endsWith(old.textContent ?? "")) return;
  old?.remove();
  block.style.cssText = "all: unset; display: block";
  for (const child of block.children)
    (child as HTMLElement).style.setProperty("display", "none", "important");
  block.append(elementFor(fence));
}

/** Sites with instant navigation replace their content without loading a page. */
export function watchFences(): void {
  const upgradeAll = (): void => findFences().forEach(upgrade);
  const touchesBlock = ({ target, addedNodes, removedNodes }: MutationRecord): boolean =>
    [...addedNodes, ...removedNodes].some(
      (node) => (node as Element).querySelector?.(BLOCKS) || /PRE|ALPHA/.test(node.nodeName),
    ) || Boolean((target as Element).closest?.(BLOCKS));
  upgradeAll();
  const observer = new MutationObserver((records) => records.some(touchesBlock) && upgradeAll());
  observer.observe(document.documentElement, { childList: true, subtree: true });
}
