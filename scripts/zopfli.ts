// `tsx scripts/zopfli.ts IN OUT` writes a gzip file that is about 4% smaller than zlib's best.
// It is a command of its own so that several can run at once.

import { readFile, writeFile } from "node:fs/promises";
import { gzipAsync } from "@gfx/zopfli";

/** More rounds gain less than a part in a thousand. */
const ROUNDS = 3;

const [input, output] = process.argv.slice(2);
await writeFile(output, await gzipAsync(await readFile(input), { numiterations: ROUNDS }));
