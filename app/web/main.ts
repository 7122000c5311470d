// alphagamma.js. In anyone's page it defines the element. With `data-playground` it runs the playground.

import { defineElement } from "./element.ts";
import { applyHeights, reportHeight } from "./frames.ts";
import { Host } from "./host.ts";
import { readOptions } from "./options.ts";
import { describe, Runtime } from "./runtime.ts";

/** An offline copy brings its own `files`. */
const script = document.currentScript as HTMLScriptElement & { files?: Record<string, string> };

function besideScript(path: string): string {
  return new URL(path, script.src).href;
}

function publishedFiles(): Record<string, string> {
  const urls = Object.entries(FILES).map(([name, path]) => [name, besideScript(path)]);
  return { ...Object.fromEntries(urls), "alphagamma.js": script.src };
}

const runtime = new Runtime(script.files ?? publishedFiles());

async function runPlayground(root: HTMLElement): Promise<void> {
  const query = new URLSearchParams(location.search);
  const compact = query.has("embed");
  const [site] = location.href.split(/[?#]/);
  document.adoptedStyleSheets = [await runtime.style()];
  const { theme, tabs, ...flags } = readOptions((name) => query.get(name));
  if (theme) document.documentElement.style.colorScheme = theme;
  await Host.mount(runtime, root, { compact, site, state: "", tabs: tabs || !compact, ...flags });
  if (compact) reportHeight(root);
}

if ("playground" in script.dataset) {
  runPlayground(document.getElementById("playground") as HTMLElement).catch((error: unknown) => {
    (document.getElementById("status") as HTMLElement).textContent = describe(error);
  });
} else if (!customElements.get("alpha-gamma")) {
  defineElement(runtime, besideScript("index.html"));
  applyHeights();
}
