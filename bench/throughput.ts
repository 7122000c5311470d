// Sampling in WebAssembly, against a closure-compiled JavaScript BigInt evaluator in the same browser.

import type { Browser } from "@playwright/test";
import { attachApi } from "../tests/support/api.ts";
import { newPage, round } from "./common.ts";

type Tree = string | number | [string, Tree, Tree];

const TREES: Tree[] = [
  ["-", ["*", "x", "x"], "y"],
  ["-", "x", 1000],
  ["/", ["*", ["+", "x", "y"], ["-", "x", "y"]], ["+", ["%", "z", 7], 3]],
  [
    "+",
    ["*", ["+", ["*", ["-", ["*", 3, "x"], 5], "x"], "y"], "x"],
    ["%", ["-", ["*", "y", "z"], "rand"], 11],
  ],
];
const RUNS = 100_000;

function show(tree: Tree): string {
  return Array.isArray(tree) ? `(${show(tree[1])} ${tree[0]} ${show(tree[2])})` : String(tree);
}

/**
 * The milliseconds that JavaScript takes to draw inputs, run them, and keep each distinct value with its run:
 * for every subexpression, or for the whole expression alone. Its inputs are a mix like the sampler's.
 */
function baseline(tree: Tree, runs: number, everyNode: boolean): number {
  type Run = () => bigint | undefined;
  const randomBelow = (bound: number): number => (Math.random() * bound) | 0;
  const favourites = [0n, 1n, -1n, 2n, 3n, -3n, 7n, 1000n];
  const large = [2n ** 31n, -(2n ** 32n), 10n ** 12n, 2n ** 63n, -(2n ** 64n), 10n ** 24n];
  const radii = [6, 6, 12, 12, 30, 100, 400, 5000, 1_000_000];
  const draw = (): bigint => {
    const roll = randomBelow(16);
    if (roll < 7) return favourites[randomBelow(favourites.length)];
    const isLargeRun = run % 128 === 71;
    if (isLargeRun && roll < 15) return large[randomBelow(large.length)];
    const radius = radii[roll - 7];
    return BigInt(randomBelow(2 * radius + 1) - radius);
  };
  const names: string[] = [];
  const env: bigint[] = [];
  let run = 0;
  const collecting = (evaluate: Run): Run => {
    const seen = new Map<bigint, number>();
    return () => {
      const value = evaluate();
      if (value !== undefined && !seen.has(value)) seen.set(value, run);
      return value;
    };
  };
  const compile = (node: Tree): Run => {
    if (typeof node === "number") {
      const n = BigInt(node);
      return () => n;
    }
    if (typeof node === "string") {
      if (!names.includes(node)) names.push(node);
      const slot = names.indexOf(node);
      return () => env[slot];
    }
    const [operator, ...operands] = node;
    const [left, right] = operands.map((operand) =>
      everyNode && typeof operand !== "number" ? collecting(compile(operand)) : compile(operand),
    );
    // Each operator has its own closure, as in a fast interpreter: a shared one would slow the baseline.
    const operators: Record<string, Run> = {
      "+": () => {
        const a = left();
        const b = right();
        return a === undefined || b === undefined ? undefined : a + b;
      },
      "-": () => {
        const a = left();
        const b = right();
        return a === undefined || b === undefined ? undefined : a - b;
      },
      "*": () => {
        const a = left();
        const b = right();
        return a === undefined || b === undefined ? undefined : a * b;
      },
      "/": () => {
        const a = left();
        const b = right();
        return a === undefined || !b ? undefined : a / b;
      },
      "%": () => {
        const a = left();
        const b = right();
        return a === undefined || !b ? undefined : a % b;
      },
    };
    return operators[operator];
  };
  const whole = collecting(compile(tree));
  const start = performance.now();
  for (; run < runs; run++) {
    for (let slot = 0; slot < names.length; slot++) env[slot] = draw();
    whole();
  }
  return performance.now() - start;
}

export async function throughput(browser: Browser, url: string): Promise<void> {
  const page = await newPage(browser);
  await attachApi(page, url);
  await page.evaluate(`globalThis.baseline = ${baseline}`);
  const rows = [];
  for (const everyNode of [true, false]) {
    for (const tree of TREES) {
      const source = `option samples ${RUNS}\n${show(tree)}`;
      const options = { values: 7, witnesses: false, rows: everyNode ? 1000 : 0 };
      const [ours, theirs] = await page.evaluate(
        async ({ source, options, tree, runs, everyNode }) => {
          let [ours, theirs] = [Infinity, Infinity];
          for (let round = 0; round < 15; round++) {
            const start = performance.now();
            const report = await analyze(source, options);
            ours = Math.min(ours, performance.now() - start);
            if ((report as { concrete: { runs: number } }).concrete.runs !== runs)
              throw new Error("it made other runs");
            theirs = Math.min(theirs, baseline(tree as Tree, runs, everyNode));
          }
          return [ours, theirs];
        },
        { source, options, tree: tree as unknown, runs: RUNS, everyNode },
      );
      const collects = everyNode ? "every subexpression" : "the whole only";
      rows.push({
        expression: show(tree),
        collects,
        "our ms": round(ours),
        "JS ms": round(theirs),
        ratio: round(theirs / ours),
      });
    }
  }
  console.table(rows);
  await page.close();
}
