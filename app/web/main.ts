// alphagamma.js. In anyone's page it defines the element. With `data-playground` it runs the playground itself.

import { defineElement, options } from "./element.ts";
import { applyHeights, reportHeight } from "./frames.ts";
import { Host } from "./host.ts";
import { describe, Runtime } from "./runtime.ts";

/** An offline copy brings its own `files`. */
const script = document.currentScript as HTMLScriptElement & { files?: Record<string, string> };
const beside = (path: string): string => new URL(path, script.src).href;
const runtime = new Runtime(
  script.files ?? {
    ...Object.fromEntries(Object.entries(FILES).map(([name, path]) => [name, beside(path)])),
    "alphagamma.js": script.src,
  },
);

async function runPlayground(root: HTMLElement): Promise<void> {
  const query = new URLSearchParams(location.search);
  const [compact, site] = [query.has("embed"), location.href.split(/[?#]/)[0]];
  document.adoptedStyleSheets = [await runtime.style()];
  const { theme, tabs, ...flags } = options((name) => query.get(name));
  if (theme) document.documentElement.style.colorScheme = theme;
  await Host.mount(runtime, root, { compact, site, state: "", tabs: tabs || !compact, ...flags });
  if (compact) reportHeight(root);
}

if ("playground" in script.dataset) {
  runPlayground(document.getElementById("playground") as HTMLElement).catch((error: unknown) => {
    (document.getElementById("status") as HTMLElement).textContent = describe(error);
  });
} else if (!customElements.get("alpha-gamma")) {
  defineElement(runtime, beside("index.html"));
  applyHeights();
}
