// How the script and its files load: strict hosts, broken hosts, old browsers and new releases.

import { createHash } from "node:crypto";
import { cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import type { Page, Route } from "@playwright/test";
import {
  button,
  editor,
  expect,
  expectText,
  link,
  native,
  result,
  test,
  typeAtEnd,
} from "./support/fixtures.ts";
import { EXAMPLE_SITE, openNotes, scratch } from "./support/notes.ts";
import { host } from "./support/server.ts";

const EXPRESSION = "<alpha-gamma>given x in +\nx * 2</alpha-gamma>";
const PROGRAM = '<alpha-gamma example="octagon"></alpha-gamma>';
const CORS = { "Access-Control-Allow-Origin": "*" };

/** The policies as docs/embedding.md prints them: for notes, and for the site's own pages. */
function documentedPolicies(site: string): string[] {
  const blocks = readFileSync("docs/embedding.md", "utf8").matchAll(/^Content-Security-Policy:([^`]*)/gm);
  const origin = new URL(EXAMPLE_SITE).origin;
  return [...blocks].map(([, policy]) =>
    policy.replace(/\s+/g, " ").replaceAll(origin, new URL(site).origin),
  );
}

function recordViolations(page: Page): string[] {
  const violations: string[] = [];
  page.on(
    "console",
    (message) => /Content Security Policy/.test(message.text()) && violations.push(message.text()),
  );
  return violations;
}

/** The lattice's elements stand apart, and the line numbers stand beside the text. */
async function expectLaidOut(page: Page): Promise<void> {
  const boxes = await Promise.all(
    (await page.locator(".hasse .element").all()).map((each) => each.boundingBox()),
  );
  expect(new Set(boxes.map((box) => `${box?.x},${box?.y}`)).size).toBe(5);
  const [numbers, text] = await Promise.all(
    [".cm-lineNumbers", ".cm-content"].map((part) => page.locator(part).first().boundingBox()),
  );
  expect(numbers?.y).toBe(text?.y);
}

test("notes work under the documented policy", async ({ page, site }) => {
  const violations = recordViolations(page);
  const [policy] = documentedPolicies(site);
  await page.setViewportSize({ width: 1000, height: 2000 });
  await openNotes(page, site, EXPRESSION + PROGRAM, {}, { "Content-Security-Policy": policy });
  await expect(page.locator(".plot")).toBeVisible();
  await typeAtEnd(page.locator("alpha-gamma").first(), " / 0");
  await expect(result(page)).toHaveText("⊥");
  await expect(page.locator(".cm-lintRange")).toBeVisible();
  await expectLaidOut(page);
  expect(violations).toEqual([]);
});

test("under that policy, an exported element is its text until it is live, or its picture given a hash", async ({
  page,
  site,
}) => {
  const [policy] = documentedPolicies(site);
  const element = `<meta charset="utf-8">${native("given x in +\nx * 2", "export", "html", "-")}`;
  const text = page.locator("alpha-gamma > pre");
  await openNotes(page, undefined, element, {}, { "Content-Security-Policy": policy });
  await expect(text).toBeVisible();
  await expect(page.locator(".still")).toBeHidden();

  const [, style] = /<style>(.*)<\/style>/.exec(element) ?? [];
  const withHash = `${policy}; style-src 'sha256-${createHash("sha256").update(style).digest("base64")}'`;
  await openNotes(page, undefined, element, {}, { "Content-Security-Policy": withHash });
  await expect(page.locator(".still .hasse")).toBeVisible();
  await expect(text).toBeHidden();

  await openNotes(page, site, element, {}, { "Content-Security-Policy": policy });
  await expect(editor(page)).toBeVisible();
  await expectLaidOut(page);
  await expect(text).toBeHidden();

  await page.route("**/main-*", (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("can’t be reached");
  await expect(page.locator(".waiting pre")).toHaveText("given x in +\nx * 2");
});

test("notes work under a policy of nonces", async ({ page, site }) => {
  const policy =
    "script-src 'nonce-n' 'strict-dynamic' 'wasm-unsafe-eval'; object-src 'none'; base-uri 'none'";
  const script = `<script nonce="n" src="${site}alphagamma.js"></script>`;
  await openNotes(page, undefined, script + PROGRAM, {}, { "Content-Security-Policy": policy });
  await expect(page.locator(".glosses .picked")).toBeVisible();
});

test("the site's own pages work under the documented policy", async ({ page, site }) => {
  const violations = recordViolations(page);
  const { url } = await host("dist", { "Content-Security-Policy": documentedPolicies(site)[1] });
  await page.goto(url);
  await typeAtEnd(page, " + 0");
  await expectLaidOut(page);
  await button(page, "Share").click();
  await Promise.all([page.waitForEvent("download"), button(page, "Picture (PNG)").click()]);
  await page.goto(`${url}lecture-signs.html`);
  await expect(result(page)).toHaveText("-");
  await expect(page.locator(".still")).toHaveCount(0);
  await page.goto(`${url}proofs.html`);
  expect(violations).toEqual([]);
});

for (const [lacks, words] of [
  ["'wasm-unsafe-eval'", /must allow script-src 'wasm-unsafe-eval'/],
  [/worker-src[^;]*/, /must allow worker-src blob:/],
  [/connect-src[^;]*/, /must allow connect-src http:/],
] as const) {
  test(`a policy without ${lacks} is named`, async ({ page, site }) => {
    const policy = documentedPolicies(site)[0].replace(lacks, "");
    await openNotes(page, site, EXPRESSION, {}, { "Content-Security-Policy": policy });
    await expect(page.locator("alpha-gamma").locator(".notice, .messages")).toContainText(words);
    await expect(page.locator("alpha-gamma").locator("pre:visible, .editor")).toContainText("x * 2");
  });
}

for (const [how, script] of [
  ["a module script", '<script type="module" src="SITEalphagamma.js"></script>'],
  ["an import", '<script type="module">import "SITEalphagamma.js";</script>'],
]) {
  test(`it works as ${how}`, async ({ page, site }) => {
    await openNotes(page, undefined, script.replace("SITE", site) + EXPRESSION);
    await expect(result(page)).toHaveText("+");
  });
}

const served = (contentType: string, body: string) => (route: Route) =>
  route.fulfill({ contentType, body, headers: CORS });
const FAILURES: [file: string, fault: string, respond: (route: Route) => Promise<void>, words: RegExp][] = [
  [
    "main",
    "is missing",
    (route) => route.fulfill({ status: 404, headers: CORS }),
    /WebAssembly failed.*HTTP 404/,
  ],
  [
    "page",
    "is forbidden",
    (route) => route.fulfill({ status: 403, headers: CORS }),
    /page\.js failed.*HTTP 403/,
  ],
  [
    "worker",
    "is missing",
    (route) => route.fulfill({ status: 404, headers: CORS }),
    /worker\.js failed.*HTTP 404/,
  ],
  ["program", "can't be reached", (route) => route.abort(), /can’t be reached/],
  ["main", "is a login page", served("text/html", "<p>Log in"), /a web page in place of/],
  ["main", "is damaged", served("application/octet-stream", "nonsense"), /arrived, but did not run/],
  ["page", "has the wrong type", served("text/plain", ""), /as text\/plain/],
];
for (const [file, fault, respond, words] of FAILURES) {
  test(`it says so if ${file} ${fault}`, async ({ page, site, context }) => {
    await context.route(`**/assets/${file}-*`, respond);
    await openNotes(page, site, PROGRAM);
    await expect(page.locator("alpha-gamma").locator(".notice, .messages")).toContainText(words);
    await page.goto("./#example=octagon");
    await expect(page.locator("#status.notice, .messages")).toContainText(words);
  });
}

test("a host without CORS is named, also from a sandboxed frame", async ({ page }) => {
  const { url } = await host("dist");
  const frame = `<iframe title="example" sandbox="allow-scripts" src="${url}?embed#src=1"></iframe>`;
  await openNotes(page, url, EXPRESSION + frame);
  await expect(page.getByRole("alert")).toContainText("must send the header Access-Control-Allow-Origin");
  await expect(page.frameLocator("iframe").locator("#status")).toContainText("Access-Control-Allow-Origin");
});

test("from a file, it shows the opening example and says to use a server", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(page.locator("#status")).toContainText("Serve this folder over HTTP");
  await expect(page.locator(".summary")).toBeVisible();
});

test("it works on a host that unzips the WebAssembly on the way", async ({ page }) => {
  await page.route("**/*.wasm.bin", async (route) =>
    route.fulfill({ body: gunzipSync(await (await route.fetch()).body()) }),
  );
  await page.goto("./#example=octagon");
  await expect(page.locator(".plot")).toBeVisible();
});

for (const [browser, script, words] of [
  ["too old", "delete globalThis.DecompressionStream", /too old.*Safari 16\.4/],
  ["without WebAssembly", "delete globalThis.WebAssembly", /WebAssembly, which is turned off/],
] as const) {
  test(`a browser that is ${browser} is told so, and sees the text`, async ({ page, site }) => {
    await page.addInitScript(script);
    await openNotes(page, site, `${EXPRESSION}<pre><code class="language-alphagamma">0 - 1</code></pre>`);
    await expect(page.locator(".alphagamma-notice")).toHaveText([words, words]);
    await expect(page.locator("main")).toContainText(/x \* 2.*0 - 1/s, { useInnerText: true });
    await page.goto("./");
    await expect(page.locator("#status")).toContainText(words);
  });
}

test("a browser without popovers gets the polyfill", async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"])
      Reflect.deleteProperty(HTMLElement.prototype, name);
  });
  await Promise.all([page.waitForResponse("**/popover-*"), page.goto("./")]);
  await expect.poll(() => page.evaluate("'showPopover' in HTMLElement.prototype")).toBe(true);
  await expect(editor(page)).toBeVisible();
  await button(page, "Help").click();
  // The polyfill marks an open panel with a class of this name.
  await expect(page.locator("#help")).toHaveClass(/:popover-open/);
});

/** Gives each of a site's files another name, as a new release would. The scripts that name them stay cached. */
function redeploy(folder: string): void {
  const files: Record<string, string> = JSON.parse(readFileSync(join(folder, "files.json"), "utf8"));
  for (const [name, path] of Object.entries(files)) {
    files[name] = path.replace(/[0-9a-f]{10}/, (old) =>
      createHash("md5").update(old).digest("hex").slice(0, 10),
    );
    renameSync(join(folder, path), join(folder, files[name]));
  }
  writeFileSync(join(folder, "files.json"), JSON.stringify(files));
}

async function copyOfSite(): Promise<{ folder: string; url: string }> {
  const folder = scratch("site");
  cpSync("dist", folder, { recursive: true, filter: (path) => path !== join("dist", "doc") });
  return { folder, url: (await host(folder, CORS)).url };
}

test("a cached script finds the files of a new release", async ({ page }) => {
  const { folder, url } = await copyOfSite();
  redeploy(folder);
  await openNotes(page, url, EXPRESSION + PROGRAM);
  await expect(result(page)).toHaveText("+");
  await expect(page.locator(".plot")).toBeVisible();
  await expect(page.locator(".notice, .messages")).toHaveCount(0);
});

test("the first release's index.html, if it is cached, asks for a reload", async ({ page, site }) => {
  const script = `<script defer data-playground src="${site}alphagamma.js?v=0"></script>`;
  await openNotes(page, undefined, `${script}<div id="playground"><p id="status">Loading…</p></div>`);
  await expect(page.locator("#status")).toContainText("cached copy");
});

test("a page that is open during a redeployment keeps its text, and goes on", async ({ page }) => {
  const { folder, url } = await copyOfSite();
  await page.goto(url + link("1"));
  await typeAtEnd(page, " * 0");
  await expect(result(page)).toHaveText("0");
  redeploy(folder);
  await page.getByRole("tab", { name: "Calculation" }).click();
  await expect(page.locator(".chain")).toBeVisible();
  await expectText(page, "1 * 0");
});

test("the site has a notice for every package that it holds", () => {
  const notices = readFileSync("dist/licences.txt", "utf8");
  const names = [
    "Alphagamma",
    "yew",
    "chumsky",
    "num-bigint",
    "@codemirror/view",
    "style-mod",
    "@fontsource/stix-two-math",
  ];
  for (const name of names) expect(notices).toMatch(new RegExp(`^${name}\\b`, "m"));
  for (const words of ["Marijn Haverbeke", "SIL OPEN FONT LICENSE", "Apache License"])
    expect(notices).toContain(words);
});
