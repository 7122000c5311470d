// Reads a Coq file as coqdoc does: `(** … *)` is prose, and the rest is code.
//
// Of coqdoc's markup it knows headings, `[code]` and lists. Every other character stands for itself.

import { marked } from "marked";

export type Block =
  | { kind: "heading"; depth: number; text: string }
  | { kind: "prose"; text: string }
  | { kind: "code"; text: string };

/** The index just past the `close` that matches the `open` at `start`, if there is one. */
function endOfPair(text: string, start: number, open: string, close: string): number | undefined {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text.startsWith(open, at)) depth++;
    else if (text.startsWith(close, at)) depth--;
    if (depth === 0) return at + close.length;
  }
  return undefined;
}

/** Takes off the indentation that the lines after the first have in common. */
function dedent(comment: string): string {
  const [first, ...others] = comment.trim().split("\n");
  const indents = others.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const common = Math.min(...indents);
  return [first, ...others.map((line) => line.slice(common))].join("\n");
}

/** A comment that starts with stars has a heading on that line, one level deeper for each. */
function commentBlocks(comment: string): Block[] {
  const text = dedent(comment);
  const heading = /^(\*+) +(.*)/.exec(text);
  if (!heading) return [{ kind: "prose", text }];
  return [
    { kind: "heading", depth: heading[1].length, text: heading[2] },
    { kind: "prose", text: text.slice(heading[0].length) },
  ];
}

function codeBlock(code: string): Block {
  return { kind: "code", text: code.replace(/^\s*\n/, "").trimEnd() };
}

export function blocks(source: string): Block[] {
  const found: Block[] = [];
  let rest = source;
  for (;;) {
    const start = rest.search(/\(\*\*\s/);
    const end = start < 0 ? undefined : endOfPair(rest, start, "(*", "*)");
    if (end === undefined) break;
    const comment = rest.slice(start + "(**".length, end - "*)".length);
    found.push(codeBlock(rest.slice(0, start)), ...commentBlocks(comment));
    rest = rest.slice(end);
  }
  return [...found, codeBlock(rest)].filter((block) => block.text.trim() !== "");
}

/** Markdown gives no meaning to a character that is written as its number. */
function literal(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function toMarkdown(prose: string): string {
  const withBullets = (text: string): string => text.replaceAll(/^( *)&#45; /gm, "$1- ");
  let markdown = "";
  let at = 0;
  while (at < prose.length) {
    const end = prose[at] === "[" ? endOfPair(prose, at, "[", "]") : undefined;
    if (end === undefined) markdown += literal(prose[at]);
    else markdown += `<code>${literal(prose.slice(at + 1, end - 1).replace(/\s+/g, " "))}</code>`;
    at = end ?? at + 1;
  }
  return withBullets(markdown);
}

export function proseHtml(prose: string): string {
  return marked.parse(toMarkdown(prose), { async: false });
}

export function headingHtml(heading: string): string {
  return marked.parseInline(toMarkdown(heading), { async: false });
}
