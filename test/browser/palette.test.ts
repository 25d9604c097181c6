import { describe, expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import { drawn, performed, removeInvokers } from "./bound-page.js";
import { choose, current, find, isOpen, PAGE, setup, titles, usePalettePages } from "./palette-page.js";

const open = usePalettePages();

async function openPalette(options = {}) {
  const opened = await open(PAGE, setup, options);
  await opened.page.keyboard.press("Control+k");
  return opened;
}

describe("the list", () => {
  test("offers what a person can run, with keys and reasons, and titles as text", async () => {
    const { page } = await openPalette();
    const rows = await page
      .getByRole("option")
      .evaluateAll((all) => all.map((row) => [...row.children].map((part) => part.textContent)));
    expect(rows).toEqual([
      ["New note", "Notes", "N"],
      ["Search notes", "Notes", "GS"],
      ["<img src=x> & <b>loud</b>", "Notes"],
      ["Résumé", "Notes"],
      ["Rename folder", "Notes"],
      ["Share with a friend", "Sharing", "Ctrl+Shift+E"],
      ["Delete note", "Notes", "Needs selection", "Ctrl+Backspace"],
    ]);
    expect(await find(page, "<img")).toEqual(["<img src=x> & <b>loud</b>"]);
    expect(await page.locator("img, b").count()).toBe(0);
  });

  test("is searched by initials, with gaps, in any order, without accents, and by description", async () => {
    const { page } = await openPalette();
    const best = {
      nn: "New note",
      dlt: "Delete note",
      "NOTE del": "Delete note",
      resume: "Résumé",
      bin: "Delete note",
      sharing: "Share with a friend",
    };
    for (const [query, title] of Object.entries(best))
      expect([query, (await find(page, query))[0]]).toEqual([query, title]);
    await find(page, "sea no");
    expect(await page.locator("[aria-selected=true] mark").allTextContents()).toEqual(["Sea", "no"]);
    expect(await find(page, "(.*[")).toEqual([]);
    expect(await page.getByRole("status").textContent()).toBe("0 commands");
    expect(await page.getByRole("combobox").getAttribute("aria-expanded")).toBe("false");
    await page.keyboard.press("Enter");
    expect(await isOpen(page)).toBe(true);
  });

  test("is worked by keyboard, while the focus stays in the search box", async () => {
    const { page } = await openPalette();
    const seen = [];
    for (const key of ["Tab", "ArrowDown", "PageDown", "ArrowDown", "ArrowUp", "PageUp"]) {
      await page.keyboard.press(key);
      seen.push(await current(page));
    }
    expect(seen).toEqual(["New note", "Search notes", "Delete note", "New note", "Delete note", "New note"]);
    await page.getByRole("combobox").dispatchEvent("keydown", { key: "Enter", isComposing: true });
    expect(await current(page)).toBe("New note");
  });

  test("follows a gate while open, keeps its selection, and says why it will not run", async () => {
    const { page } = await openPalette();
    for (let count = 0; count < 2; count++) await page.keyboard.press("ArrowUp");
    await page.evaluate(() => app.toggles.set("sharing", false));
    await drawn(page);
    expect(await current(page)).toBe("Share with a friend");
    await page.keyboard.press("Enter");
    await drawn(page);
    expect(await page.getByRole("alert").textContent()).toBe("Turned off in settings");
    expect(await page.evaluate(() => [calls, refusals])).toMatchObject([
      [],
      [{ code: "unavailable", source: "ui" }],
    ]);
    await page.evaluate(() => flags.set("beta", false));
    await drawn(page);
    expect(await page.getByRole("dialog").textContent()).not.toMatch(/Share|beta/);
  });

  test("puts recent actions first, from any earlier visit, and shrugs off damage", async () => {
    const { page } = await open(PAGE, setup);
    await page.evaluate(() => localStorage.setItem("actions-gen.recents", "[{broken"));
    await choose(page, "resume");
    await page.keyboard.press("Control+k");
    await page.getByRole("option", { name: "Share" }).click();
    expect(await page.evaluate(() => localStorage["actions-gen.recents"])).toBe(
      '["sharing.share","notes.resume"]',
    );
    await page.reload();
    await page.evaluate(setup);
    await page.keyboard.press("Control+k");
    expect((await titles(page)).slice(0, 3)).toEqual(["Share with a friend", "Résumé", "New note"]);
    expect(await page.locator("[part=recent]").count()).toBe(2);
  });
});

describe("the element", () => {
  test("acts on the element last focused, and gives the focus back before the handler runs", async () => {
    const { page } = await open(PAGE, setup);
    await page.press("#editor", "Control+k");
    await page.keyboard.press("Control+Backspace");
    expect(await performed(page)).toEqual([]);
    await page.keyboard.type("delete");
    await page.keyboard.press("Enter");
    expect(await page.evaluate(() => state.removed)).toEqual(["7", "editor"]);
    await page.click("#opener");
    await page.getByRole("option", { name: "Delete" }).click();
    expect(await page.evaluate(() => state.removed)).toEqual(["7", "opener"]);
  });

  test("closes on Escape, on its own key and on a click outside; once removed it is gone", async () => {
    const { page } = await open(PAGE, setup);
    const { keyboard, mouse } = page;
    await keyboard.press("Control+k");
    await page.getByRole("combobox").hover();
    await mouse.down();
    await mouse.move(5, 5);
    await mouse.up();
    expect(await isOpen(page)).toBe(true);
    await keyboard.press("Escape");
    for (const dismiss of [
      () => keyboard.press("Escape"),
      () => keyboard.press("Control+k"),
      () => mouse.click(5, 5),
    ]) {
      await keyboard.press("Control+k");
      expect(await isOpen(page)).toBe(true);
      await dismiss();
      expect(await isOpen(page)).toBe(false);
    }
    await page.evaluate(() => (state.palette = $("#palette")).remove());
    await keyboard.press("Control+k");
    await keyboard.press("n");
    expect(await page.evaluate(() => [state.palette.open, refusals[0].code])).toEqual([
      false,
      "invalid-input",
    ]);
    await expect(page.evaluate(() => state.palette.show())).rejects.toThrow("a place in the page");
  });

  test.each([
    ["with", () => {}],
    ["without", removeInvokers],
  ])("opens from a trusted button only, in a browser %s invoker commands", async (_name, prepare) => {
    const bait = `<p data-untrusted><button id="bait" commandfor="palette" command="--show">x</button></p>`;
    const { page } = await open(PAGE + bait, setup);
    await page.evaluate(prepare);
    await page.click("#bait");
    expect(await isOpen(page)).toBe(false);
    await page.click("#opener");
    expect(await isOpen(page)).toBe(true);
  });

  test("gives the focus back when it is removed while open", async () => {
    const { page } = await open(PAGE, setup);
    await page.press("#editor", "Control+k");
    expect(await page.evaluate(() => ($("#palette").remove(), document.activeElement!.id))).toBe("editor");
  });

  test("keeps the context of the page while the inspector has the focus", async () => {
    const { page } = await open(PAGE, setup);
    await page.focus("#editor");
    await page.evaluate(() => kit.mountInspector(app).open());
    await choose(page, "delete");
    expect(await page.evaluate(() => state.removed?.[0])).toBe("7");
  });

  test("may be written in markup, given its app early, and set up with options", async () => {
    const { page } = await open(`<action-palette id="palette"></action-palette>`, () => {
      $("#palette").app = start();
      $("#palette").options = {
        keys: ["F1", "g p"],
        filter: ({ id }: any) => /remove|resume/.test(id),
        explain: ({ key }: any) => `Sans ${key}`,
        labels: { placeholder: "Chercher" },
        recentsKey: false,
      };
      kit.definePalette();
    });
    await page.keyboard.type("gp");
    expect(await page.getByRole("option").allTextContents()).toEqual([
      "RésuméNotes",
      "Delete noteNotesSans selectionCtrl+Backspace",
    ]);
    await page.evaluate(() => ($("#palette").options = { ...$("#palette").options }));
    await page.getByRole("combobox", { name: "Chercher" }).press("Enter");
    expect(await performed(page)).toEqual(["notes.resume"]);
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
  });

  test("is themed through custom properties and parts", async () => {
    const css =
      "action-palette { --palette-background: rgb(1, 2, 3) } ::part(option selected) { color: rgb(4, 5, 6) }";
    const { page } = await openPalette({ css });
    const styleOf = (selector: string, name: string) =>
      page
        .locator(selector)
        .evaluate((element, property) => getComputedStyle(element).getPropertyValue(property), name);
    expect(await styleOf("dialog", "background-color")).toBe("rgb(1, 2, 3)");
    expect(await styleOf("[aria-selected=true]", "color")).toBe("rgb(4, 5, 6)");
  });

  test.each(["light", "dark"] as const)("passes axe in the %s scheme", async (colorScheme) => {
    const css =
      ":root { color-scheme: light dark; background: Canvas } action-palette { --palette-list-height: 9rem }";
    const { page } = await openPalette({ colorScheme, css });
    for (const query of ["note", "nothing like it", "new"]) {
      await find(page, query);
      expect(await accessibilityProblems(page)).toEqual([]);
    }
    for (let count = 0; count < 2; count++) await page.keyboard.press("Enter");
    await page.getByText("Title is required").waitFor();
    expect(await accessibilityProblems(page)).toEqual([]);
  });
});
