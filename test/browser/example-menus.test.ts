// The example's menus, undo and sheet of shortcuts, with a mouse, a keyboard and a finger.

import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import {
  button,
  choose,
  DELETE,
  expectList,
  expectPinned,
  expectPlace,
  expectToast,
  menuItem,
  noteRow,
  PHONE,
  press,
  reloadWith,
  useExample,
} from "../support/example.js";

const UNDO = "ControlOrMeta+z";
const REDO = "ControlOrMeta+Shift+z";

const { open } = useExample();

const text = (page: Page) => page.locator("article textarea");
const shortcut = (page: Page, title: string) =>
  page.locator("#shortcuts li").filter({ has: page.getByText(title, { exact: true }) });

async function rebind(page: Page, title: string, key: string) {
  await shortcut(page, title).getByRole("button").first().click();
  await page.getByText("Press a key").waitFor();
  await press(page, key);
}

describe("values", () => {
  const titles = (page: Page) => page.locator("action-palette [part=title]").allTextContents();

  test("a note's menu lists the projects, and moves that note", async () => {
    const { page } = await open();
    await noteRow(page, "Release checklist").click({ button: "right" });
    await choose(page, "Move to");
    expect(await page.getByRole("menuitemradio").allTextContents()).toEqual(["Travel", "Work"]);
    expect(await page.getByRole("menuitemradio", { checked: true }).textContent()).toBe("Work");
    await choose(page, "Travel");
    await expect.poll(() => noteRow(page, "Release checklist").textContent()).toContain("Travel");
  });

  test("the palette finds a note by its title or its text, and opens it", async () => {
    const { page } = await open();
    await press(page, "ControlOrMeta+k");
    await page.getByRole("combobox").fill("yoghurt");
    expect(await titles(page)).toEqual(["Open note: Overnight oats"]);
    await press(page, "Enter");
    await expectPlace(page).toContain("/notes/2");
  });

  test("sorting is a second list, and a new project is named from one", async () => {
    const { page } = await open();
    await press(page, "ControlOrMeta+k");
    await page.keyboard.type("sort\n");
    expect(await titles(page)).toEqual(["Newest first", "Title", "Due date"]);
    await page.keyboard.type("tit\n");
    await expect.poll(() => page.locator("nav b").nth(1).textContent()).toBe("Overnight oats");
    await page.keyboard.type("mHome");
    await press(page, "Enter", "Enter");
    await expect.poll(() => noteRow(page, "Welcome to Notes").textContent()).toContain("Home");
  });
});

describe("menus", () => {
  test("the view's options are checked, and outlast a reload", async () => {
    const { page } = await open();
    const expectChecked = (role: "menuitemradio" | "menuitemcheckbox") =>
      expect.poll(() => page.getByRole(role, { checked: true }).allTextContents());
    await choose(page, "View");
    await expectChecked("menuitemradio").toEqual(["Newest first"]);
    await expectChecked("menuitemcheckbox").toEqual(["Show word count"]);
    await choose(page, "Sort by due date");
    await expectList(page).toEqual([
      "Welcome to Notes",
      "Weekend by the coast",
      "Release checklist",
      "Reading list",
      "Overnight oats",
    ]);
    await choose(page, "View", "Sort by title", "View", "Show word count");
    await page.reload();
    await expectList(page).toEqual([
      "Welcome to Notes",
      "Overnight oats",
      "Reading list",
      "Release checklist",
      "Weekend by the coast",
    ]);
    await choose(page, "View");
    await expectChecked("menuitemradio").toEqual(["Sort by title"]);
    await expectChecked("menuitemcheckbox").toEqual([]);
  });

  test("a row's menu works on its own note, and leaves the open one open", async () => {
    const { page } = await open("/notes/2");
    await noteRow(page, "Reading list").click({ button: "right" });
    await choose(page, "Delete note");
    await expectList(page).not.toContain("Reading list");
    await expect.poll(() => page.locator("nav a:focus b").allTextContents()).toEqual(["Overnight oats"]);
    await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
    await press(page, UNDO);
    await expectList(page).toContain("Reading list");
    await expectPlace(page).toBe("/notes/2 Overnight oats · Notes");
    await noteRow(page, "Reading list").getByRole("link").press("Shift+F10");
    await press(page, "Enter");
    await expectPinned(page).toEqual(["Reading list", "Welcome to Notes"]);
  });

  test("a form from a row's menu is about that row", async () => {
    const { page } = await open("/notes/2");
    await noteRow(page, "Reading list").click({ button: "right" });
    await choose(page, "Schedule note");
    await page.getByLabel("Due date").fill("2999-05-04");
    await button(page, "Run").click();
    await expect.poll(() => noteRow(page, "Reading list").textContent()).toContain("May 4");
  });

  test("the menu bar and the palette stay on the open note while a row has the focus", async () => {
    const { page } = await open("/notes/2");
    await noteRow(page, "Reading list").click({ button: "right" });
    await press(page, "Escape");
    await noteRow(page, "Reading list").getByRole("link").press("ControlOrMeta+k");
    await page.keyboard.type("pin\n");
    await expectPinned(page).toEqual(["Overnight oats", "Welcome to Notes"]);
    await choose(page, "Note", "Delete note");
    await expectToast(page).toBe("Deleted “Overnight oats”");
  });
});

