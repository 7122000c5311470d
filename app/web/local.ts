// Runs the WebAssembly on the calling thread, in a browser or in Node: for api.js, and for the build's stills.

import { compilePart, start, unzipAndCompile } from "./page/parts.ts";

let started: Promise<void> | undefined;

/** Node can't fetch a `file:` URL, so it reads the file. */
async function read(url: URL): Promise<ArrayBuffer> {
  const fs = url.protocol === "file:" ? globalThis.process?.getBuiltinModule("node:fs") : undefined;
  if (fs) return new Uint8Array(fs.readFileSync(url)).buffer;
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The server answered ${url} with HTTP ${response.status}.`);
  return response.arrayBuffer();
}

/** Starts it once, from the site at `base`. A failure is forgotten, so that the next call tries again. */
export async function startLocally(base: string | URL): Promise<void> {
  const compile = async (name: string): Promise<WebAssembly.Module> =>
    unzipAndCompile(await read(new URL(FILES[name], base)));
  started ??= compile("main.wasm").then((main) =>
    start(main, (part) => compilePart(part, Object.keys(FILES), compile)),
  );
  try {
    await started;
  } catch (error) {
    started = undefined;
    throw error;
  }
}
