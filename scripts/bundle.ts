// Trunk's post-build hook. Turns its staging folder into the site: optimised WebAssembly, bundled glue, fonts.

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { copyFile, mkdir, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, parse } from "node:path";
import { promisify } from "node:util";
import { type BuildOptions, build } from "esbuild";
import { fontLicences, fonts } from "./fonts.ts";
import { lecture } from "./lecture.ts";

const site = process.env.TRUNK_STAGING_DIR ?? "";
const CACHE = join(process.env.CARGO_TARGET_DIR ?? "target", "optimised");
const WASM_FEATURES = [
  "bulk-memory",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
  "multivalue",
];
const WASM_OPT_FLAGS = [
  "-Oz",
  // These three make the file larger and its gzip smaller, by keeping like functions alike and side by side.
  "--one-caller-inline-max-function-size=20",
  "--skip-pass=merge-similar-functions",
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
  ...WASM_FEATURES.map((feature) => `--enable-${feature}`),
];

/** Yew numbers DOM nodes in properties of its own. The second copy of it needs other names for them. */
const SECOND_YEW: BuildOptions = {
  mangleProps: /^__yew/,
  mangleCache: Object.fromEntries(
    ["listener_id", "subtree_id", "subtree_cache_key"].map((name) => [`__yew_${name}`, `__views_${name}`]),
  ),
};

/** Where each published file went, by its plain name. */
const files: Record<string, string> = {};

function hash(content: Uint8Array | string): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 10);
}

/** Writes a file under a name that changes with its content, so that no cache mixes two releases. */
async function publish(name: string, content: Uint8Array | string): Promise<void> {
  const { name: stem, ext } = parse(name);
  files[name] = `assets/${stem}-${hash(content)}${ext}`;
  await writeFile(join(site, files[name]), content);
}

/** wasm-opt is the slowest step of a build, so its results are kept. */
async function optimise(module: string): Promise<Buffer> {
  const input = join(site, `${module}_bg.wasm`);
  const output = join(CACHE, `${module}-${hash(await readFile(input))}-${hash(WASM_OPT_FLAGS.join())}.wasm`);
  if (!existsSync(output)) {
    console.error(`Optimising ${module}.wasm`);
    await promisify(execFile)("wasm-opt", [...WASM_OPT_FLAGS, input, "-o", `${output}.part`]);
    await rename(`${output}.part`, output);
  }
  return readFile(output);
}

async function bundle(
  entry: string,
  constants: Record<string, unknown> = {},
  options: BuildOptions = {},
): Promise<string> {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const common = { bundle: true, minify: true, write: false, format: "esm", target: "es2022" } as const;
  const { outputFiles } = await build({ entryPoints: [entry], define, ...common, ...options });
  return outputFiles?.[0].text ?? "";
}

const staged = (await readdir(site)).filter((name) => name !== "index.html");
await Promise.all([mkdir(join(site, "assets")), mkdir(CACHE, { recursive: true })]);
const [page, views] = await Promise.all(["page", "views"].map(optimise));
await publish("page.wasm", page);
await publish("views.wasm", views);
await publish("page.js", await bundle(join(site, "page.js")));
await publish("views.js", await bundle(join(site, "views.js"), {}, SECOND_YEW));
await publish("worker.js", await bundle("app/web/worker.ts", {}, { format: "iife" }));
const FONTS = [];
for (const [at, { data, ...face }] of (await fonts()).entries()) {
  await publish(`font${at}.woff2`, data);
  FONTS.push({ ...face, file: `font${at}.woff2` });
}
await publish("save.js", await bundle("app/web/save.ts", { FONTS }));

const STYLE = await bundle("app/style/index.css");
const script = await bundle("app/web/main.ts", { FILES: files, FONTS, STYLE }, { format: "iife" });
const api = await bundle(
  "app/web/api.ts",
  { FILES: files },
  { alias: { "wasm:views": join(site, "views.js") } },
);
const scriptUrl = `alphagamma.js?v=${hash(script)}`;
const onError =
  "document.getElementById('status').textContent='The playground failed to load. Reload the page.'";
const head = [
  `<link rel="preload" as="fetch" crossorigin href="${files["page.wasm"]}" />`,
  `<link rel="modulepreload" href="${files["page.js"]}" />`,
  `<script defer data-playground src="${scriptUrl}" onerror="${onError}"></script>`,
];
const html = await readFile(join(site, "index.html"), "utf8");
await Promise.all([
  writeFile(join(site, "index.html"), html.replace("<!-- bundle -->", head.join("\n    "))),
  writeFile(join(site, "alphagamma.js"), script),
  writeFile(join(site, "api.js"), api),
  copyFile("app/web/api-types.d.ts", join(site, "api.d.ts")),
  writeFile(join(site, "lecture.html"), await lecture(scriptUrl)),
  writeFile(join(site, "font-licences.txt"), await fontLicences()),
  ...staged.map((name) => rm(join(site, name), { recursive: true })),
]);
// The package's command. It is not part of the site.
await build({
  entryPoints: ["scripts/serve.ts"],
  bundle: true,
  platform: "node",
  format: "esm",
  outfile: "lib/serve.js",
});
