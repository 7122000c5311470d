// Installs the project as its users do, outside the checkout.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, native, result, test } from "./support/fixtures.ts";

// Two of these compile the project, so they take turns, and share a cache between runs.
test.describe.configure({ mode: "default", timeout: 1_500_000 });
const env = { ...process.env, CARGO_TARGET_DIR: resolve("target/installed") };

let outside: string;
test.beforeEach(() => {
  outside = mkdtempSync(join(tmpdir(), "alphagamma-"));
  writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
});
test.afterEach(() => rmSync(outside, { recursive: true }));

function run(command: string, words: string[], cwd = outside): string {
  return execFileSync(command, words, { cwd, env, stdio: "pipe", maxBuffer: 1 << 26 }).toString();
}

/** A git repository of the working tree as it is now. */
function repository(): string {
  const folder = join(outside, "repository");
  const files = run("git", ["ls-files", "--cached", "--others", "--exclude-standard"], ".")
    .trim()
    .split("\n");
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  run("git", ["init", "--quiet"], folder);
  run("git", ["add", "."], folder);
  run(
    "git",
    ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "--quiet", "-m", "Snapshot"],
    folder,
  );
  return `file://${folder}`;
}

const USE =
  'import { analyze } from "alphagamma"; console.log((await analyze("given x in +\\nx + 1", { domain: "interval" })).abstract)';

test("the tarball has the API, its types and a server, and needs no Rust", async ({ page }) => {
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", outside], ".");
  run("npm", ["install", "--offline", `./${readdirSync(outside).find((name) => name.endsWith(".tgz"))}`]);
  const bare = { cwd: outside, env: { PATH: "" } };
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", USE], bare).toString()).toBe(
    "[2, +∞]\n",
  );

  // A real report must be exactly what the declaration says: no field missing, and none extra.
  const samples = ["given x in [1, 2]\nx / (x - 1) + rand * X"]
    .concat("x = rand(0, 2); print(x); assert(1 / x > 0);")
    .map((source) => native(source, "analyze", "-", "--json", "--rows", "3"));
  const typed = samples.map(
    (report, at) => `export const report${at}: Report = ${report.replace(/("values":\[)[^\]]*/g, "$1")};`,
  );
  writeFileSync(join(outside, "typed.ts"), `import type { Report } from "alphagamma";\n${typed.join("\n")}`);
  run(resolve("node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"]);

  const server = spawn(process.execPath, ["node_modules/.bin/alphagamma", "--port", "0"], bare);
  try {
    await page.goto(/http\S+/.exec(String(await once(server.stdout, "data")))?.[0] ?? "");
    await expect(result(page)).toHaveText("⊤");
  } finally {
    server.kill();
  }
});

test("npm install from a git URL", () => {
  run("npm", ["install", `git+${repository()}`]);
  expect(run("node", ["--input-type=module", "-e", USE])).toBe("[2, +∞]\n");
});

test("cargo install from a git URL", () => {
  run("cargo", ["install", "--debug", "--locked", "--root", outside, "--git", repository(), "alphagamma"]);
  expect(run("bin/alphagamma", ["analyze", "repository/examples/square.ag"])).toContain(
    "Every value is positive",
  );
});

test("the API works in a browser, and refuses with the cause", async ({ page }) => {
  await page.goto("./lecture.html");
  const answers = await page.evaluate(`import("./api.js").then(({ analyze }) => Promise.all([
    analyze("1 - 2").then((report) => report.concrete.values),
    analyze("\\n1.5").catch((error) => [error.name, error.errors[0].location.line]),
    analyze("1", { domian: "sign" }).catch((error) => error.name),
  ]))`);
  expect(answers).toEqual([["-1"], ["RefusalError", 2], "TypeError"]);
});
