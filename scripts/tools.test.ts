// How tools.sh gets a tool, with stand-ins for the tool and for cargo.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { test } from "node:test";

const tool = (version: string): string => `echo tool ${version}`;

/** Names its subcommand, and installs version 1.2.3 unless it is the one that `failing` names. */
function cargo(failing = "none"): string {
  return `echo "cargo $1" >> "$LOG"
    [ "$1" != ${failing} ] || exit 1
    mkdir -p "$ALPHAGAMMA_TOOLS/bin"
    printf '#!/bin/sh\\n${tool("1.2.3")}' > "$ALPHAGAMMA_TOOLS/bin/tool"
    chmod +x "$ALPHAGAMMA_TOOLS/bin/tool"`;
}

/** Asks for version 1.2.3, where these scripts exist. Gives what cargo was asked, then the version in use. */
function obtain(rule: string, scripts: Record<string, string>): string[] {
  const home = mkdtempSync(join(tmpdir(), "alphagamma-"));
  for (const [file, script] of Object.entries({ "path/cargo": cargo(), ...scripts })) {
    mkdirSync(dirname(join(home, file)), { recursive: true });
    writeFileSync(join(home, file), `#!/bin/sh\n${script}`, { mode: 0o755 });
  }
  const env = {
    HOME: home,
    PATH: `${home}/path:/usr/bin:/bin`,
    ALPHAGAMMA_TOOLS: `${home}/cache`,
    LOG: `${home}/log`,
  };
  const script = `. scripts/tools.sh; cargo_tool tool crate 1.2.3 ${rule}; tool >> "$LOG"; cat "$LOG"`;
  const log = execFileSync("bash", ["-euo", "pipefail", "-c", script], { env, stdio: "pipe" });
  rmSync(home, { recursive: true });
  return log.toString().trim().split("\n");
}

const COMPILED = ["cargo install", "tool 1.2.3"];

test("a tool on PATH is used if its version fits", () => {
  assert.deepEqual(obtain("exact", { "path/tool": tool("1.2.3") }), ["tool 1.2.3"]);
  assert.deepEqual(obtain("compatible", { "path/tool": tool("1.2.10") }), ["tool 1.2.10"]);
});

test("an old one in the cache doesn't hide it", () => {
  const scripts = { "cache/bin/tool": tool("1.2.0"), "path/tool": tool("1.2.3") };
  assert.deepEqual(obtain("exact", scripts), ["tool 1.2.3"]);
});

test("any other is compiled", () => {
  assert.deepEqual(obtain("exact", {}), COMPILED);
  assert.deepEqual(obtain("exact", { "path/tool": tool("1.2.4") }), COMPILED);
  assert.deepEqual(obtain("compatible", { "path/tool": tool("1.2.2") }), COMPILED);
  assert.deepEqual(obtain("compatible", { "path/tool": tool("1.3.4") }), COMPILED);
});

test("cargo-binstall is tried first where it is present", () => {
  const present = { "path/cargo-binstall": "" };
  assert.deepEqual(obtain("exact", present), ["cargo binstall", "tool 1.2.3"]);
  const failing = { ...present, "path/cargo": cargo("binstall") };
  assert.deepEqual(obtain("exact", failing), ["cargo binstall", ...COMPILED]);
});
