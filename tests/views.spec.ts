import type { Page } from "@playwright/test";
import { reloadFromAddress } from "./support/address.ts";
import {
  button,
  expect,
  expectAccessible,
  expectText,
  link,
  result,
  test,
  typeAtEnd,
} from "./support/fixtures.ts";
import { LAPTOP_AND_PHONE, testOn } from "./support/screens.ts";

const openTab = (page: Page, name: string) => page.getByRole("tab", { name }).click();

test("the first screen loads no other view, and leads to the step that loses", async ({ page }) => {
  const requests: string[] = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(link("given x in +\n2 * (x - x)"));
  await page.locator(".optimality summary").click();
  await expect(page.locator(".optimality")).toContainText("Precision is first lost in x - x");
  expect(requests.filter((url) => /views-|tabs-/.test(url))).toEqual([]);
  await button(page, "Show the step").click();
  await expect(page.locator(".chain .strict")).toContainText("each operand takes its own");
  await expect(page.locator(".selected-source")).toHaveText("x - x");
});

test("the calculation steps, opens a hypothesis and is kept by the link", async ({ page }) => {
  await page.goto("./#example=calculation");
  await expect(page.locator(".chain .strict")).toContainText("-1 + 1 = 0 slips in");
  await page.getByRole("button", { name: "open it for pred(x)" }).click();
  await expect(page.locator(".letters")).toContainText("Unary operator");
  await button(page, "Constructive (Figure 5)").click();
  await expect(page.locator(".chain .badge")).toHaveText([/enters/, /enters/, /leaves/]);
  await button(page, "Step through").click();
  await button(page, "Next").click();
  await expect(page.locator(".chain li")).toHaveCount(2);
  await reloadFromAddress(page);
  await expect(page.locator(".chain li")).toHaveCount(2);
  await expect(page.locator(".letters")).toContainText("Unary operator");
  await expect(button(page, "Constructive (Figure 5)")).toHaveAttribute("aria-pressed", "true");
});

test("the Galois connection follows the picks, in each form", async ({ page }) => {
  await page.goto("./");
  await openTab(page, "Galois connection");
  const [integers, element, environments] = [0, 1, 2].map((at) =>
    page.locator(".connection section").nth(at),
  );
  await button(integers, "−3").click();
  await expect(integers).toContainText("α(V) = ⊤");
  await button(element, "0").click();
  await expect(element.locator(".covered")).toHaveText(["0"]);
  await expect(environments.locator(".covered")).toHaveCount(49);
  await button(environments, "x = -1, y = 1, in γ").click();
  await expect(environments.locator(".covered")).toHaveCount(9);
  await button(page, "Kleisli").click();
  await expect(integers).toContainText("↓{−, +}");
  await expect(integers.locator(".covered")).toHaveCount(16);
  await button(page, "Constructive").click();
  await expect(page.locator(".law")).toHaveText([/^sound.*holds/, /^complete.*holds/, /^sound.*holds/]);
});

test("the tables light the cells in use, follow the keys and explain an infinite domain", async ({
  page,
}) => {
  await page.goto(link("given x in +\nx - 1"));
  await openTab(page, "Operator tables");
  await expect(page.locator(".reasons")).toContainText("(+) − (+) = ⊤");
  await typeAtEnd(page, " - 0");
  await expect(page.locator("td.used")).toHaveCount(2);
  await button(page.locator(".switch"), "*").click();
  await button(page, "(-) * (-) = +").click();
  await expect(page.locator(".reasons")).toContainText("-1 * -1 = 1");
  await page.getByLabel("Domain").selectOption("interval");
  await expect(page.getByRole("tabpanel")).toContainText("infinitely many elements");
});

test("the comparison switches the domain, which draws its own region and lattice", async ({ page }) => {
  await page.goto("./#example=nine-domains");
  await expect(result(page)).toHaveText("+");
  const offered = await page.getByLabel("Domain").locator("option").allTextContents();
  await expect(page.locator(".comparison li button")).toHaveText(offered);
  await button(page, "interval*congruence").click();
  await expectText(page, "domain interval*congruence\ngiven x in [1, 4]\n4 * x + 1");
  await expect(result(page)).toHaveText("[5, 17] ∩ 4ℤ+1");
  await page.getByRole("tab", { selected: true }).focus();
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press("ArrowLeft");
  await expect(page.locator(".stages .band")).toHaveCount(4);
  await expect(page.locator(".hasse.part")).toBeVisible();
});

test("a view that fails to load says so, and loads when opened again", async ({ page }) => {
  await page.route("**/views-*", (route) => route.abort(), { times: 1 });
  await page.goto("./#example=calculation");
  await expect(page.getByRole("tabpanel")).toContainText("failed to load");
  await openTab(page, "Compare domains");
  await expect(page.locator(".comparison")).toBeVisible();
});

testOn(LAPTOP_AND_PHONE, "every view passes axe", async (page) => {
  const views = {
    calculation: ".chain",
    "there-and-back": ".plane",
    "table-lookup": ".reasons",
    "nine-domains": ".comparison",
    "reduced-product": ".stages",
  };
  for (const [example, drawn] of Object.entries(views)) {
    await page.goto(`./#example=${example}`);
    await expect(page.locator(drawn)).toBeVisible();
    await expectAccessible(page);
  }
});
