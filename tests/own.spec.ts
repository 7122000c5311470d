import { reloadFromAddress } from "./support/address.ts";
import {
  button,
  editor,
  expect,
  expectAccessible,
  expectText,
  link,
  native,
  result,
  test,
} from "./support/fixtures.ts";
import { openNotes } from "./support/notes.ts";

test("an own domain gets a picture, a lattice and tables in both directions", async ({ page }) => {
  await page.goto("./#example=mod-three");
  await expect(result(page)).toHaveText("r2");
  await page.getByRole("tab", { name: "Operator tables" }).click();
  await expect(page.locator(".own .hasse .element")).toHaveText(["⊥", "r0", "r1", "r2", "⊤"]);
  await page.getByLabel("Read").selectOption("r0");
  await button(page, "(⊤) + (r1) = r2, r1").click();
  await expect(page.locator(".reasons")).toContainText("-1 + 1 = 0");
  await page.getByLabel("Domain").selectOption("parity");
  await expect(editor(page)).toContainText("r1 = 3Z+1");
  await page.getByLabel("Domain").selectOption("own");
  await expect(result(page)).toHaveText("r2");
});

test("no best abstraction is a lesson, and one click mends it", async ({ page }) => {
  await page.goto("./#example=no-best");
  await expect(page.locator(".gap").nth(1)).toContainText("{0} lies in nonpos and nonneg");
  await expectAccessible(page);
  await button(page, "Add the missing elements").click();
  await expect(result(page)).toHaveText("nonpos_nonneg");
  await expect(page.locator(".reasons")).toBeVisible();
});

test("a lecturer hides a cell, and a student's answer is judged and kept in the link", async ({
  page,
  context,
}) => {
  await page.goto(link("domain { neg = -, zero = 0, pos = + }\ngiven x in [1, 5]\nx - 2"));
  await page.getByRole("tab", { name: "Operator tables" }).click();
  await page.getByText("Make an exercise").click();
  await button(page, "Hide this cell").click();
  await expect(page.locator("td.blank")).toHaveCount(1);
  await button(page, "Share").click();
  const shared = page.getByLabel("Link", { exact: true });
  await expect(shared).toHaveValue(/#v1\./);
  const student = await context.newPage();
  await student.goto(await shared.inputValue());
  await student.getByRole("combobox", { name: "pos − pos" }).selectOption("pos");
  await expect(student.locator(".judgement")).toContainText("Unsound: 1 - 1 = 0");
  await reloadFromAddress(student);
  await expect(student.locator("td.unsound")).toHaveText("pos ✗");
  await expectAccessible(student);
  await button(student, "Analyse with my table").click();
  await student.getByRole("tab", { name: "Picture" }).click();
  await expect(student.locator(".picture .notice")).toContainText("your own table");
  await expect(student.locator(".summary")).toContainText("0 occurs and lies outside γ(pos)");
  await expect(student.locator(".picture .witness")).toContainText("x = 2");
});

test("an answer whose name means something else in a claim is written as its set", async ({ page }) => {
  const header = "domain own*parity\ndomain { even = {1} }";
  await page.goto(link(`${header}\nclaim odd + odd = ?\nx`));
  await page.getByRole("tab", { name: "Operator tables" }).click();
  await page.getByRole("combobox", { name: "odd + odd" }).selectOption("even");
  await expectText(page, `${header}\nclaim odd + odd = 2ℤ+0\nx`);
  await expect(page.locator(".judgement")).toHaveText("Sound, and nothing smaller is.");
});

test("a blank table that is filled in is checked for monotonicity, in an embed too", async ({
  page,
  site,
}) => {
  await openNotes(page, site, '<alpha-gamma view="tables">domain parity\nsuc(x)</alpha-gamma>');
  await page.getByText("Make an exercise").click();
  await button(page, "Hide the whole table").click();
  for (const [operand, answer] of [
    ["even", "⊤"],
    ["odd", "even"],
    ["⊤", "odd"],
  ]) {
    await page.getByRole("button", { name: `suc(${operand}) = ?` }).click();
    await page.getByRole("combobox", { name: `suc(${operand})` }).selectOption(answer);
  }
  await expect(page.locator("tbody td")).toContainText(["⊤ △", "even ✓", "odd ✗"]);
  await expect(page.locator(".judgement").last()).toContainText("not monotone");
});

test("an exported exercise keeps its cells blank", () => {
  expect(native("", "export", "tables", "examples/exercise.ag").match(/\\fbox\{\\phantom/g)).toHaveLength(3);
});
