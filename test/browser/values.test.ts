// Values, records and second lists in the palette, and values in menus and controls.

import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import { drawn, usePages } from "./bound-page.js";
import { inputs, problems } from "./forms-page.js";
import { choose, current, find, isOpen, titles } from "./palette-page.js";

const open = usePages(`
types: { Row: { id: integer, title: string } }
context: { row: Row }
features:
  edit:
    actions:
      align: { input: { to: { type: [left, top], labels: { left: Left edge } }, snap?: boolean }, keys: A }
      move: { title: Move to…, input: { page: string } }
      open: { input: { id: integer }, search: id }
      rename:
        input:
          id: { type: integer, from: row.id }
          title: string
          points: { type: "integer | null", default: 3 }
          weight: { type: number, default: 1 }
      remove: { input: { id: { type: integer, from: row.id } }, destructive: true }
menus:
  row:
    - { action: edit.align, each: to, keepOpen: true }
    - { title: Pages, items: [{ action: edit.move, each: page }] }
    - edit.remove
`);

const PAGE = `<main><h1>Editor</h1><p id="row" tabindex="0" data-action-menu="row">Row</p></main>`;

function setup() {
  Object.assign(state, {
    to: "top",
    pages: () => ["Inbox", "Archive"].map((title) => ({ title, value: title[0] })),
  });
  const records = ({ query }: any) => (query === "tea" ? [{ value: 7, title: "<b>Tea</b>" }] : []);
  start({
    handlers: {
      "edit.align": {
        validate: ({ input }: any) => ({ checked: input && input.to === state.to }),
        perform: ({ input }: any) => void (state.to = input.to),
      },
      "edit.move": { choices: { page: (call: unknown) => state.pages(call) }, perform() {} },
      "edit.open": { choices: { id: records }, perform() {} },
      "edit.rename": { initial: ({ context }: any) => ({ title: context.row.title }), perform() {} },
    },
  });
  state.at = { id: 1, title: "First" };
  kit.provideAt(app, $("#row"), () => ({ row: state.at }));
  kit.bindRoot(app, document);
  kit.bindMenus(app, document);
  document.body.appendChild(kit.createPalette(app)).id = "palette";
  $("#row").focus();
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

describe("the palette", () => {
  test("finds values and records, and remembers a value but no record", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "align left");
    await press(page, "Control+k");
    expect(await find(page, "tea")).toEqual(["Open: <b>Tea</b>"]);
    expect(await page.locator("mark").allTextContents()).toEqual(["Tea"]);
    await press(page, "Enter", "Control+k");
    expect(await inputs(page)).toEqual([{ to: "left" }, { id: 7 }]);
    expect((await titles(page)).slice(0, 2)).toEqual(["Open", "Align: Left edge"]);
  });

  test("asks for one value in a second list, which starts at the current one and leads back", async () => {
    const { page } = await open(PAGE, setup, { css: ":root { color-scheme: light dark }" });
    await choose(page, "align");
    expect([await titles(page), await current(page)]).toEqual([["Left edge", "Top"], "Top"]);
    expect(await accessibilityProblems(page)).toEqual([]);
    await press(page, "Backspace");
    expect([await page.getByRole("combobox").inputValue(), await current(page)]).toEqual(["align", "Align"]);
    await press(page, "Enter", "l", "Enter", "a", "ArrowDown", "Shift+Enter");
    await page.getByLabel("Snap").selectOption("Yes");
    await press(page, "Control+Enter");
    expect(await page.evaluate(() => calls)).toMatchObject([
      { source: "ui", input: { to: "left" } },
      { source: "key", input: { to: "top", snap: true } },
    ]);
  });

  test("ranks choices that ignore the query, and never picks from an earlier answer", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "move");
    await page.keyboard.type("arc\n");
    expect(await inputs(page)).toEqual([{ page: "A" }]);
    await choose(page, "move");
    await page.evaluate(() => void (state.pages = () => new Promise(() => {})));
    await page.keyboard.type("x\n");
    expect([await page.getByRole("status").textContent(), await inputs(page)]).toEqual(["Searching…", []]);
    await press(page, "Escape", "Escape");
    expect(await isOpen(page)).toBe(false);
  });

  test("outlasts choices that fail or have no end", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(() => void (state.pages = () => JSON.parse("{")));
    await choose(page, "move");
    expect(await page.getByRole("status").textContent()).toBe("The suggestions could not be loaded");
    await page.keyboard.type("new\n\n");
    expect(await page.evaluate(() => warnings)).toContain("The choices for page of edit.move failed");
    await page.evaluate(() => {
      state.pages = () =>
        Array.from({ length: 10_000 }, (_, at) => ({ value: `p${at}`, title: `Page ${at}` }));
    });
    await choose(page, "move");
    expect(await page.getByRole("option").count()).toBeLessThan(50);
    await find(page, "9876");
    await press(page, "Enter");
    expect(await inputs(page)).toEqual([{ page: "new" }, { page: "p9876" }]);
  });

  test("starts a form from its row, keeps that row, and takes a problem away once it is mended", async () => {
    const { page } = await open(PAGE, setup);
    await choose(page, "rename");
    expect(await page.getByLabel("Title").inputValue()).toBe("First");
    await page.evaluate(() => ((state.at = { id: 2, title: "Second" }), kit.refresh(app)));
    await page.getByLabel("Points").fill("x");
    await press(page, "Enter");
    expect(await problems(page)).toHaveLength(1);
    for (const label of ["Points", "Weight"]) await page.getByLabel(label).fill("");
    expect([await problems(page), await page.getByLabel("Weight").getAttribute("placeholder")]).toEqual([
      [],
      "1",
    ]);
    await press(page, "Enter");
    expect(await inputs(page)).toEqual([{ id: 1, title: "First", points: null, weight: 1 }]);
    await choose(page, "rename");
    expect(await page.getByLabel("Title").inputValue()).toBe("Second");
  });
});

describe("a menu", () => {
  test("stays open and current under keepOpen, and drops a destructive choice whose row changed", async () => {
    const { page } = await open(PAGE, setup);
    await page.click("#row", { button: "right" });
    await page.getByRole("menuitemradio", { name: "Left edge" }).click();
    expect(await page.getByRole("menuitemradio", { checked: true }).textContent()).toBe("Left edge");
    await page.evaluate(() => void (state.at.id = 2));
    await page.getByRole("menuitem", { name: "Remove" }).click();
    expect(await inputs(page)).toEqual([{ to: "left" }]);
    expect(await page.evaluate(() => warnings)).toEqual([
      expect.stringContaining("edit.remove was not performed"),
    ]);
  });

  test("hands an item whose choices are slow to the palette", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(() => void (state.pages = async () => [{ value: "l", title: "Later" }]));
    await page.click("#row", { button: "right" });
    for (const name of ["Pages", "Move to…"]) await page.getByRole("menuitem", { name }).click();
    await page.getByRole("option", { name: "Later" }).click();
    expect(await page.evaluate(() => calls)).toMatchObject([{ sender: "row", input: { page: "l" } }]);
  });
});

test("controls that would read the same show their labels, but those of a table's rows do not", async () => {
  const button = (identifier: string) => `<p><button data-action="${identifier}"></button></p>`;
  const buttons = ["align(to: left)", "align(to: top)", "open(id: 1)", "open(id: 2)"].map((it) =>
    button(`edit.${it}`),
  );
  const { page } = await open(PAGE + buttons.join(""), setup);
  await drawn(page);
  expect(await page.getByRole("button").allTextContents()).toEqual(["Left edge", "Top", "Open", "Open"]);
});
