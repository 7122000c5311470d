// How a Coq file is read as prose and code, and how each is set.

import assert from "node:assert/strict";
import { test } from "node:test";
import { blocks, proseHtml } from "./coqdoc.ts";
import { listing } from "./listing.ts";
import { escaped } from "./page.ts";

/** The HTML with one spelling for each character: `<` and `&` by their names, and the others as themselves. */
function readable(html: string): string {
  const plain = (_: string, code: string): string => escaped(String.fromCharCode(Number(code)));
  return html
    .replace(/&#(\d+);/g, plain)
    .replaceAll("&gt;", ">")
    .trim();
}

test("a doc comment is prose up to its own end, and a plain comment is code", () => {
  const source = "(** ** Title\n\n    One (* two *)\n    three. *)\n\n  (* four *)\n  Check 5.\n";
  assert.deepEqual(blocks(source), [
    { kind: "heading", depth: 2, text: "Title" },
    { kind: "prose", text: "\n\nOne (* two *)\nthree." },
    { kind: "code", text: "  (* four *)\n  Check 5." },
  ]);
});

test("brackets nest, may span lines, and are text if they don't close", () => {
  assert.equal(readable(proseHtml("[f [a;\n- b]] in [0, 1)")), "<p><code>f [a; - b]</code> in [0, 1)</p>");
});

test("a dash starts an item of a list", () => {
  assert.equal(
    readable(proseHtml("Two:\n\n- [a] - b\n  c\n- d")),
    "<p>Two:</p>\n<ul>\n<li><code>a</code> - b\nc</li>\n<li>d</li>\n</ul>",
  );
});

test("neither Markdown nor HTML means anything in prose", () => {
  assert.equal(
    readable(proseHtml("# a_b_ *c* `d`\n1. <i> &lt; [<i>]")),
    "<p># a_b_ *c* `d`\n1. &lt;i> &amp;lt; <code>&lt;i></code></p>",
  );
});

test("code is escaped, and each declaration asks for an anchor under its whole name", () => {
  const names: string[] = [];
  const anchor = (name: string): string => `at${names.push(name)}`;
  const html = listing("  Fixpoint post' c := a <b && c.\nLemma α_1: True.\n(* Lemma no *)", anchor);
  assert.deepEqual(names, ["post'", "α_1"]);
  assert.match(html, /id="at1">.*a &lt;b &amp;&amp; c\..*id="at2">/s);
});
