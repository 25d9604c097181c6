import type { Locator, Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { useBrowser } from "../support/browser.js";
import { press } from "../support/example.js";
import { drawn } from "./bound-page.js";
import { focusOf, item, rightClick, takeDone } from "./menu-page.js";
import { OVERLAYS, useNeighbours } from "./neighbours-page.js";

const visit = useBrowser();
const origin = useNeighbours();

/** Which of the palette, our menu and their overlay are open. */
async function layersOf(page: Page) {
  await drawn(page);
  const layers = { palette: "action-palette dialog", menu: "[part=menu]", theirs: "#theirs" };
  const shown = await Promise.all(Object.values(layers).map((at) => page.locator(at).first().isVisible()));
  return Object.keys(layers).filter((_, index) => shown[index]);
}

async function openUnder(overlay: string) {
  const { page } = await visit(origin());
  await page.evaluate((name) => show(name), overlay);
  await page.click("#field");
  await page.keyboard.press("End");
  return page;
}

async function holdEscape(page: Page) {
  for (let count = 0; count < 3; count++) await page.keyboard.down("Escape");
  await page.keyboard.up("Escape");
}

async function expectWheelToScroll(page: Page, list: Locator) {
  await list.hover();
  await page.mouse.wheel(0, 200);
  await expect.poll(() => list.evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(0);
}

describe.each(OVERLAYS)("over a %s", (overlay) => {
  test("the palette takes clicks, keys and the wheel, and closes alone", async () => {
    const page = await openUnder(overlay);
    await press(page, "Control+k");
    await page.getByRole("option", { name: "Save" }).click();
    expect([await takeDone(page), await layersOf(page)]).toEqual([["notes.save"], ["theirs"]]);

    await press(page, "Control+k");
    await page.getByRole("option", { name: "Pick" }).click();
    await expectWheelToScroll(page, page.getByRole("listbox", { name: "Number" }));
    await press(page, "Escape");
    expect(await layersOf(page)).toEqual(["palette", "theirs"]);
    await page.getByRole("option", { name: "Rename" }).click();
    await press(page, "a", "Tab", "b");
    await page.getByRole("checkbox").click();
    await page.locator("[part~=submit]").click();
    expect(await takeDone(page)).toEqual(["notes.rename a b true"]);

    for (const dismiss of [() => holdEscape(page), () => page.mouse.click(3, 600)]) {
      await press(page, "Control+k");
      await dismiss();
      expect(await layersOf(page)).toEqual(["theirs"]);
    }
    await press(page, "s");
    expect(await page.inputValue("#field")).toBe("texts");
    await press(page, "Escape");
    expect(await layersOf(page)).toEqual([]);
    expect(await page.locator("[aria-hidden]:has(action-palette), main[inert]").count()).toBe(0);
  });

  test("each kind of menu does too", async () => {
    const page = await openUnder(overlay);
    for (const open of [
      () => page.click("#more"),
      () => rightClick(page, "#row"),
      () => item(page, "File").click(),
    ]) {
      await open();
      await page.getByRole("menuitem", { name: "Numbers" }).click();
      await expectWheelToScroll(page, page.getByRole("menu", { name: "Numbers" }));
      await item(page, "Pin").click();
      expect([await takeDone(page), await layersOf(page)]).toEqual([["notes.pin"], ["theirs"]]);
      for (const dismiss of [() => holdEscape(page), () => page.mouse.click(3, 600)]) {
        await open();
        expect(await layersOf(page)).toEqual(["menu", "theirs"]);
        await dismiss();
        expect(await layersOf(page)).toEqual(["theirs"]);
      }
    }
    await page.mouse.click(3, 600);
    expect(await layersOf(page)).toEqual([]);
  });
});

describe.each(["Radix", "Aria"])("a dialog of %s", (library) => {
  const holdsFocus = (page: Page) => expect.poll(() => page.locator("[role=dialog]:focus-within").count());

  test("that our menu or palette opens has the focus, and takes clicks", async () => {
    const { page } = await visit(origin());
    await page.click("#ours");
    await item(page, library).click();
    await holdsFocus(page).toBe(1);
    await press(page, "Escape");
    expect(await layersOf(page)).toEqual([]);
    await page.press("#ours", "Control+k");
    await page.getByRole("option", { name: library }).click();
    await holdsFocus(page).toBe(1);
    await page.click("#field");
    expect(await layersOf(page)).toEqual(["theirs"]);
  });

  test("that opens unasked closes our menu, and waits for our palette", async () => {
    const { page } = await visit(origin());
    await page.click("#ours");
    await page.evaluate((name) => show(name), `${library} dialog`);
    await expect.poll(() => layersOf(page)).toEqual(["theirs"]);
    await press(page, "Escape");
    await expect.poll(() => layersOf(page)).toEqual([]);

    await press(page, "Control+k");
    await page.evaluate((name) => show(name), `${library} dialog`);
    await expect.poll(() => layersOf(page)).toEqual(["palette", "theirs"]);
    await press(page, "s", "a");
    expect(await page.inputValue("[part=input]")).toBe("sa");
    await press(page, "Escape");
    expect(await layersOf(page)).toEqual(["theirs"]);
    await holdsFocus(page).toBe(1);
  });
});

test.each([
  ["Radix dialog", "main[aria-hidden=true]"],
  ["Aria dialog", "main[inert]:not([aria-hidden])"],
])("a %s covers the page again after the palette, unless it has gone", async (overlay, covered) => {
  const page = await openUnder(overlay);
  await press(page, "Control+k", "Escape");
  expect(await page.locator(covered).count()).toBe(1);
  await press(page, "Control+k");
  await page.evaluate(() => show());
  await expect.poll(() => layersOf(page)).toEqual(["palette"]);
  await press(page, "Escape");
  expect(await page.locator("main:is([inert], [aria-hidden])").count()).toBe(0);
});

test.each(["radix-select", "radix-menu", "aria-select", "aria-menu"])(
  "%s keeps its letters, arrows and Enter, and stays open under the palette",
  async (id) => {
    const { page } = await visit(origin());
    const focused = () => expect.poll(() => page.evaluate(() => document.activeElement!.textContent));
    await page.press(`#${id}`, "ArrowDown");
    await focused().toBe("Apple");
    await press(page, "c");
    await focused().toBe("Cherry");
    await press(page, "z", "b", "End", "ArrowDown", "Backspace", "Control+s");
    await press(page, "Control+k");
    await page.getByRole("option", { name: "Save" }).click();
    await press(page, "Control+k", "Escape", "Home");
    await focused().toBe("Apple");
    await press(page, "Enter");
    await expect.poll(() => focusOf(page)).toBe(`#${id}`);
    expect(await takeDone(page)).toEqual(["notes.save", "notes.save"]);
  },
);

test("a list in the page keeps the keys that it uses, though the app steers its own lists with J and K", async () => {
  const { page } = await visit(origin());
  const focused = () => expect.poll(() => page.evaluate(() => document.activeElement!.textContent));
  await page.locator("#aria-list [role=option]").first().press("ArrowDown");
  await focused().toBe("Banana");
  await press(page, "c");
  await focused().toBe("Cherry");
  expect(await takeDone(page)).toEqual([]);
});

test.each(["radix-select", "aria-select"])("the open list of %s belongs to its button's row", async (id) => {
  const { page } = await visit(origin());
  await page.click(`#${id}`);
  await page.waitForSelector("[role=listbox]:not(#aria-list):focus-within");
  await press(page, "Control+e", "Control+k");
  await page.getByRole("option", { name: "Which" }).click();
  expect(await takeDone(page)).toEqual(["own", "own"]);
});

test.each(["Radix dialog", "Aria dialog"])(
  "a destructive shortcut waits behind a %s that has lost the focus",
  async (overlay) => {
    const page = await openUnder(overlay);
    // In one step, since a library may take the focus back.
    await page.evaluate(() => {
      for (const key of ["c", "b"])
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    });
    expect(await takeDone(page)).toEqual(["notes.pin"]);
  },
);

test.each(OVERLAYS)("the Escape that closes a %s runs no shortcut while it is held", async (overlay) => {
  const page = await openUnder(overlay);
  await page.evaluate(() => Object.assign(window, { selected: "leaving" }));
  await page.keyboard.down("Escape");
  await expect.poll(() => layersOf(page)).toEqual([]);
  await holdEscape(page);
  expect(await takeDone(page)).toEqual([]);
  await holdEscape(page);
  expect(await takeDone(page)).toEqual(Array(3).fill("notes.back"));
});
