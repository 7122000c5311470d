// Precision and whole-process time on core/tests/cases/loops.txt, against Frama-C's Eva.

import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { percentile, round } from "./common.ts";

/**
 * Eva gets the same program with the same meaning: unset variables are any value, `assume` ends the other runs, and
 * only the assertions count. Its overflow alarms stay on, which lets it assume that no overflow happens.
 */
function forEva(body: string): string {
  const declared = body.replace(
    /int ([^;]*);/,
    (_, names: string) =>
      `int ${names.split(",").map((name) => (name.includes("=") ? name : `${name} = unknown()`))};`,
  );
  const annotated = declared.replace(
    /assert\((.*?)\);/g,
    "{ if (!($1)) { /*@ assert reached: \\false; */ } }",
  );
  return `volatile int any;\n#define unknown() any\n#define assume(c) if (!(c)) return 0\nint main(void) { ${annotated} return 0; }\n`;
}

function timed(command: string, words: string[]): [output: string, ms: number] {
  const start = performance.now();
  const output = execFileSync(command, words, { stdio: "pipe" }).toString();
  return [output, performance.now() - start];
}

export async function eva(): Promise<void> {
  if (spawnSync("frama-c", ["-version"]).error)
    return console.log("Skipped: install Debian's frama-c-base to compare with Eva.");
  execFileSync("cargo", ["build", "--quiet", "--release", "--locked", "--package", "alphagamma"]);
  const folder = mkdtempSync(join(tmpdir(), "alphagamma-"));
  const rows = readFileSync("core/tests/cases/loops.txt", "utf8")
    .trim()
    .split("\n")
    .map((line) => {
      const [label, body] = line.split(": ");
      writeFileSync(join(folder, "ours.c"), `int main() { ${body} }`);
      writeFileSync(join(folder, "eva.c"), forEva(body));
      const [json, ours] = timed("target/release/alphagamma", [
        "analyze",
        join(folder, "ours.c"),
        "--domain",
        "octagon",
        "--precise",
        "--json",
      ]);
      const [log, theirs] = timed("frama-c", ["-eva", "-eva-precision", "7", join(folder, "eva.c")]);
      if (!log.includes("ANALYSIS SUMMARY")) throw new Error(`Eva did not finish ${label}:\n${log}`);
      const verdicts: string[] = JSON.parse(json).asserts.map((check: { verdict: string }) => check.verdict);
      const proved = verdicts.every((verdict) => verdict === "proved");
      return {
        label,
        safe: label.startsWith("safe"),
        proved,
        refuted: verdicts.includes("violated"),
        evaProved: !log.includes("'reached' got status"),
        ours,
        theirs,
      };
    });
  rmSync(folder, { recursive: true });
  const count = (wanted: (row: (typeof rows)[0]) => boolean): number => rows.filter(wanted).length;
  const total = (side: "ours" | "theirs"): number => rows.reduce((sum, row) => sum + row[side], 0);
  const ratios = rows.map((row) => row.theirs / row.ours);
  console.table({
    "safe programs": count((row) => row.safe),
    "proved here": count((row) => row.safe && row.proved),
    "proved by Eva": count((row) => row.safe && row.evaProved),
    "by Eva alone": rows
      .filter((row) => row.evaProved && !row.proved)
      .map((row) => row.label.split(" ")[1])
      .join(", "),
    "unsafe programs": count((row) => !row.safe),
    "refuted here": count((row) => !row.safe && row.refuted),
    "unsafe but proved, by either": count((row) => !row.safe && (row.proved || row.evaProved)),
    "total ms here": round(total("ours")),
    "total ms for Eva": round(total("theirs")),
    "median ratio": round(percentile(ratios, 0.5)),
    "least ratio": round(Math.min(...ratios)),
  });
}