describe("undo", () => {
  test("keys and buttons walk the history, which keeps what was typed meanwhile", async () => {
    const { page } = await open("/notes/2");
    await expect.poll(() => button(page, "Undo").getAttribute("data-action-reason")).toBe("Nothing to undo");
    await press(page, "p", DELETE);
    await button(page, "Undo").click();
    await expectToast(page).toBe("Undone: Delete note");
    await text(page).fill("Typed later");
    await press(page, "Escape", REDO);
    await expectList(page).not.toContain("Overnight oats");
    await press(page, UNDO);
    await expectToast(page).toBe("Undone: Delete note");
    await press(page, UNDO);
    await expectToast(page).toBe("Undone: Pin note");
    await expectPinned(page).toEqual(["Welcome to Notes"]);
    expect(await text(page).inputValue()).toBe("Typed later");
    await button(page, "Redo").click();
    await expectPinned(page).toContain("Overnight oats");
    expect(await text(page).inputValue()).toBe("Typed later");
  });

  test("a text field keeps the keys for itself", async () => {
    const { page } = await open("/notes/2");
    const before = await text(page).inputValue();
    await press(page, "p", "e", "x", UNDO);
    await expect.poll(() => text(page).inputValue()).toBe(before);
    await press(page, REDO);
    await expect.poll(() => text(page).inputValue()).toBe(`${before}x`);
    await expectPinned(page).toContain("Overnight oats");
    await choose(page, "Edit", "Undo");
    await expectPinned(page).not.toContain("Overnight oats");
  });

  test("nothing is undone while editing is locked", async () => {
    const { page } = await open("/notes/2");
    await press(page, "p", "l", UNDO);
    await expect
      .poll(() => button(page, "Undo").getAttribute("data-action-reason"))
      .toBe("Editing is locked");
    await expectPinned(page).toContain("Overnight oats");
  });

  test("a note comes back beside those made since, here or in another tab", async () => {
    const { page, context, origin } = await open("/notes/5");
    await press(page, DELETE);
    const other = await context.newPage();
    await other.goto(origin);
    await button(other, "New note").first().click();
    await other.keyboard.type("There\n");
    await expectList(page).toContain("There");
    await press(page, "n");
    await page.keyboard.type("Here\n");
    await button(page, "Undo").click();
    await expectPlace(page).toBe("/notes/7 Release checklist · Notes");
    await expectList(page).toHaveLength(7);
  });
});

describe("the sheet of shortcuts", () => {
  test("a new key works, shows in menus and other tabs, and outlasts a reload", async () => {
    const { page, context, origin } = await open("/notes/2");
    const other = await context.newPage();
    await other.goto(origin);
    await press(page, "?");
    await rebind(page, "Pin note", "b");
    await expect.poll(() => shortcut(other, "Pin note").locator("kbd").textContent()).toBe("B");
    await page.reload();
    await choose(page, "Note");
    expect(await menuItem(page, "Pin note").getAttribute("aria-keyshortcuts")).toBe("B");
    await page.getByText("5 notes").click();
    await press(page, "p", "b");
    await expectPinned(page).toContain("Overnight oats");
  });

  test("a conflict shows on both sides until it is reset", async () => {
    const { page } = await open();
    const expectConflicts = () =>
      expect.poll(() => page.locator("#shortcuts li p:not(:empty)").allTextContents());
    await choose(page, "Help", "Keyboard shortcuts");
    await expectConflicts().toEqual([]);
    await rebind(page, "Pin note", "ControlOrMeta+k");
    await expectConflicts().toEqual(["Also used by Commands", "Also used by Pin note"]);
    await button(page, "Reset").click();
    await expectConflicts().toEqual([]);
    await expect.poll(() => page.locator(":focus").textContent()).toBe("Pin noteP");
    await rebind(page, "Sort by title", "g");
    await expect
      .poll(() => shortcut(page, "Sort by title").textContent())
      .toContain("Close note, Show inspector");
    await button(page, "Reset all").click();
    await expectConflicts().toEqual([]);
    await page.reload();
    await expect.poll(() => shortcut(page, "Sort by title").textContent()).toBe("Sort by titleNone");
  });

  test("warns of a key that text fields need, and records two keys in a row", async () => {
    const { page } = await open();
    await press(page, "?");
    expect(await shortcut(page, "Move to project").textContent()).toBe("Move to projectM");
    await rebind(page, "Pin note", "ControlOrMeta+c");
    await expect.poll(() => shortcut(page, "Pin note").textContent()).toContain("Text fields need this key");
    await page.getByLabel("Two keys in a row").check();
    await rebind(page, "Pin note", "g");
    await press(page, "p");
    await expect.poll(() => shortcut(page, "Pin note").textContent()).toBe("Pin noteG P");
  });

  test.each(["Escape", "Tab"])("%s ends a recording and changes nothing", async (key) => {
    const { page } = await open();
    await press(page, "?");
    await rebind(page, "Pin note", key);
    await expect.poll(() => shortcut(page, "Pin note").innerText()).toMatch(/^Pin note\s+P\s*$/);
  });

  test("damaged settings and a damaged keymap give the defaults, and the keymap is left as it is", async () => {
    const { page } = await open();
    await reloadWith(page, {
      "actions-gen.keymap": "{",
      "notes.settings": '{"order":"constructor","language":7}',
    });
    await expectToast(page).toBe("Your saved shortcuts could not be opened");
    await press(page, "?");
    await rebind(page, "Next note", "b");
    await press(page, "Escape", "b");
    await expectPlace(page).toBe("/notes/5 Release checklist · Notes");
    expect(await page.evaluate(() => localStorage.getItem("actions-gen.keymap"))).toBe("{");
  });
});

