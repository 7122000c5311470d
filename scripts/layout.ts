// Checks the layout of the Rust under the current folder: `./x layout [floors] [lines]`.

import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { floorFaults } from "./floors.ts";

/** rustfmt.toml's `max_width`. rustfmt leaves a whole statement alone if one of its lines can't fit. */
const COLUMNS = 110;
/** Some lines are better whole, such as a row of a table or an expected message. */
const MOST_LONG_LINES = 30;

const NOT_OURS = /^(\..*|target|node_modules|dist|test-results)$/;

function rustFiles(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return NOT_OURS.test(entry.name) ? [] : rustFiles(path);
    return path.endsWith(".rs") ? [path] : [];
  });
}

function floors(): string[] {
  const root = "core/src";
  return rustFiles(root)
    .flatMap((file) => floorFaults(posix.relative(root, file), readFileSync(file, "utf8")))
    .map((fault) => `${root}/${fault}`);
}

function lines(): string[] {
  const long: string[] = [];
  for (const file of rustFiles(".")) {
    for (const [at, line] of readFileSync(file, "utf8").split("\n").entries()) {
      const columns = [...line].length;
      if (columns > COLUMNS) long.push(`${file}:${at + 1}: ${columns} columns`);
    }
  }
  if (long.length <= MOST_LONG_LINES) return [];
  return [...long, `${long.length} lines are over ${COLUMNS} columns, and at most ${MOST_LONG_LINES} may be`];
}

const CHECKS: Record<string, () => string[]> = { floors, lines };

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CHECKS);
const faults = wanted.flatMap((name) => CHECKS[name]?.() ?? `There is no check called ${name}.`);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
