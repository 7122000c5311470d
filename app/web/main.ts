// The page's entry: loads the WebAssembly and hands over to Rust.

import init, { mount } from "wasm:page";
import { Host } from "./host.ts";
import { describe, Runtime } from "./runtime.ts";

async function start(root: HTMLElement): Promise<void> {
  const runtime = new Runtime(FILES);
  const [page] = await Promise.all([runtime.compile("page"), runtime.compile("engine")]);
  await init({ module_or_path: page });
  mount(root, new Host(runtime), new URLSearchParams(location.search).has("embed"));
}

start(document.getElementById("playground") as HTMLElement).catch((error: unknown) => {
  const advice =
    location.protocol === "file:" ? "Serve this folder over HTTP." : "Reload, or try another browser.";
  const status = document.getElementById("status") as HTMLElement;
  status.textContent = `The playground’s WebAssembly failed to load (${describe(error)}). ${advice}`;
});
