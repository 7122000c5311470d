// The page's entry: loads the WebAssembly and hands over to Rust.

import init, { mount } from "wasm:page";
import { Engine } from "./engine.ts";
import { Host } from "./host.ts";

async function compile(file: string): Promise<WebAssembly.Module> {
  const response = await fetch(file);
  if (!response.ok) throw new Error(`${file}: HTTP ${response.status}`);
  // Streaming needs the right media type, which not every static host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

async function start(root: HTMLElement): Promise<void> {
  if (typeof WebAssembly === "undefined") throw new Error("this browser has WebAssembly turned off");
  const [page, engine] = await Promise.all([compile(FILES["page.wasm"]), compile(FILES["engine.wasm"])]);
  await init({ module_or_path: page });
  mount(
    root,
    new Host(new Engine(FILES["engine.js"], engine)),
    new URLSearchParams(location.search).has("embed"),
  );
}

start(document.getElementById("playground") as HTMLElement).catch((error: unknown) => {
  const cause = error instanceof Error ? error.message : String(error);
  const advice =
    location.protocol === "file:" ? "Serve this folder over HTTP." : "Reload, or try another browser.";
  const status = document.getElementById("status") as HTMLElement;
  status.textContent = `The playground’s WebAssembly failed to load (${cause}). ${advice}`;
});
