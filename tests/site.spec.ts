// The published folder as a whole. `./x site` builds it.

import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "./support/fixtures.ts";

test("core's documentation is published under doc/", async ({ page }) => {
  await page.goto("./doc/");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Crate alphagamma_core");
  await page.locator("main a.mod", { hasText: "galois" }).first().click();
  await expect(page.locator("main")).toContainText("Constructive");
});

test("no file of the site holds the builder's paths", () => {
  const paths = [`${process.cwd()}/`, join(homedir(), ".cargo"), join(homedir(), ".rustup")];
  const files = readdirSync("dist", { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  const holdsOne = (file: string): boolean => {
    const content = file.endsWith(".wasm.bin") ? gunzipSync(readFileSync(file)) : readFileSync(file);
    return paths.some((path) => content.includes(path));
  };
  expect(files).toContain(join("dist", "doc", "alphagamma_core", "index.html"));
  expect(files.filter(holdsOne)).toEqual([]);
});
