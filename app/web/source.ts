// Recovers an example's text from what HTML and Markdown made of it, or from a file.

import { download } from "./runtime.ts";

/** What Markdown consumed to make each tag. */
const MARKDOWN: Record<string, [before: string, after: string]> = {
  EM: ["*", "*"],
  STRONG: ["**", "**"],
  BR: ["\n", ""],
  P: ["\n", "\n"],
  PRE: ["\n", "\n"],
  H1: ["\n# ", "\n"],
  LI: ["\n- ", "\n"],
};

/**
 * Whether the parser made this of a comparison such as `x <y && z> 0`. Then the tag's name is a variable's,
 * which is unknown to HTML or one of its one-letter tags, and the words after it have become attributes.
 */
function isMisreadComparison(element: Element): boolean {
  return (
    element instanceof HTMLUnknownElement ||
    element.attributes.length > 1 ||
    /^[ABIQSU]$/.test(element.nodeName)
  );
}

/** The text that Markdown made this node from. */
function undoMarkdown(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element)) return "";
  if (node.nodeName === "PRE") return `\n${node.textContent}\n`;
  if (isMisreadComparison(node)) {
    throw new Error(
      "HTML took a `<` in this example for a tag. Write it as `&lt;`, or put spaces around it.",
    );
  }
  const [before, after] = MARKDOWN[node.nodeName] ?? ["", ""];
  return before + Array.from(node.childNodes, undoMarkdown).join("") + after;
}

/** Smart punctuation turns `--` into a dash. Where a minus could not stand, it is turned back. */
function undoSmartPunctuation(text: string): string {
  const dashAfterOperand = /([\w)])–(?=\s*[;)}])/g;
  const dashBeforeOperand = /([;{]\s*)–(?=\w+\s*[;)])/g;
  return text
    .replace(dashAfterOperand, "$1--")
    .replace(dashBeforeOperand, "$1--")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"');
}

/** Drops the blank lines at both ends, and the indent that all lines share. */
function dedent(text: string): string {
  const trimmed = text.replace(/^\s*\n/, "").trimEnd();
  const lines = trimmed.split("\n");
  let indent = Infinity;
  for (const line of lines) {
    if (line.trim()) indent = Math.min(indent, line.search(/\S/));
  }
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** The text inside an element. That of a `<script type="text/plain">` is taken as it is. */
export function textInside(element: Element): string {
  const script = element.querySelector("script");
  if (script) return dedent(script.textContent ?? "");
  const text = undoSmartPunctuation(Array.from(element.childNodes, undoMarkdown).join(""));
  const severalBlankLines = /\n\s*\n(\s*\n)+/g;
  return dedent(text.replace(severalBlankLines, "\n\n"));
}

/** UTF-16 shows in its byte-order mark, or else in the zero half of a first character that is ASCII. */
function guessEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || second === 0) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return "utf-8";
}

/** A file's text, in the encodings that the command line reads. */
export async function fetchText(url: string): Promise<string> {
  const response = await download(url);
  if (response.headers.get("Content-Type")?.startsWith("text/html")) {
    throw new Error("the server sent a web page");
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  try {
    return new TextDecoder(guessEncoding(bytes), { fatal: true }).decode(bytes).trimEnd();
  } catch {
    return new TextDecoder("windows-1252").decode(bytes).trimEnd();
  }
}
