// Turns the lecture's Markdown into a page of the site.

import { readFile } from "node:fs/promises";
import { Marked } from "marked";

/** The words after a fence's `alphagamma` are the element's attributes. */
const markdown = new Marked({
  renderer: {
    code: ({ text, lang = "" }) =>
      lang.startsWith("alphagamma") &&
      `<alpha-gamma${lang.slice("alphagamma".length)}><script type="text/plain">\n${text}\n</script></alpha-gamma>\n`,
  },
});

export async function lecture(script: string): Promise<string> {
  const [page, text] = await Promise.all(
    ["page.html", "lecture.md"].map((name) => readFile(`lecture/${name}`, "utf8")),
  );
  return page.replace("{script}", script).replace("{text}", () => markdown.parse(text, { async: false }));
}
