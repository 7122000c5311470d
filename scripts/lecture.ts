// Turns the lecture's Markdown into a page of the site. Each example is an element with its picture inside.

import { readFile } from "node:fs/promises";
import { Marked, type Token } from "marked";
import type { Setup } from "../app/web/setup.ts";

const LANGUAGE = "alphagamma";

type Painter = (setup: Setup) => Promise<string>;

/** As `alphagamma export html` writes it, except that all the elements link to one style sheet. */
async function element(
  source: string,
  attributes: string,
  stylesheet: string,
  paint: Painter,
): Promise<string> {
  const view = /view="(\w+)"/.exec(attributes)?.[1];
  const has = (flag: string): boolean => attributes.split(" ").includes(flag);
  const flags = {
    compact: true,
    small: false,
    readonly: has("readonly"),
    predict: has("predict"),
    tabs: has("tabs"),
  };
  const still = await paint({ ...flags, site: "index.html", source, state: view ? `view=${view}` : "" });
  const shadow = `<link rel="stylesheet" href="${stylesheet}"><div class="ag auto">${still}</div>`;
  const text = source.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<alpha-gamma${attributes}><template shadowrootmode="open">${shadow}</template><pre>${text}</pre></alpha-gamma>\n`;
}

export async function lecture(
  script: string,
  files: Record<string, string>,
  paint: Painter,
): Promise<string> {
  // The words after a fence's `alphagamma` are the element's attributes.
  const walkTokens = async (token: Token): Promise<void> => {
    if (token.type !== "code" || !token.lang?.startsWith(LANGUAGE)) return;
    const text = await element(token.text, token.lang.slice(LANGUAGE.length), files["style.css"], paint);
    Object.assign(token, { type: "html", block: true, text });
  };
  const page = await readFile("lecture/page.html", "utf8");
  const text = await new Marked({ async: true, walkTokens }).parse(
    await readFile("lecture/lecture.md", "utf8"),
  );
  return page
    .replace("{script}", script)
    .replace("{fonts}", files["fonts.css"])
    .replace("{text}", () => text);
}
