// What the palette, its forms and menus show.

import type { Locator } from "playwright-core";
import { expect, test } from "vitest";
import { performed, usePages } from "./bound-page.js";

const open = usePages(`
context: { locked: boolean }
features:
  doc:
    when: "!locked"
    reason: It is locked
    actions:
      comment: { icon: bubble, keys: Mod+/ }
      indent: { icon: broken, keys: "[ ]" }
      rename: { keys: F2, input: { name: string, size?: { type: integer, minimum: 1 }, tags?: "integer[]" } }
      remove: { icon: bin, destructive: true }
      purge: { destructive: true, input: { days: integer } }
      move: { input: { to: string } }
menus:
  doc: [doc.comment, doc.indent, doc.rename, doc.remove, { title: Move, items: [{ action: doc.move, each: to }] }]
`);

const PAGE = `<p id="row" data-action-menu="doc">Some long text</p>
  <p id="named" role="group" aria-label="Drawing" data-action-menu="doc">Canvas</p>
  <button data-action="doc.comment">تعليق <kbd data-action-shortcut></kbd></button>`;

function setup() {
  const to = () => ["a", "b"].map((value) => ({ value, title: "Drafts" }));
  const handlers = { "doc.move": { choices: { to }, perform() {} } };
  kit.bindRoot(start({ handlers }), document, { keyPlatform: "mac" });
  function icon(name: string) {
    if (name === "broken") throw new Error("No such icon");
    return Object.assign(document.createElement("i"), { className: name, textContent: "*" });
  }
  kit.bindMenus(app, document);
  document.body.append(kit.createPalette(app, { icon }));
}

const show = (query = "") => $("action-palette").show(query);
const colourOf = (element: Locator, property = "color") =>
  element.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property);
const DANGER = "rgb(179, 38, 30)";

/** The characters of an element as they stand from left to right. */
const asSeen = (element: Locator) =>
  element.evaluate((node) => {
    const texts = document.createTreeWalker(node, NodeFilter.SHOW_TEXT);
    const places: [number, string][] = [];
    for (let text; (text = texts.nextNode());)
      for (const [index, character] of text.nodeValue!.split("").entries()) {
        const range = new Range();
        range.setStart(text, index);
        range.setEnd(text, index + 1);
        places.push([range.getBoundingClientRect().left, character]);
      }
    return places
      .sort(([a], [b]) => a - b)
      .map(([, character]) => character)
      .join("");
  });

test("the palette draws the app's icons in the page's styles, and keeps its titles in line", async () => {
  const { page } = await open(PAGE, setup, { css: ".bubble { color: rgb(1, 2, 3) }" });
  await page.evaluate(show, "");
  const icons = page.locator("action-palette i");
  expect([await icons.count(), await colourOf(icons.first())]).toEqual([2, "rgb(1, 2, 3)"]);
  const starts = await page
    .locator("[part=title]")
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().left));
  expect([starts.length, new Set(starts).size]).toEqual([6, 1]);
  await page.keyboard.type("comment");
  expect(await icons.count()).toBe(1);
  const { x, y } = (await icons.boundingBox())!;
  await page.mouse.click(x + 2, y + 2);
  expect([await performed(page), await icons.count()]).toEqual([["doc.comment"], 0]);
});

test("what is destructive looks it in a menu, the palette and a form, unless it cannot run", async () => {
  const { page } = await open(PAGE, setup);
  await page.click("#row", { button: "right" });
  const item = (name: string) => page.getByRole("menuitem", { name, exact: true });
  expect(await colourOf(item("Remove"))).toBe(DANGER);
  expect(await colourOf(item("Rename"))).not.toBe(DANGER);
  await page.evaluate(() => ((state.locked = true), kit.refresh(app)));
  await expect.poll(() => colourOf(item("Remove"))).not.toBe(DANGER);
  await page.keyboard.press("Escape");
  await page.evaluate(() => (state.locked = false));
  await page.evaluate(show, "purge");
  expect(await colourOf(page.getByRole("option"))).toBe(DANGER);
  await page.keyboard.press("Enter");
  expect(await colourOf(page.getByRole("button", { name: "Run" }), "background-color")).toBe(DANGER);
});

test("a menu shows a reason once, and still describes each item by it", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => (state.locked = true));
  await page.click("#row", { button: "right" });
  expect((await page.getByRole("menu").textContent())!.match(/It is locked/g)).toHaveLength(1);
  const described = await page
    .locator("[role=menuitem][aria-disabled]")
    .evaluateAll((all) => all.map((each) => each.ariaDescribedByElements![0].textContent));
  expect(described).toEqual(Array(4).fill("It is locked"));
  const [submenu, disabled] = ["Move", "Comment"].map((name) =>
    page.getByRole("menuitem", { name, exact: true }),
  );
  expect(await colourOf(submenu)).toBe(await colourOf(disabled));
});

test("a context menu is named after its element, or else in general", async () => {
  const { page } = await open(PAGE, setup);
  for (const [owner, name] of Object.entries({ "#named": "Drawing", "#row": "Actions" })) {
    await page.click(owner, { button: "right" });
    expect(await page.getByRole("menu", { name, exact: true }).count()).toBe(1);
    await page.keyboard.press("Escape");
  }
});

test("choices with one title are not given their action's, which would not tell them apart", async () => {
  const { page } = await open(PAGE, setup);
  const titles = () =>
    kit
      .menuOf(app, "doc")
      .at(-1)
      .items.map(({ title }: any) => title);
  expect(await page.evaluate(titles)).toEqual(["Drafts", "Drafts"]);
});

test("a form offers Back only with the list behind it", async () => {
  const { page } = await open(PAGE, setup);
  const buttons = () => page.locator("[part~=button]").allTextContents();
  await page.keyboard.press("F2");
  expect(await buttons()).toEqual(["Close", "Run"]);
  await page.getByRole("button", { name: "Close" }).click();
  await page.evaluate(show, "rename");
  await page.keyboard.press("Enter");
  expect(await buttons()).toEqual(["Back", "Run"]);
});

test("each field's problem goes with its own good value", async () => {
  const { page } = await open(PAGE, setup);
  const faulty = () => page.locator("[part=problem]:not(:empty)").count();
  await page.keyboard.press("F2");
  await page.getByLabel("Size").fill("0");
  await page.getByLabel("Tags").fill("x");
  await page.keyboard.press("Control+Enter");
  const counts = [await faulty()];
  for (const [label, text] of [
    ["Size", "-1"],
    ["Size", ""],
    ["Tags", "1\n2"],
    ["Name", "Tea"],
  ]) {
    await page.getByRole("textbox", { name: label }).fill(text);
    counts.push(await faulty());
  }
  expect(counts).toEqual([3, 3, 2, 1, 0]);
});

test("shortcuts read from left to right on a right-to-left page", async () => {
  const { page } = await open(PAGE, setup);
  await page.evaluate(() => (document.dir = "rtl"));
  expect(await asSeen(page.locator("[data-action-shortcut]"))).toBe("⌘/");
  await page.click("#row", { button: "right" });
  expect(await asSeen(page.locator("actions-menu kbd").first())).toBe("⌘/");
  await page.keyboard.press("Escape");
  await page.evaluate(show, "");
  const keys = page.locator("action-palette .keys");
  expect([await asSeen(keys.first()), await asSeen(keys.nth(1))]).toEqual(["⌘/", "[]"]);
  expect(await asSeen(page.locator("[part=footer] kbd").first())).toBe("↑↓");
});
