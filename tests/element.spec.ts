import { WITHIN_LIMITS } from "./support/extremes.ts";
import {
  button,
  editor,
  expect,
  expectAccessible,
  expectText,
  result,
  test,
  typeAtEnd,
} from "./support/fixtures.ts";
import { openNotes } from "./support/notes.ts";

const SIMPLE = "<alpha-gamma>\n    given x in +\n    x * 2\n  </alpha-gamma>";

test("an element runs from another origin, resets, and carries edits to the playground", async ({
  page,
  site,
  context,
}) => {
  await openNotes(page, site, SIMPLE);
  await expectText(page, "given x in +\nx * 2");
  await expect(result(page)).toHaveText("+");
  await expectAccessible(page);
  await typeAtEnd(page, " * -1");
  await expect(result(page)).toHaveText("-");
  const [opened] = await Promise.all([
    context.waitForEvent("page"),
    page.getByText("Open in the playground").click(),
  ]);
  await expectText(opened, "given x in +\nx * 2 * -1");
  await button(page, "Reset").click();
  await expect(result(page)).toHaveText("+");
});

for (const [name, element, text] of [
  ["entities", "<alpha-gamma>given x in &lt;0 &amp; odd\nx</alpha-gamma>", "given x in <0 & odd\nx"],
  [
    "a textarea",
    "<alpha-gamma><textarea>\n -1 // a<b && *c*\n\n</textarea></alpha-gamma>",
    "-1 // a<b && *c*",
  ],
  [
    "Hugo's table of line numbers",
    '<div class="highlight"><table><tr><td class="lntd"><pre><code>1\n2</code></pre><td class="lntd"><pre><code data-lang="alphagamma">0\n- 1</code></pre></table></div>',
    "0\n- 1",
  ],
  [
    "lines that end in a break",
    '<div class="language-alphagamma"><pre><code><span>0<br></span><span>- 1<br></span></code><button>Copy</button></pre></div>',
    "0\n- 1",
  ],
  ["a block with a heading", "<pre>// alphagamma readonly\n0 - 1</pre>", "0 - 1"],
  [
    "a script",
    '<alpha-gamma><script type="text/plain">\n -1 // a<b &amp; </p>\n</script></alpha-gamma>',
    "-1 // a<b &amp; </p>",
  ],
  [
    "Markdown's emphasis and punctuation",
    "<alpha-gamma><p>given x&rsquo; in &ndash;</p><p>x&rsquo;<em>2</em>3</p></alpha-gamma>",
    "given x' in –\n\nx'*2*3",
  ],
  ["a fence", '<pre><code class="language-alphagamma">0 - 1\n</code></pre>', "0 - 1"],
  ["a UTF-16 file", '<alpha-gamma src="wide.ag"></alpha-gamma>', "−2 × 3\n// é"],
  ["the gallery", '<alpha-gamma example="rule-of-signs"></alpha-gamma>', "given x in -\ngiven y in +\nx * y"],
]) {
  test(`the text can come from ${name}`, async ({ page, site }) => {
    await openNotes(page, site, element, { "wide.ag": Buffer.from("\ufeff−2 × 3\r\n// é\r\n", "utf16le") });
    await expectText(page, text);
    await expect(result(page)).toHaveText("-");
  });
}

test("a text that may have been changed on the way says so", async ({ page, site }) => {
  const doubts = {
    "<alpha-gamma>1<ul><li>2</li></ul></alpha-gamma>": "as a list",
    "<alpha-gamma>3&ndash;2</alpha-gamma>": "made it from --",
    "<alpha-gamma><textarea>1</p>\n<p>+ 2</textarea></alpha-gamma>": "put HTML tags",
    "<p><alpha-gamma>\n1</p>\n<p>+ 2\n</alpha-gamma></p>": "ended this example at a blank line",
    "<alpha-gamma>1 // <mjx-container></mjx-container></alpha-gamma>": "typeset a part",
  };
  await openNotes(page, site, "");
  // A script puts them in, so the page's source has nothing to recover them from.
  await page.locator("main").evaluate((main, html) => (main.innerHTML = html), Object.keys(doubts).join(""));
  await expect(page.locator(".notice")).toContainText(Object.values(doubts));
});

test("a whole element in a paragraph gets no warning, and code that is not ours is left alone", async ({
  page,
  site,
}) => {
  const others = "<pre>// alphagamma is a playground\n1</pre><pre><code>alphagamma analyze a.ag</code></pre>";
  await openNotes(page, site, `<p><alpha-gamma>\ngiven x in +\nx</alpha-gamma></p>${others}`);
  await expect(result(page)).toHaveText("+");
  await expect(page.locator(".notice")).toHaveCount(0);
  await expect(page.locator("main > pre")).toHaveCount(2);
});

