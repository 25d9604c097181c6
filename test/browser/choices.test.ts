import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import { answerAtOnce, focused, inputs, PAGE, problems, setup, useFormPages } from "./forms-page.js";
import { choose, isOpen } from "./palette-page.js";

const open = useFormPages();

const offered = (page: Page) => page.locator("[part~=choice]").allTextContents();
const status = (page: Page) => page.locator("[part=status]:not(:empty)").allTextContents();
const field = (page: Page, name: string) => page.getByRole("combobox", { name });
const asked = (page: Page) =>
  page.evaluate(() =>
    state.asked.filter((it: any) => it.field === "folder").map((it: any) => [it.query, it.signal.aborted]),
  );

/** Answers the latest question about the folder that had this query. */
const answer = (page: Page, query: string, titles: string[]) =>
  page.evaluate(
    (given) =>
      state.asked
        .findLast((it: any) => it.field === "folder" && it.query === given.query)
        .resolve(given.titles.map((title) => ({ title, value: `id of ${title}` }))),
    { query, titles },
  );

async function openForm(options = {}) {
  const { page } = await open(PAGE, setup, { css: ":root { color-scheme: light dark }", ...options });
  await page.evaluate(answerAtOnce);
  await choose(page, "file away", "Shift+Enter");
  return page;
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test("the keyboard picks by title, and the action gets values of any type", async () => {
  const page = await openForm();
  expect([await offered(page), await status(page)]).toEqual([["Work", "<b>Home</b>"], ["2 suggestions"]]);
  expect(await field(page, "Size").inputValue()).toBe("Medium");
  await press(page, "ArrowUp");
  const active = await field(page, "Folder").getAttribute("aria-activedescendant");
  expect(await page.locator(`#${active}`).textContent()).toBe("<b>Home</b>");
  await press(page, "Enter");
  expect(await field(page, "Folder").inputValue()).toBe("<b>Home</b>");
  expect(await field(page, "Folder").getAttribute("aria-expanded")).toBe("false");
  await press(page, "Tab", "g", "Tab", "Tab", "n", "Enter", "Enter");
  expect(await inputs(page)).toEqual([{ folder: "f2", owner: { id: 2 }, size: 0 }]);
});

test("text that is no title stands for itself, where the type allows", async () => {
  const page = await openForm();
  await page.keyboard.type("Wor");
  await field(page, "Owner").fill("nobody");
  expect(await status(page)).toEqual(["No suggestions"]);
  await field(page, "Size").fill("");
  await press(page, "Enter");
  expect(await problems(page)).toEqual(["Owner must be chosen from the list", "Size must be a whole number"]);
  await field(page, "Owner").fill("");
  await field(page, "Size").fill("7");
  await press(page, "Enter");
  await choose(page, "file away", "Shift+Enter");
  await page.keyboard.type("Work\n");
  expect(await inputs(page)).toEqual([
    { folder: "Wor", size: 7 },
    { folder: "f1", size: 2 },
  ]);
});

test("a list takes several, by touch or by typing, and gives them up again", async () => {
  const page = await openForm({ hasTouch: true, viewport: { width: 375, height: 700 } });
  await page.getByRole("option", { name: "Work" }).tap();
  await field(page, "Tags").tap();
  for (const name of ["Blue", "Red"]) await page.getByRole("option", { name }).tap();
  expect(await offered(page)).toEqual(["Green"]);
  await page.getByRole("button", { name: "Remove Blue" }).tap();
  expect([await focused(page), await offered(page)]).toEqual(["Tags (optional)", ["Green", "Blue"]]);
  for (const text of ["own\n", "gone\n"]) await page.keyboard.type(text);
  await press(page, "Backspace");
  await page.keyboard.type("Green");
  // The open list must not move the button from under the finger.
  await page.getByRole("button", { name: "Run" }).tap();
  expect(await inputs(page)).toEqual([{ folder: "f1", tags: ["red", "own", "green"], size: 2 }]);
});

test("a slow answer never replaces a newer one, and what is no longer wanted is aborted", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => void kit.provideAt(app, $("#editor"), () => ({ row: "7" })));
  await choose(page, "file away", "Shift+Enter");
  await page.keyboard.type("ab");
  expect(await status(page)).toEqual(["Searching…"]);
  await answer(page, "ab", ["New"]);
  await answer(page, "a", ["Old"]);
  expect(await offered(page)).toEqual(["New"]);
  await page.keyboard.type("c");
  await press(page, "Escape");
  expect([await status(page), await focused(page)]).toEqual([[], "Folder"]);
  await press(page, "ArrowDown");
  await page.evaluate(() => $("#palette").close());
  expect(await asked(page)).toEqual([
    ["", true],
    ["a", true],
    ["ab", false],
    ["abc", true],
    ["abc", true],
  ]);
  expect(
    await page.evaluate(() => state.asked.map((it: any) => it.signal.aborted || it.context.row)),
  ).toContain("7");
  expect(await page.evaluate(() => state.asked.find((it: any) => it.field === "size").signal.aborted)).toBe(
    true,
  );
});

