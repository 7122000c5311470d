// Shows that the checks of the layout fail where they should, and only there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { test } from "node:test";
import { floorFaults } from "./floors.ts";

const ALLOWED = {
  "its own floor and a lower one": "use crate::{language::{Int, set::*}, theory::Domain as D};",
  "super within the floor": "use super::{super::galois, Domain};",
  "one more super in an inline module": "mod tests { fn f() {} use super::super::super::galois; }",
  visibilities: "pub(crate) struct A(pub(super) u8); pub(in crate::theory) fn f() {}",
  comments: "/// [`crate::Int`]\n/* /* nested */ crate::figure */",
  strings: 'f("see \\" crate::Int", r#"a " crate::Int"#, \'"\', "see crate::Int");',
};

for (const [name, source] of Object.entries(ALLOWED)) {
  test(`a floor may hold ${name}`, () => assert.deepEqual(floorFaults("theory/domain/sign.rs", source), []));
}

const REFUSED: [source: string, fault: RegExp][] = [
  ["use crate::report::Report;", /:1: crate::report::Report is in report\/, which is above theory\//],
  ["use crate::{\n  language::{Int as I},\n  figure::svg,\n};", /:3: crate::figure::svg is in figure\//],
  ["fn f<'a>(_: &'a u8) {\n  g('\"', crate::evidence::best::<u8>(\"\"))\n}", /:2: crate::evidence::best/],
  ["/* one\ntwo */ use crate::Int;", /:2: crate::Int does not start with a floor/],
  ["use crate::{galois, theory};", /crate::galois does not start/],
  ["use crate::*;", /does not start/],
  ["use crate as root;", /does not start/],
  ["macro_rules! m { () => { $crate::Int } }", /crate::Int does not start/],
  ['#[serde(with = "crate::report::json")]', /is in report\//],
  ["mod tests {}\nuse super::super::super::language;", /:2: .* climbs out of theory\//],
  ["use super::{super::{super::Int}};", /climbs out/],
];

for (const [source, fault] of REFUSED) {
  test(`a floor may not hold ${JSON.stringify(source)}`, () => {
    const faults = floorFaults("theory/domain/sign.rs", source);
    assert.equal(faults.length, 1, faults.join("\n"));
    assert.match(faults[0], fault);
  });
}

test("the one released alias may look up a floor, and nothing may use it", () => {
  const alias = "pub use crate::figure::analyze;";
  assert.deepEqual(floorFaults("report/mod.rs", alias), []);
  assert.match(floorFaults("report/mod.rs", `${alias} use crate::figure::Plot;`)[0], /Plot is in figure/);
  assert.match(floorFaults("report/request.rs", alias)[0], /analyze is in figure/);
  assert.match(floorFaults("report/request.rs", "use crate::report::analyze;")[0], /only an alias/);
});

/** Runs one check on a repository that holds these files. */
function check(name: string, files: Record<string, string>): { status: number | null; stderr: string } {
  const cwd = mkdtempSync(join(tmpdir(), "alphagamma-"));
  for (const [file, source] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, file)), { recursive: true });
    writeFileSync(join(cwd, file), source);
  }
  const tsx = resolve("node_modules/.bin/tsx");
  const { status, stderr } = spawnSync(tsx, [resolve("scripts/layout.ts"), name], { cwd, encoding: "utf8" });
  rmSync(cwd, { recursive: true });
  return { status, stderr };
}

test("the check of the floors names each file, line and rule", () => {
  const { status, stderr } = check("floors", {
    "core/src/released.rs": "pub use crate::figure::svg;",
    "core/src/int.rs": "",
    "core/src/theory/mod.rs": "\nuse super::language;",
  });
  assert.equal(status, 1);
  assert.deepEqual(stderr.trim().split("\n"), [
    "core/src/int.rs:1: only lib.rs and released.rs may stand outside the floors",
    "core/src/theory/mod.rs:2: super::language climbs out of theory/; write crate::<floor>::…",
  ]);
});

test("thirty long lines pass, and one more fails", () => {
  const [full, long] = [`${"γ".repeat(110)}\n`, `${"x".repeat(111)}\n`];
  const thirty = { "cli/a.rs": full + long.repeat(30), "target/b.rs": long, "c.md": long };
  assert.deepEqual(check("lines", thirty), { status: 0, stderr: "" });
  const { status, stderr } = check("lines", { ...thirty, "fuzz/d.rs": full + long });
  assert.equal(status, 1);
  assert.match(stderr, /fuzz\/d\.rs:2: 111 columns\n31 lines are over 110 columns/);
});