test("only an example that is named gets the gallery's lesson", async ({ page, site }) => {
  const text = "given x in -\ngiven y in +\nx * y";
  await openNotes(
    page,
    site,
    `<alpha-gamma>${text}</alpha-gamma><alpha-gamma example="rule-of-signs"></alpha-gamma>`,
  );
  await expect(result(page)).toHaveCount(2);
  await expect(page.locator(".lesson")).toHaveCount(1);
  await expect(page.locator("[example] .lesson")).toBeVisible();
});

test("the small layout is at most 300 px high, and has the result and its sentence in sight", async ({
  page,
  site,
}) => {
  const examples = ["welcome", "maybe-zero", "reduced-product", "casting-out-nines"];
  await openNotes(
    page,
    site,
    examples.map((name) => `<alpha-gamma layout="small" example="${name}"></alpha-gamma>`).join(""),
  );
  await expect(page.locator(".summary")).toHaveCount(examples.length);
  await expectAccessible(page);
  for (const width of [400, 700, 1200]) {
    await page.setViewportSize({ width, height: 800 });
    for (const element of await page.locator("alpha-gamma").all()) {
      const [box, summary] = await Promise.all([
        element.boundingBox(),
        element.locator(".summary").boundingBox(),
      ]);
      expect(box?.height).toBeLessThanOrEqual(300);
      expect((summary?.y ?? 0) + (summary?.height ?? Infinity) - (box?.y ?? 0)).toBeLessThanOrEqual(300);
    }
  }
});

test("a mistake shows inside its own element", async ({ page, site }) => {
  const mistakes = {
    'src="missing.ag">': "HTTP 404",
    'example="nope">': "not in the gallery",
    'view="nope">1': "no view “nope”",
    'theme="blue">1': 'theme="blue"',
    ">1 +": "Type a number",
    ">a<bc>": "&lt;",
  };
  const elements = Object.keys(mistakes).map((rest) => `<alpha-gamma ${rest}</bc></alpha-gamma>`);
  await page.setViewportSize({ width: 1000, height: 4000 });
  await openNotes(page, site, SIMPLE + elements.join(""));
  await expect(page.locator("alpha-gamma").locator(".notice, .messages.error")).toContainText(
    Object.values(mistakes),
  );
  await expect(result(page)).toHaveText("+");
});

test("attributes choose the view, read-only and theme", async ({ page, site }) => {
  await openNotes(
    page,
    site,
    '<alpha-gamma view="calculation" state="step=1" readonly theme="dark">1 + 2</alpha-gamma>',
  );
  await expect(page.locator(".chain li")).toHaveCount(2);
  await expect(page.locator(".ag")).toHaveCSS("background-color", "rgb(23, 25, 29)");
  await typeAtEnd(page, "3");
  await expectText(page, "1 + 2");
  await page.locator("alpha-gamma").evaluate((element) => element.setAttribute("view", "tables"));
  await expect(page.locator(".reasons")).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".ag")).toHaveCSS("background-color", "rgb(252, 251, 248)");
  await expect(button(page, "Reset")).toBeHidden();
});

test("predict hides every result until there is a guess", async ({ page, site }) => {
  await openNotes(
    page,
    site,
    '<alpha-gamma predict example="maybe-zero"></alpha-gamma><alpha-gamma predict>domain interval\n2 + 3</alpha-gamma>',
  );
  const [finite, typed] = [0, 1].map((at) => page.locator("alpha-gamma").nth(at));
  await expect(button(finite, "+")).toBeVisible();
  await expect(page.locator("[data-result], .summary, table, .lesson, .cm-lintRange")).toHaveCount(0);
  await button(finite, "+").click();
  await expect(finite.getByRole("status")).toHaveText(
    "You predicted +. The analysis finds ⊤, which is less precise.",
  );
  await expect(result(finite)).toHaveText("⊤");
  await button(finite, "Reset").click();
  await expect(result(finite)).toHaveCount(0);
  for (const [guess, response, shown] of [
    ["odd", "not an element", 0],
    ["5", "Right", 1],
  ] as const) {
    await typed.getByLabel("Your prediction").fill(guess);
    await button(typed, "Reveal").click();
    await expect(typed.getByRole("status")).toContainText(response);
    await expect(result(typed)).toHaveCount(shown);
  }
});

