// Starts the WebAssembly, and links its parts to it as Rust asks for them. parts.rs is the other side.
//
// This stands in for the loader that wasm-split-cli writes, which can neither unzip a file nor share it with
// a worker.

import init from "wasm:glue";
import { describe } from "../dom.ts";

/** Gives the compiled files that a part needs. */
export type PartSource = (part: string) => Promise<Record<string, WebAssembly.Module>>;

let main: WebAssembly.Exports;
let compiledFiles: PartSource;
const linked = new Map<string, Promise<unknown>>();
let failure = "";

export async function start(compiled: WebAssembly.Module, source: PartSource): Promise<void> {
  compiledFiles = source;
  main = await init({ module_or_path: compiled });
}

/** Code that several parts reach is in a file that has all their names, such as `program-views.wasm`. */
export async function compilePart(
  part: string,
  names: string[],
  compile: (name: string) => Promise<WebAssembly.Module>,
): Promise<Record<string, WebAssembly.Module>> {
  const needed = names.filter((name) => name.endsWith(".wasm") && name.split(/[-.]/).includes(part));
  return Object.fromEntries(await Promise.all(needed.map(async (name) => [name, await compile(name)])));
}

/** The files are published as gzip, for hosts that compress nothing. Some other hosts undo that on the way. */
export async function unzipAndCompile(bytes: ArrayBuffer): Promise<WebAssembly.Module> {
  const [first, second] = new Uint8Array(bytes);
  if (first !== 0x1f || second !== 0x8b) return WebAssembly.compile(bytes);
  const unzipped = new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unzipped).arrayBuffer());
}

/** A part's instance puts its functions into the main module's table, and its data into that one's memory. */
async function link(part: string): Promise<void> {
  for (const [name, compiled] of Object.entries(await compiledFiles(part))) {
    if (!linked.has(name)) linked.set(name, WebAssembly.instantiate(compiled, { __wasm_split: main }));
    await linked.get(name);
  }
}

/** Rust gives its callback as an index into the table. */
function loaderOf(part: string): (callback: number, data: number) => Promise<void> {
  return async (callback, data) => {
    let isLoaded = true;
    try {
      await link(part);
    } catch (error) {
      failure = describe(error);
      isLoaded = false;
    }
    (main.__indirect_function_table as WebAssembly.Table).get(callback)(data, isLoaded);
  };
}

export function loadFailure(): string {
  return failure;
}

export const __wasm_split_load_own = loaderOf("own");
export const __wasm_split_load_program = loaderOf("program");
export const __wasm_split_load_views = loaderOf("views");
export const __wasm_split_load_sharing = loaderOf("sharing");
export const __wasm_split_load_explain = loaderOf("explain");
export const __wasm_split_load_flow = loaderOf("flow");
