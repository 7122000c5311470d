// Turns the lecture's Markdown into a page of the site.

import { readFile } from "node:fs/promises";
import { Marked, type Tokens } from "marked";

const LANGUAGE = "alphagamma";

/** The words after a fence's `alphagamma` are the element's attributes. `false` leaves other fences to Marked. */
function fence({ text, lang = "" }: Tokens.Code): string | false {
  if (!lang.startsWith(LANGUAGE)) return false;
  const attributes = lang.slice(LANGUAGE.length);
  return `<alpha-gamma${attributes}><script type="text/plain">\n${text}\n</script></alpha-gamma>\n`;
}

const markdown = new Marked({ renderer: { code: fence } });

export async function lecture(script: string): Promise<string> {
  const [page, text] = await Promise.all(
    ["page.html", "lecture.md"].map((name) => readFile(`lecture/${name}`, "utf8")),
  );
  return page.replace("{script}", script).replace("{text}", () => markdown.parse(text, { async: false }));
}
