// Makes every loop of a WebAssembly module spend fuel, so that app/web/page/sprinter.ts can bound its work.

/** It starts at 0 and has 64 bits, so an instance that is never given any fuel never runs out. */
const DECLARATION = '(global $fuel (mut i64) (i64.const 0)) (export "fuel" (global $fuel))';

const SPEND =
  "(if (i64.eq (global.get $fuel) (i64.const 1)) (then (unreachable))) " +
  "(global.set $fuel (i64.sub (global.get $fuel) (i64.const 1)))";

/** Takes and gives a module as wasm-dis prints it: a loop's head has a line of its own, and so has the last `)`. */
export function withFuel(module: string): string {
  const metered = module.replace(/^ +\(loop\b.*$/gm, (head) => `${head} ${SPEND}`);
  const end = metered.lastIndexOf("\n)");
  if (metered === module || end < 0) throw new Error("wasm-dis has changed how it prints a module.");
  return `${metered.slice(0, end)}\n${DECLARATION}${metered.slice(end)}`;
}
