// Finds out why a file didn't load. The browser's own error is the same for nearly every cause.

import { describe } from "../dom.ts";

const violations: SecurityPolicyViolationEvent[] = [];

export function watchPolicy(): void {
  document.addEventListener("securitypolicyviolation", (event) => {
    if (event.disposition === "enforce") violations.push(event);
  });
}

/** The event comes a little after the failure. */
const VIOLATION_DELAY_MS = 50;

/** What the page's Content-Security-Policy lacks, if that has blocked the file. */
async function missingFromPolicy(url: string): Promise<string | undefined> {
  await new Promise((resolve) => setTimeout(resolve, VIOLATION_DELAY_MS));
  const { origin } = new URL(url);
  for (const { blockedURI, effectiveDirective } of violations) {
    // Advice to allow `script-src-elem` would do as well, but few policies name it.
    const directive = effectiveDirective.replace("-elem", "");
    if (blockedURI === url || blockedURI === origin) return `${directive} ${origin}`;
    if (blockedURI.startsWith("blob") && url.includes("worker")) return `${directive} blob:`;
    if (blockedURI === "wasm-eval" && url.includes(".wasm")) return "script-src 'wasm-unsafe-eval'";
  }
  return undefined;
}

/** What is wrong with a response, if anything. */
export function faultOf(response: Response, url: string): string | undefined {
  if (!response.ok) return `the server answered ${url} with HTTP ${response.status}.`;
  const type = response.headers.get("Content-Type") ?? "";
  if (type.startsWith("text/html")) return `the server sent a web page in place of ${url}.`;
  return undefined;
}

/** Why there was no response at all. */
export async function whyNotFetched(url: string): Promise<string> {
  if (url.startsWith("file:"))
    return "browsers don’t let a page read it from a file. Serve this folder over HTTP.";
  const missing = await missingFromPolicy(url);
  if (missing) return `this page’s Content-Security-Policy must allow \`${missing}\`.`;
  const { origin, protocol } = new URL(url);
  try {
    // Without CORS, a request succeeds whenever the server answers.
    await fetch(url, { mode: "no-cors", method: "HEAD", cache: "no-store" });
  } catch {
    const isMixed = location.protocol === "https:" && protocol === "http:";
    if (isMixed) return `a page on HTTPS can’t load ${url}, which is on HTTP.`;
    return `${origin} can’t be reached. Check the connection, and reload the page.`;
  }
  if (origin === self.origin) return "the connection broke. Reload the page.";
  return `${origin} must send the header \`Access-Control-Allow-Origin: *\` with ${url}, or lacks that file.`;
}

/** Why a file failed to run. It is fetched again, since neither `import` nor a worker tells what came. */
export async function whyNotRun(url: string, error: unknown): Promise<string> {
  const missing = await missingFromPolicy(url);
  if (missing) return `this page’s Content-Security-Policy must allow \`${missing}\`.`;
  if (/unsafe-eval|blocked by CSP/.test(describe(error))) {
    return "this page’s Content-Security-Policy must allow `script-src 'wasm-unsafe-eval'`.";
  }
  const response = await fetch(url).catch(() => undefined);
  if (!response) return whyNotFetched(url);
  const type = response.headers.get("Content-Type");
  const hasWrongType = /\.js$/.test(url) && !/script/.test(type ?? "");
  const wrongType = `the server sends ${url} as \`${type}\`, and not as \`text/javascript\`.`;
  const other = `${url} arrived, but did not run (${describe(error).slice(0, 200)}).`;
  return faultOf(response, url) ?? (hasWrongType ? wrongType : other);
}
