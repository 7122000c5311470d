// The browser's own measure of every axis label, on the page and in the exported picture.

import type { Page } from "@playwright/test";
import { expect, native, test } from "./support/fixtures.ts";
import { openNotes } from "./support/notes.ts";

const EXPRESSIONS = [
  "given x in -\ngiven y in +\nx * y",
  "x * x * x",
  "domain interval\ngiven x in [-100000, 100000]\nx",
  "domain interval\ngiven x in [-1003, -997]\nx",
  "domain interval\ngiven x in [-57, 49]\nx",
  "domain interval\ngiven x in [-12, 9]\nx",
];
const PROGRAM = "domain interval\nx = rand(-20000, 900); y = rand(-11, 13);";

/** Each pair of labels on one axis whose boxes meet, and each axis that has no label. */
function faults(page: Page, axes: string): Promise<string[]> {
  return page.locator(axes).evaluateAll((all) =>
    all.flatMap((axis) => {
      const labels = [...axis.querySelectorAll("text")].filter(
        (text) => /^−?\d[\d⁰-⁹¹²³]*$/.test(text.textContent) && text.getBoundingClientRect().width > 0,
      );
      const meet = (first: Element, second: Element): boolean => {
        const [a, b] = [first.getBoundingClientRect(), second.getBoundingClientRect()];
        // A box is higher than its digits.
        const shareRow = Math.abs(a.top - b.top) < 0.7 * Math.min(a.height, b.height);
        return shareRow && a.left < b.right + 1 && b.left < a.right + 1;
      };
      const pairs = labels.flatMap((a, at) =>
        labels
          .slice(0, at)
          .filter((b) => meet(a, b))
          .map((b) => `${a.textContent} ${b.textContent}`),
      );
      return labels.length > 0 ? pairs : ["no label"];
    }),
  );
}

test("no labels touch at any width", async ({ page, site }) => {
  const elements = ["", 'layout="small"'].flatMap((layout) =>
    [...EXPRESSIONS, PROGRAM].map((source) => `<alpha-gamma ${layout}>${source}</alpha-gamma>`),
  );
  await openNotes(page, site, elements.join(""));
  await expect(page.locator(".foot")).toHaveCount(elements.length);
  for (let width = 320; width <= 1400; width += 45) {
    await page.setViewportSize({ width, height: 800 });
    expect(await faults(page, ".line, .plot"), `at ${width} px`).toEqual([]);
  }
});

test("nor do they in an exported picture", async ({ page }) => {
  for (const source of EXPRESSIONS) {
    await page.setContent(native(source, "export", "svg", "-"));
    expect(await faults(page, "svg"), source).toEqual([]);
  }
});