test("a failure is shown and logged, and the field still works", async () => {
  const { page } = await open(PAGE, setup);
  await choose(page, "file away", "Shift+Enter");
  await page.evaluate(() => state.asked.at(-1).reject(new Error("Offline")));
  expect(await status(page)).toEqual(["The suggestions could not be loaded"]);
  await page.keyboard.type("x");
  await page.evaluate(() => state.asked.at(-1).resolve(["no title"]));
  expect(await status(page)).toEqual(["The suggestions could not be loaded"]);
  expect(await page.evaluate(() => warnings.filter((it) => it.includes("choices for folder")).length)).toBe(
    2,
  );
  await press(page, "Enter");
  expect(await inputs(page)).toEqual([{ folder: "x", size: 2 }]);
});

test("an action that cannot run gives no choices, and is not asked for any", async () => {
  const { page } = await open(PAGE, setup);
  const lock = (locked: boolean) => page.evaluate((it) => ((state.locked = it), kit.refresh(app)), locked);
  await choose(page, "file away", "Shift+Enter");
  await page.evaluate(() => void (state.locked = true));
  await answer(page, "", ["Too late"]);
  expect(await offered(page)).toEqual([]);
  await lock(true);
  await lock(false);
  await answer(page, "", ["Work"]);
  expect(await offered(page)).toEqual(["Work"]);
  await lock(true);
  await page.keyboard.type("w");
  expect([await offered(page), (await asked(page)).length]).toEqual([[], 2]);
});

test("a value of the app's own type can be picked", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => {
    state.answers = { node: [{ value: $("h1"), title: "The heading" }] };
    state.perform = ({ input }: any) => (state.got = input.node.localName);
    app.observe(() => void calls.splice(0));
  });
  await choose(page, "adopt", "Shift+Enter");
  await press(page, "ArrowDown", "Enter", "Enter");
  expect([await page.evaluate(() => state.got), await isOpen(page)]).toEqual(["h1", false]);
});

test.each([
  ["light", 1000],
  ["dark", 320],
] as const)("%s forms are accessible, and fit %i pixels", async (colorScheme, width) => {
  const page = await openForm({ colorScheme, viewport: { width, height: 800 } });
  const overflows = () => page.locator(".fields").evaluate((it) => it.scrollWidth > it.clientWidth);
  await field(page, "Tags").click();
  await page.keyboard.type(`${"long".repeat(30)}\n`);
  await press(page, "ArrowDown");
  expect([await accessibilityProblems(page), await overflows()]).toEqual([[], false]);
  await choose(page, "plan");
  await press(page, "Control+Enter");
  expect([await accessibilityProblems(page), await overflows()]).toEqual([[], false]);
});
