// What the build draws the stills of index.html and the lecture with. It is not part of the site.

import { still } from "wasm:glue";
import { startLocally } from "./local.ts";
import type { Setup } from "./setup.ts";

export async function paint(site: URL, setup: Setup): Promise<string> {
  await startLocally(site);
  return still(setup);
}
