// Sets Coq code as HTML, with an anchor at each definition and theorem.

import { escaped } from "./page.ts";

const DECLARATION = /^ *(?:Definition|Fixpoint|Lemma|Theorem|Corollary|Inductive|Record) +([\p{L}\p{N}_']+)/u;

/** A capitalised word that starts a line and is one of these is a command of Coq's. */
const COMMAND =
  /^( *)(Arguments|Canonical|Context|Corollary|Defined|Definition|End|Export|Extraction|Fixpoint|From|Hypothesis|Inductive|Infix|Lemma|Let|Ltac|Notation|Open|Print|Proof|Qed|Record|Reserved|Section|Set|Tactic|Theorem|Variable)\b/;

/** Gives the anchor for a Coq name. */
export type Anchor = (name: string) => string;

/** Cuts before each declaration, and at each blank line. */
function paragraphs(code: string): string[][] {
  const found: string[][] = [];
  for (const line of code.split("\n")) {
    const last = found.at(-1);
    if (!last || DECLARATION.test(line) || line === "" || last.at(-1) === "") found.push([line]);
    else last.push(line);
  }
  return found;
}

/** Each line is an element, so that one which is too long for the screen can wrap with a hanging indent. */
function lineHtml(line: string): string {
  return `<span>${escaped(line).replace(COMMAND, "$1<b>$2</b>")}\n</span>`;
}

function paragraphHtml(lines: string[], anchor: Anchor): string {
  const html = lines.map(lineHtml).join("");
  const name = DECLARATION.exec(lines[0])?.[1];
  return name ? `<span class="declaration" id="${escaped(anchor(name))}">${html}</span>` : html;
}

export function listing(code: string, anchor: Anchor): string {
  const html = paragraphs(code).map((lines) => paragraphHtml(lines, anchor));
  return `<pre>${html.join("")}</pre>\n`;
}
