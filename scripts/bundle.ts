// Trunk's post-build hook. Turns its staging folder into the site: optimised WebAssembly, bundled glue, fonts.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { extname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { fontLicences, fonts } from "./fonts.ts";

const site = process.env.TRUNK_STAGING_DIR ?? "";
const CACHE = "target/wasm/optimised";
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "reference-types", "sign-ext", "multivalue"];

const YEW = Object.fromEntries(
  ["listener_id", "subtree_id", "subtree_cache_key"].map((name) => [`__yew_${name}`, `__views_${name}`]),
);

/** CodeMirror's commands import its parsers, which run code as they load. The commands in use need none of them. */
const UNUSED_PARSERS: Plugin = {
  name: "unused-parsers",
  setup: (build) =>
    build.onResolve({ filter: /^(@lezer\/|@codemirror\/language)/ }, ({ path }) => ({
      path: resolve(`node_modules/${path}/dist/index.js`),
      sideEffects: false,
    })),
};

function hash(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 10);
}

/** Writes a file under a name that changes with its content, so that no cache mixes two releases. */
async function publish(name: string, content: Uint8Array | string): Promise<string> {
  const published = `assets/${name.replace(extname(name), "")}-${hash(content)}${extname(name)}`;
  await writeFile(join(site, published), content);
  return published;
}

/** wasm-opt is the slowest step of a build, so its results are kept. */
async function optimise(module: string): Promise<Buffer> {
  const input = join(site, `${module}_bg.wasm`);
  const flags = [
    "-Oz",
    "-Oz",
    "--zero-filled-memory",
    "--strip-debug",
    "--strip-producers",
    ...FEATURES.map((feature) => `--enable-${feature}`),
  ];
  const output = join(CACHE, `${module}-${hash(await readFile(input))}-${hash(flags.join())}.wasm`);
  if (!existsSync(output)) await promisify(execFile)("wasm-opt", [...flags, input, "-o", output]);
  return readFile(output);
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    charset: "ascii",
    alias: { "wasm:page": join(site, "page.js") },
    plugins: [UNUSED_PARSERS],
    ...options,
    define: { "import.meta.url": '""', ...options.define },
  });
  return outputFiles?.[0].text ?? "";
}

function worker(module: string): Promise<string> {
  return bundle("app/web/worker.ts", { alias: { "wasm:module": join(site, `${module}.js`) } });
}

async function stylesheet(): Promise<string> {
  const faces = (await fonts()).map(async ({ family, weight, style, unicodeRange, data }) => {
    const source = `url(../${await publish("font.woff2", data)})`;
    return `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};font-display:swap;unicode-range:${unicodeRange};src:${source}}`;
  });
  return (await Promise.all(faces)).join("") + (await bundle("app/style/index.css"));
}

const staged = (await readdir(site)).filter((name) => name !== "index.html");
await Promise.all([mkdir(join(site, "assets")), mkdir(CACHE, { recursive: true })]);
const [page, engine, views] = await Promise.all(["page", "engine", "views"].map(optimise));
const files = {
  "page.wasm": await publish("page.wasm", page),
  "engine.wasm": await publish("engine.wasm", engine),
  "engine.js": await publish("engine.js", await worker("engine")),
  "views.wasm": await publish("views.wasm", views),
  "views.js": await publish("views.js", await worker("views")),
  // Yew numbers DOM nodes in properties of its own. This second copy of it needs other names for them.
  "tabs.js": await publish(
    "tabs.js",
    await bundle(join(site, "views.js"), { format: "esm", mangleProps: /^__yew/, mangleCache: YEW }),
  ),
};
const head = [
  `<link rel="stylesheet" href="${await publish("style.css", await stylesheet())}" />`,
  `<link rel="preload" as="fetch" crossorigin href="${files["page.wasm"]}" />`,
  `<link rel="preload" as="fetch" crossorigin href="${files["engine.wasm"]}" />`,
  `<script defer src="${await publish("main.js", await bundle("app/web/main.ts", { define: { FILES: JSON.stringify(files) } }))}"` +
    ` onerror="document.getElementById('status').textContent='The playground failed to load. Reload the page.'"></script>`,
];
const html = await readFile(join(site, "index.html"), "utf8");
await writeFile(join(site, "index.html"), html.replace("<!-- bundle -->", head.join("\n    ")));
await writeFile(join(site, "font-licences.txt"), await fontLicences());
await Promise.all(staged.map((name) => rm(join(site, name), { recursive: true })));
