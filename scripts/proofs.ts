// Turns the Coq development into one page of the site, to be read as a text. It doesn't run Coq.

import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { marked } from "marked";
import { type Block, blocks, headingHtml, proseHtml } from "./coqdoc.ts";
import { type Anchor, listing } from "./listing.ts";
import { escaped, framed, link, SITE_LINKS, withContents } from "./page.ts";

const TITLE = "The proofs";

/** The page's parts, by their folders under proofs/. No Coq name has a hyphen, so these anchors are free. */
const PARTS = [
  { folder: "Paper", id: "the-paper", title: "The paper" },
  { folder: "Analyzer", id: "the-analyzer", title: "The analyzer" },
  { folder: "Certificates", id: "the-certificates", title: "The certificates" },
  { folder: ".", id: "the-assumptions", title: "The assumptions" },
];

interface CoqFile {
  /** Under proofs/. It is also the file's anchor. */
  path: string;
  title: string;
  /** What follows the title. */
  blocks: Block[];
}

function read(path: string): CoqFile {
  if (!PARTS.some(({ folder }) => folder === dirname(path))) {
    throw new Error(`proofs/${path} is in no part of the page. Add its folder to scripts/proofs.ts.`);
  }
  const [first, ...others] = blocks(readFileSync(`proofs/${path}`, "utf8"));
  if (first?.kind !== "heading") throw new Error(`proofs/${path} must start with "(** * Its title".`);
  return { path, title: first.text, blocks: others };
}

function filesInOrder(): CoqFile[] {
  const lines = readFileSync("proofs/_CoqProject", "utf8").split("\n");
  return lines.filter((line) => /^\S+\.v$/.test(line)).map(read);
}

function blockHtml(block: Block, anchor: Anchor): string {
  switch (block.kind) {
    case "heading": {
      // The page's title and the parts take the first two levels.
      const tag = `h${block.depth + 2}`;
      return `<${tag}>${headingHtml(block.text)}</${tag}>\n`;
    }
    case "prose":
      return proseHtml(block.text);
    case "code":
      return listing(block.text, anchor);
  }
}

/** `taken` holds the names of the files before. One that comes again is qualified, as in Coq: `File.name`. */
function fileHtml({ path, title, blocks }: CoqFile, taken: Set<string>): string {
  const anchor = (name: string): string => {
    const id = taken.has(name) ? `${basename(path, ".v")}.${name}` : name;
    taken.add(name);
    return id;
  };
  const heading = `<h3 id="${escaped(path)}">${headingHtml(title)}</h3>`;
  const place = `<p class="file"><code>proofs/${escaped(path)}</code> ${link("#all-files", "Contents")}</p>\n`;
  return heading + place + blocks.map((block) => blockHtml(block, anchor)).join("");
}

function entry({ path, title }: CoqFile): string {
  return `<li><a href="#${escaped(path)}">${headingHtml(title)}</a></li>`;
}

export function proofs(files: Record<string, string>): string {
  const all = filesInOrder();
  const taken = new Set<string>();
  let contents = "";
  let text = "";
  for (const { folder, id, title } of PARTS) {
    const own = all.filter(({ path }) => dirname(path) === folder);
    contents += `<li>${link(`#${id}`, title)}<ul>${own.map(entry).join("\n")}</ul></li>\n`;
    text += `<h2 id="${id}">${title}</h2>\n${own.map((file) => fileHtml(file, taken)).join("")}`;
  }
  const introduction = marked.parse(readFileSync("lecture/proofs.md", "utf8"), { async: false });
  const front = withContents(introduction, `<ol id="all-files">${contents}</ol>`);
  return framed({
    title: TITLE,
    head: `<link rel="stylesheet" href="${files["fonts.css"]}" />`,
    body: `${SITE_LINKS}<main class="proofs"><h1>${TITLE}</h1>${front}${text}</main>`,
  });
}
