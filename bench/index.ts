// The browser benchmarks: `./x bench [NAME...]`. docs/performance.md gives the methods and the figures.

import { cpus } from "node:os";
import { type Browser, chromium } from "@playwright/test";
import { launchOptions } from "../tests/support/browser.ts";
import { host } from "../tests/support/server.ts";
import type { Sites } from "./common.ts";
import { embeds } from "./embeds.ts";
import { eva } from "./eva.ts";
import { flow } from "./flow.ts";
import { latency } from "./latency.ts";
import { limits } from "./limits.ts";
import { loading } from "./loading.ts";
import { own } from "./own.ts";
import { programs } from "./programs.ts";
import { size } from "./size.ts";
import { throughput } from "./throughput.ts";

const BENCHMARKS: Record<string, (browser: Browser, url: string, sites: Sites) => Promise<void>> = {
  size,
  loading,
  latency,
  throughput,
  limits,
  embeds,
  programs,
  flow,
  own,
  eva,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = wanted.find((name) => !(name in BENCHMARKS));
if (unknown) throw new Error(`No benchmark ${unknown}. There are: ${Object.keys(BENCHMARKS).join(", ")}.`);

const { url } = await host("dist", { "Access-Control-Allow-Origin": "*" });
const sites: Sites = { this: url };
if (process.env.RELEASED_SITE) sites.released = (await host(process.env.RELEASED_SITE)).url;
const browser = await chromium.launch(launchOptions);
console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}`);
for (const name of wanted) {
  console.log(`\n## ${name}`);
  await BENCHMARKS[name](browser, url, sites);
}
await browser.close();
