// What the lecture's pages and the page of proofs share: their frame, and a few pieces of HTML.

import { readFileSync } from "node:fs";

export interface Page {
  /** Plain text. */
  title: string;
  /** The tags that load its fonts, and its script if it has one. */
  head: string;
  body: string;
}

export function framed({ title, head, body }: Page): string {
  const parts: Record<string, string> = { title: escaped(title), head, body };
  return readFileSync("lecture/page.html", "utf8").replace(/\{(\w+)\}/g, (_, name: string) => parts[name]);
}

export function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

export function link(address: string, text: string): string {
  return `<a href="${escaped(address)}">${escaped(text)}</a>`;
}

/** Puts a table of contents where the Markdown has left a place for it. */
export function withContents(html: string, contents: string): string {
  return html.replace(
    "<!-- contents -->",
    () => `<nav class="contents" aria-label="Contents">${contents}</nav>`,
  );
}

/** The line above a page's title. */
export const SITE_LINKS = `<nav class="site" aria-label="Site">
${link("lecture.html", "Lecture")} ${link("proofs.html", "Proofs")} ${link("index.html", "Playground")}
</nav>`;
