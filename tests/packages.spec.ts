// Installs the project as its users do, outside the checkout.

import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, native, result, test } from "./support/fixtures.ts";

// They take turns, since two of them use cargo's folder. The time allows for a build that isn't there to share.
test.describe.configure({ mode: "default", timeout: 900_000 });

const TARGET = resolve("target");

let outside: string;
test.beforeEach(() => {
  outside = mkdtempSync(join(tmpdir(), "alphagamma-"));
  writeFileSync(join(outside, "package.json"), '{ "type": "module" }');
});
test.afterEach(() => rmSync(outside, { recursive: true }));

function run(command: string, words: string[], variables: Record<string, string> = {}): string {
  const env = { ...process.env, ...variables };
  return execFileSync(command, words, { cwd: outside, env, stdio: "pipe", maxBuffer: 1 << 26 }).toString();
}

/**
 * The URL of a git repository of the working tree as it is now. The same tree gives the same URL and commit, so
 * cargo knows what it has compiled before.
 */
function snapshot(): string {
  const folder = join(TARGET, "tmp", "snapshot.git");
  rmSync(folder, { recursive: true, force: true });
  run("git", ["init", "--quiet", "--bare", folder]);
  const date = "2000-01-01T00:00:00Z";
  const variables = {
    GIT_DIR: folder,
    GIT_WORK_TREE: resolve(),
    GIT_AUTHOR_DATE: date,
    GIT_COMMITTER_DATE: date,
  };
  const settings = [
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.invalid",
    "-c",
    "commit.gpgsign=false",
  ];
  run("git", ["add", "--all"], variables);
  run("git", [...settings, "commit", "--quiet", "--message", "Snapshot"], variables);
  return pathToFileURL(folder).href;
}

/** Node, with no other program to call on. */
const bare = () => ({ cwd: outside, env: { PATH: "" } });

function expectInstalledApi(): void {
  const script = `import { analyze } from "alphagamma";
    console.log((await analyze("given x in +\\nx + 1", { domain: "interval" })).abstract);`;
  const output = execFileSync(process.execPath, ["--input-type=module", "-e", script], bare());
  expect(output.toString()).toBe("[2, +∞]\n");
}

/** A real report must be exactly what the declaration says: no field missing, and none extra. */
function expectReportsToFitTheirType(): void {
  const sources = [
    "given x in [1, 2]\nx / (x - 1) + rand * X",
    "x = rand(0, 2); print(x); assert(1 / x > 0);",
  ];
  const declarations = sources.map((source, at) => {
    const report = native(source, "analyze", "-", "--json", "--rows", "3");
    const withoutValues = report.replace(/"values":\[[^\]]*\]/g, '"values":[]');
    return `export const report${at}: Report = ${withoutValues};`;
  });
  const module = ['import type { Report } from "alphagamma";', ...declarations].join("\n");
  writeFileSync(join(outside, "typed.ts"), module);
  run(resolve("node_modules/.bin/tsc"), ["--noEmit", "--strict", "--module", "nodenext", "typed.ts"]);
}

test("the tarball has the API, its types and a server, and needs no Rust", async ({ page }) => {
  execFileSync("npm", ["pack", "--ignore-scripts", "--pack-destination", outside], { stdio: "pipe" });
  const tarball = readdirSync(outside).find((name) => name.endsWith(".tgz"));
  run("npm", ["install", "--offline", `./${tarball}`]);
  expectInstalledApi();
  expectReportsToFitTheirType();
  const packed = readdirSync(join(outside, "node_modules/alphagamma/dist"));
  expect(readdirSync("dist").filter((name) => !packed.includes(name))).toEqual(["doc"]);

  const server = spawn(process.execPath, ["node_modules/.bin/alphagamma", "--port", "0"], bare());
  try {
    const greeting = String(await once(server.stdout, "data"));
    await page.goto(/http\S+/.exec(greeting)?.[0] ?? "");
    await expect(result(page)).toHaveText("⊤");
  } finally {
    server.kill();
  }
});

test("npm install from a git URL", () => {
  // npm clones the repository and runs the whole build there. With the hook, cargo finds its part done.
  run("npm", ["install", `git+${snapshot()}`], {
    CARGO_TARGET_DIR: TARGET,
    WORKING_TREE: resolve(),
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: "core.hooksPath",
    GIT_CONFIG_VALUE_0: resolve("tests/support/hooks"),
  });
  expectInstalledApi();
  expect(readdirSync(join(outside, "node_modules/alphagamma/dist/assets"))).toEqual(
    readdirSync("dist/assets"),
  );
});

test("cargo install from a git URL", () => {
  // To cargo, crates from git are other crates, so ours are compiled again: unoptimised, which is quick.
  const unoptimised = ["alphagamma", "alphagamma-app", "alphagamma-core"].map(
    (crate) => `--config=profile.dev.package.${crate}.opt-level=0`,
  );
  const flags = ["--debug", "--locked", "--root", outside, ...unoptimised];
  // The dependencies are shared. The finished command goes elsewhere, since other tests are running ours.
  const folders = { CARGO_BUILD_BUILD_DIR: TARGET, CARGO_TARGET_DIR: join(outside, "target") };
  run("cargo", ["install", ...flags, "--git", snapshot(), "alphagamma"], folders);
  const report = run("bin/alphagamma", ["analyze", resolve("examples/square.ag")]);
  expect(report).toContain("Every value is positive");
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
