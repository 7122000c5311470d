// Recovers an example's text from what HTML and Markdown made of it.

import { download } from "./runtime.ts";

/** What Markdown consumed to make each tag. */
const MARKS: Record<string, [string, string]> = {
  EM: ["*", "*"],
  STRONG: ["**", "**"],
  BR: ["\n", ""],
  P: ["\n", "\n"],
  PRE: ["\n", "\n"],
  H1: ["\n# ", "\n"],
  LI: ["\n- ", "\n"],
};

function unmarked(node: Node): string {
  if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
  if (node.nodeName === "PRE") return `\n${node.textContent}\n`;
  const isTag =
    node instanceof HTMLUnknownElement || node.attributes.length > 1 || /^[ABIQSU]$/.test(node.nodeName);
  if (isTag)
    throw new Error(
      "HTML took a `<` in this example for a tag. Write it as `&lt;`, or put spaces around it.",
    );
  const [before, after] = MARKS[node.nodeName] ?? ["", ""];
  return before + Array.from(node.childNodes, unmarked).join("") + after;
}

export function dedent(text: string): string {
  const lines = text
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split("\n");
  const indent = lines.reduce(
    (least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least),
    Infinity,
  );
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** The text inside an element. That of a `<script type="text/plain">` is taken as it is. */
export function inside(element: Element): string {
  const literal = element.querySelector("script")?.textContent;
  if (literal !== undefined) return dedent(literal ?? "");
  const typeset = Array.from(element.childNodes, unmarked).join("");
  // Smart punctuation turns `--` into a dash. Where no operand follows or precedes, it can't have been a minus.
  const plain = typeset.replace(/([\w)])–(?=\s*[;)}])/g, "$1--").replace(/([;{]\s*)–(?=\w+\s*[;)])/g, "$1--");
  return dedent(
    plain
      .replace(/[‘’]/g, "'")
      .replace(/[“”]/g, '"')
      .replace(/\n\s*\n(\s*\n)+/g, "\n\n"),
  );
}

/** A file's text, in the encodings that the command line reads. */
export async function fetched(url: string): Promise<string> {
  const response = await download(url);
  if (response.headers.get("Content-Type")?.startsWith("text/html"))
    throw new Error("the server sent a web page");
  const bytes = new Uint8Array(await response.arrayBuffer());
  const isWide = (mark: number, zero: number): boolean =>
    (bytes[0] === mark && bytes[1] === (mark ^ 1)) || bytes[zero] === 0;
  const encoding = isWide(0xff, 1) ? "utf-16le" : isWide(0xfe, 0) ? "utf-16be" : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).trimEnd();
  } catch {
    return new TextDecoder("windows-1252").decode(bytes).trimEnd();
  }
}
