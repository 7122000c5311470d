// Precision and whole-process time on core/tests/cases/loops.txt, against Frama-C's Eva.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { round, sum } from "./common.ts";

const NO_WORK = "int x = 0;";

/**
 * Eva gets the same program with the same meaning: unset variables are any value, `assume` ends the other runs, and
 * only the assertions count. Its overflow alarms stay on, which lets it assume that no overflow happens.
 */
function forEva(body: string): string {
  const initialised = (name: string): string => (name.includes("=") ? name : `${name} = unknown()`);
  const declared = body.replace(
    /int ([^;]*);/,
    (_, names: string) => `int ${names.split(",").map(initialised).join(",")};`,
  );
  const annotated = declared.replace(
    /assert\((.*?)\);/g,
    "{ if (!($1)) { /*@ assert reached: \\false; */ } }",
  );
  return [
    "volatile int any;",
    "#define unknown() any",
    "#define assume(c) if (!(c)) return 0",
    `int main(void) { ${annotated} return 0; }\n`,
  ].join("\n");
}

interface Run {
  output: string;
  ms: number;
}

function timed(command: string, words: string[]): Run {
  const start = performance.now();
  const output = execFileSync(command, words, { stdio: "pipe" }).toString();
  return { output, ms: performance.now() - start };
}

/** Runs both tools on one body of `main`. */
function compare(body: string, folder: string) {
  const [ourFile, evaFile] = [join(folder, "ours.c"), join(folder, "eva.c")];
  writeFileSync(ourFile, `int main() { ${body} }`);
  writeFileSync(evaFile, forEva(body));
  const ours = timed("target/release/alphagamma", [
    "analyze",
    ourFile,
    "--domain",
    "octagon",
    "--precise",
    "--json",
  ]);
  const theirs = timed("frama-c", ["-eva", "-eva-precision", "7", evaFile]);
  if (!theirs.output.includes("ANALYSIS SUMMARY"))
    throw new Error(`Eva did not finish ${body}:\n${theirs.output}`);
  const checks: { verdict: string }[] = JSON.parse(ours.output).asserts;
  return {
    proved: checks.every(({ verdict }) => verdict === "proved"),
    refuted: checks.some(({ verdict }) => verdict === "violated"),
    evaProved: !theirs.output.includes("'reached' got status"),
    ourMs: ours.ms,
    evaMs: theirs.ms,
  };
}

export async function eva(): Promise<void> {
  if (spawnSync("frama-c", ["-version"]).error)
    return console.log("Skipped: install Debian's frama-c-base to compare with Eva.");
  execFileSync("cargo", ["build", "--quiet", "--release", "--locked", "--package", "alphagamma"]);
  const folder = mkdtempSync(join(tmpdir(), "alphagamma-"));
  const lines = readFileSync("core/tests/cases/loops.txt", "utf8").trim().split("\n");
  const rows = lines.map((line) => {
    const [label, body] = line.split(": ");
    const [kind, name] = label.split(" ");
    // Starting up is timed beside each program, so that both see the same load on the machine.
    return { name, isSafe: kind === "safe", ...compare(body, folder), empty: compare(NO_WORK, folder) };
  });
  rmSync(folder, { recursive: true });
  const safe = rows.filter((row) => row.isSafe);
  const unsafe = rows.filter((row) => !row.isSafe);
  const byEvaAlone = rows.filter((row) => row.evaProved && !row.proved);
  console.table({
    "safe programs": safe.length,
    "proved here": safe.filter((row) => row.proved).length,
    "proved by Eva": safe.filter((row) => row.evaProved).length,
    "by Eva alone": byEvaAlone.map((row) => row.name).join(", "),
    "unsafe programs": unsafe.length,
    "refuted here": unsafe.filter((row) => row.refuted).length,
    "unsafe but proved, by either": unsafe.filter((row) => row.proved || row.evaProved).length,
    "total ms here": round(sum(rows.map((row) => row.ourMs))),
    "of which start-up, here": round(sum(rows.map((row) => row.empty.ourMs))),
    "total ms for Eva": round(sum(rows.map((row) => row.evaMs))),
    "of which start-up, for Eva": round(sum(rows.map((row) => row.empty.evaMs))),
  });
  console.log("The times are of whole processes. Start-up is the time for a program that does nothing.");
}