test("every icon has a tooltip, inside the window, which says why its button is disabled", async () => {
  const { page } = await open();
  await press(page, "l");
  await expect.poll(() => button(page, "Delete note").isDisabled()).toBe(true);
  const icons = await page.locator("button:has(svg):visible").filter({ hasNotText: /\S/ }).all();
  expect(icons).toHaveLength(17);
  const tips = [];
  for (const icon of icons) {
    await icon.hover();
    const { display, content } = await icon.evaluate((element) => {
      const tip = getComputedStyle(element, "::after");
      return { display: tip.display, content: tip.content };
    });
    expect(display).toBe("block");
    expect(content).toContain(await icon.getAttribute("aria-label"));
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(1120);
    tips.push(content);
  }
  expect(tips).toContainEqual(expect.stringMatching(/Delete note.*Editing is locked/));
});

test("on a phone, a finger reaches a note's menu, Undo and the menu bar", async () => {
  const { page, context } = await open("/", PHONE);
  await noteRow(page, "Reading list").getByRole("button", { name: "More actions" }).tap();
  await menuItem(page, "Delete note").tap();
  await expectList(page).not.toContain("Reading list");
  await button(page, "Undo").tap();
  await expectList(page).toContain("Reading list");

  const finger = await context.newCDPSession(page);
  const { x, y } = (await noteRow(page, "Overnight oats").boundingBox())!;
  await finger.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [{ x: x + 60, y: y + 30 }],
  });
  await menuItem(page, "Pin note").waitFor();
  await finger.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await menuItem(page, "Pin note").tap();
  await expectPinned(page).toContain("Overnight oats");
  await expectPlace(page).toBe("/ Notes");

  for (const name of ["View", "Language", "Deutsch"]) await menuItem(page, name).tap();
  await menuItem(page, "Hilfe").waitFor();
  // German is the longer language, and must still fit on one line.
  expect((await page.getByRole("menubar").boundingBox())!.height).toBe(44);
});

test.each([
  ["light", "desktop"],
  ["dark", "desktop"],
  ["light", "phone"],
  ["dark", "phone"],
] as const)(
  "the list, a note, menus, the sheet and the palette pass axe: %s, on a %s",
  async (colorScheme, device) => {
    const { page } = await open("/", { colorScheme, ...(device === "phone" && PHONE) });
    async function expectSound(shown: string) {
      await page.locator(shown).first().waitFor();
      expect(await accessibilityProblems(page)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
        page.viewportSize()!.width,
      );
    }
    await expectSound("nav a");
    await noteRow(page, "Reading list").getByRole("button", { name: "More actions" }).click();
    await expectSound("[role=menu]");
    await press(page, "Escape");
    await page.getByRole("link", { name: "Reading list" }).click();
    await expectSound('[data-action="notes.delete"]:enabled');
    await choose(page, "View", "Language");
    await expectSound("text=Deutsch");
    await press(page, "Escape", "Escape");
    await choose(page, "Help", "Keyboard shortcuts");
    await rebind(page, "Pin note", "n");
    await expectSound("text=Also used by");
    await press(page, "Escape", "ControlOrMeta+k");
    await expectSound("[role=option]");
  },
);
