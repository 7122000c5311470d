import { readdirSync, readFileSync } from "node:fs";
import { attachApi } from "./support/api.ts";
import { expect, native, test } from "./support/fixtures.ts";

function recordedTexts(name: string): string[] {
  const lines = readFileSync(`core/tests/cases/${name}.jsonl`, "utf8").trim().split("\n");
  return lines.map((line) => `option samples 300\n${JSON.parse(line).source}`);
}

test("WebAssembly and native code give the same report, samples included", async ({ page, site }) => {
  const gallery = readdirSync("examples").map((file) => readFileSync(`examples/${file}`, "utf8"));
  const everySixth = (_: string, at: number): boolean => at % 6 === 0;
  const recorded = [...recordedTexts("sign").filter(everySixth), ...recordedTexts("operators")];
  const awkward = [
    "option seed 4294967295\ngiven x in 7Z+3 | {5}\nx * x * x * x / (rand % y)",
    `x${" * x".repeat(60)} // 🙂`,
  ];
  await attachApi(page, site);
  for (const source of [...gallery, ...awkward, ...recorded]) {
    const report = await page.evaluate(async (source) => JSON.stringify(await analyze(source)), source);
    // A difference between two reports is too long to print.
    expect(report === native(source, "analyze", "-", "--json").trim(), source).toBe(true);
  }
});
