// Small helpers for the DOM.

/** A new element with these properties. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

/** Waits until the parser has read the whole document, so that each element has its children. */
export function afterParsing(act: () => void): void {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", act);
  else act();
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
