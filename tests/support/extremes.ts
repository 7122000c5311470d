// Texts at and past the stated limits.

const terms = (count: number, term: (at: number) => string, operator = " + "): string =>
  Array.from({ length: count }, (_, at) => term(at)).join(operator);

/** Each with its abstract result. */
export const WITHIN_LIMITS: Record<string, [source: string, result: string]> = {
  "256 levels of nesting": [`given x in +\n${"suc(1 + ".repeat(256)}x${")".repeat(256)}`, "+"],
  "a sum of 10,000 terms": [`given x in +\n${terms(10_000, () => "x")}`, "+"],
  "10,000 variables": [terms(10_000, (at) => `x${at}`), "⊤"],
  "500 KB of terms": [terms(250_000, () => "1", "+"), "+"],
  "500 KB of signs": [`given x in +\n${"-".repeat(500_000)}x`, "+"],
  "a set of 60,000 members": [`given x in {${terms(60_000, (at) => `${at + 1}`, ",")}}\nx * x`, "+"],
  "a product of 10,000 factors": [`given x in +\n${terms(10_000, () => "x", " * ")}`, "+"],
  "large quotients": [`given x in [${"9".repeat(600)}, +inf]\nx${" * x / x".repeat(20_000)}`, "⊤"],
};

/** Each with words from its refusal. */
export const PAST_LIMITS: Record<string, [source: string, words: string]> = {
  "100,000 open parentheses": ["(".repeat(100_000), "256 levels"],
  "600 KB of text": [terms(300_000, () => "1", "+"), "512 KB"],
  "a literal of 400,000 digits": ["9".repeat(400_000), "4096 bits"],
  "200,000 errors": ["x ".repeat(200_000), "operator is missing"],
};

/** Programs at the limit of nesting, which the worker's stack must hold. */
export const DEEPEST_PROGRAMS: Record<string, string> = {
  "210 nested loops": `${"while (x > 0) {\n".repeat(210)}x = 0;${"}".repeat(210)}`,
  "210 nested branches": `${"if x > 0 then ".repeat(210)}x := 0${" fi".repeat(210)}`,
  "210 branches in a row": `${"if (x == 1) y = 1; else ".repeat(210)}y = 0;`,
  "256 parentheses": `x = ${"(1 + ".repeat(256)}x${")".repeat(256)};`,
  "256 negations": `assume${"(x > 0 && !".repeat(256)}x${")".repeat(256)};`,
  "256 parentheses, each inside every kind of operator": `assert${"(x || x && not x < 1 + 2 * -".repeat(256)}x${")".repeat(256)};`,
  "256 conditionals": `x = ${"x ? 1 : ".repeat(256)}0;`,
};