test("it is a good guest", async ({ page, site }) => {
  const hostile =
    "<style>* { color: red !important; letter-spacing: 9px; text-transform: uppercase } p { display: none }</style>";
  await openNotes(
    page,
    site,
    `${hostile}<input autofocus aria-label="mine"><button id="plain">b</button>${SIMPLE}`,
  );
  const hostState = () =>
    page.evaluate(() => [
      location.href,
      history.length,
      scrollY,
      localStorage.length,
      sessionStorage.length,
      document.styleSheets.length,
    ]);
  const before = await hostState();
  await expect(page.locator(".summary")).toHaveCSS("color", "rgb(31, 33, 38)");
  await expect(page.locator(".summary")).toHaveCSS("letter-spacing", "normal");
  await expect(page.locator("#plain")).toHaveCSS("border-radius", "0px");
  await expect(page.getByLabel("mine")).toBeFocused();
  await page.evaluate(() => document.addEventListener("keydown", () => (document.title = "turned")));
  await typeAtEnd(page, " * 0");
  await expect(result(page)).toHaveText("0");
  expect([await hostState(), await page.title()]).toEqual([before, "Notes"]);
});

test("it starts when first shown, keeps edits when moved, and cleans up when removed", async ({
  page,
  site,
}) => {
  await openNotes(page, site, `<details><summary>More</summary>${SIMPLE}</details>`);
  await page.getByText("More").click();
  await typeAtEnd(page, " * 0");
  const element = await page.locator("alpha-gamma").elementHandle();
  await element?.evaluate((node) => document.body.append(node));
  await expect(result(page)).toHaveText("0");
  await element?.evaluate((node) => node.remove());
  await expect.poll(() => element?.evaluate((node) => node.shadowRoot?.childElementCount)).toBe(0);
  await element?.evaluate((node) => document.body.append(node));
  await expect(result(page)).toHaveText("+");
});

test("twenty get their editors when near, and share each file and one worker", async ({ page, site }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await openNotes(page, site, `${SIMPLE.repeat(19)}<alpha-gamma view="tables">1</alpha-gamma>`);
  await expect(result(page).first()).toHaveText("+");
  expect(await editor(page).count()).toBeLessThan(6);
  for (const element of await page.locator("alpha-gamma").all()) {
    await element.scrollIntoViewIfNeeded();
    await expect(result(element)).toHaveText("+");
  }
  await expect(page.locator(".reasons")).toBeVisible();
  expect(requests.filter((url) => url.includes(".wasm"))).toEqual(
    [...new Set(requests)].filter((url) => url.includes(".wasm")),
  );
  await expect.poll(() => page.workers().length).toBe(1);
});

test("a slow example doesn't hold up the next", async ({ page, site, context }) => {
  // This worker never finishes a text that holds "slow".
  await context.route("**/worker-*.js", async (route) => {
    const stall =
      'const real = onmessage; onmessage = (e) => new TextDecoder().decode(e.data.job).includes("slow") ? postMessage({ kind: "started" }) : real(e);';
    const response = await route.fetch();
    await route.fulfill({ response, body: `${await response.text()};${stall}` });
  });
  await openNotes(page, site, `<alpha-gamma>slow</alpha-gamma>${SIMPLE}`);
  await expect(result(page)).toHaveText("+");
  await expect(page.locator(".messages.error")).toHaveCount(0);
});

test("a long example works in an element", async ({ page, site }) => {
  await openNotes(page, site, `<alpha-gamma>${WITHIN_LIMITS["a sum of 10,000 terms"][0]}</alpha-gamma>`);
  await expect(result(page)).toHaveText("+");
});

test("an iframe from another origin takes its content's height", async ({ page, site }) => {
  await openNotes(
    page,
    site,
    `<iframe title="example" width="900" height="100" src="${site}?embed#src=1"></iframe>`,
  );
  await page.evaluate(
    "addEventListener('message', ({ data }) => typeof data === 'string' && (document.title = data))",
  );
  const frame = page.frameLocator("iframe");
  /** The frame's height once it is that of its content, and 0 until then. */
  const fittedHeight = () =>
    frame.locator("html").evaluate((html) => {
      const fits = Math.abs(innerHeight - html.getBoundingClientRect().height) <= 1;
      return fits ? innerHeight : 0;
    });
  await expect.poll(fittedHeight).toBeGreaterThan(300);
  const closed = await fittedHeight();
  await frame.getByText("Every subexpression").click();
  await expect.poll(fittedHeight).toBeGreaterThan(closed + 50);
  expect(JSON.parse(await page.title())).toMatchObject({
    subject: "lti.frameResize",
    height: expect.any(Number),
  });
});
