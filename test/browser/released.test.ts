import type { Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { bundle, htmlPage, serve, useBrowser } from "../support/browser.js";
import { GENERATED_CODE, readReleased, releasedProgram, releasedStudio } from "../support/released.js";

// A failure here is a break for users. Mend the package, not the fixture.

declare const shelf: any;
declare const studio: any;

const visit = useBrowser(["--enable-features=WebMCP"]);

const expectEvents = (page: Page) => expect.poll(() => page.evaluate(() => shelf.events));
const expectText = (page: Page, selector: string) => expect.poll(() => page.textContent(selector));

describe.each(GENERATED_CODE)("the released program, with %s code,", (code) => {
  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const project = await releasedProgram(code);
    site = await serve({
      "index.html": project.read("index.html"),
      "main.js": await bundle(project.path("src/web/main.tsx")),
    });
  });
  afterAll(() => site.close());

  /** Starts at a book's address, and forgets the event of opening it. */
  async function open() {
    const { page } = await visit(`${site.origin}/app/books/1`);
    await expectEvents(page).toEqual(["did books.show by url: ok"]);
    await page.evaluate(() => (shelf.events.length = 0));
    return page;
  }

  test("binds buttons, keys and forms, and unbinds them", async () => {
    const page = await open();
    await expectText(page, "#lend").toBe("Lend book");
    expect([await page.isDisabled("#lend"), await page.isHidden("#clear")]).toEqual([true, true]);
    await page.evaluate(() => shelf.select());
    await page.click("#lend");
    await page.keyboard.press("Control+l");
    await page.click("#add");
    await expectEvents(page).toEqual([
      'did books.lend by ui: ok "Emma from hall by ui"',
      'did books.lend by key: ok "Emma from hall by key"',
      "did books.count by ui, nested: ok 3",
      "did books.add by ui: ok 7",
    ]);
    expect(await page.evaluate(() => shelf.keys)).toEqual([["Ctrl+L"], ["⇧⌘L"]]);
    expect(await page.getAttribute("#lend", "data-action-state")).toBe("active");
    await page.evaluate(() => shelf.unbind());
    expect(await page.getAttribute("#lend", "data-action-state")).toBeNull();
  });

  test("follows links and history", async () => {
    const page = await open();
    await page.click("#link");
    await expectText(page, "#screen").toBe("cover of 7");
    await expect.poll(() => page.title()).toBe("Book 7 | Shelf");
    expect(page.url()).toBe(`${site.origin}/app/books/7`);
    await page.goBack();
    await expectText(page, "#screen").toBe("cover of 1");
  });

  test("has the browser's gate sources", async () => {
    const page = await open();
    const status = () => page.evaluate(() => shelf.app.availability("scanner").status);
    expect(await page.evaluate(() => shelf.platforms)).toEqual(["web", "string", "chrome"]);
    expect(await status()).toBe("unknown");
    await page.evaluate(() => shelf.app.authorize("scanner"));
    expect(await status()).toBe("available");
    await page.evaluate(() => shelf.app.toggles.set("scanner", false));
    expect(await status()).toBe("unavailable");
    expect(await page.evaluate(() => localStorage.getItem("shelf.scanner"))).toBe("false");
  });

  test("runs an action from the palette", async () => {
    const page = await open();
    await page.keyboard.press("F2");
    await page.getByPlaceholder("Chercher").fill("Lend book");
    await expect.poll(() => page.getByRole("option").first().textContent()).toContain("needs book");
    await page.evaluate(() => shelf.palette.close());
    await page.evaluate(() => shelf.palette.show("Count books"));
    expect(await page.evaluate(() => shelf.palette.open)).toBe(true);
    await page.keyboard.press("Enter");
    await expectEvents(page).toEqual(["did books.count by ui: ok 3"]);
    expect(await page.evaluate(() => shelf.palette.open)).toBe(false);
  });

  test("draws with React, and follows the inspector's override", async () => {
    const page = await open();
    await expectText(page, "#react-send").toBe("unavailable: flag sync unmet");
    await expectText(page, "#react-refresh").toBe("/books/9");
    await page.click("#react-refresh");
    await page.click("#react-lend");

    await page.evaluate(() => shelf.inspector.open());
    await page.getByLabel("Override sync").selectOption({ label: "On" });
    await page.evaluate(() => shelf.inspector.toggle());
    await page.click("button#react-send");
    await expectEvents(page).toEqual([
      'did books.lend by ui: ok "Persuasion from desk by ui"',
      "did sync.send by ui: ok",
    ]);

    await page.evaluate(() => (shelf.inspector.close(), shelf.inspector.remove()));
    await expectText(page, "#react-send").toBe("unavailable: flag sync unmet");
    expect(await page.locator("actions-inspector").count()).toBe(0);
  });

  test("offers its tools in the page, and withdraws them", async () => {
    const page = await open();
    const names = () =>
      page.evaluate(async () =>
        (await (document as any).modelContext.getTools()).map(({ name }: any) => name).sort(),
      );
    await expect.poll(names).toEqual(["add_book", "books_count"]);
    await page.evaluate(() => shelf.withdrawTools());
    await expect.poll(names).toEqual([]);
  });
});

describe("what a release left in localStorage", () => {
  // The released page names its own storage keys, and these values are under the default ones.
  const MAIN = `
    import { createPalette, localToggles } from "actions-gen/dom";
    import { EMMA, start } from "./src/shelf.js";

    const app = start({ toggles: localToggles() });
    app.provide(() => ({ book: EMMA }));
    window.shelf = { app, palette: document.body.appendChild(createPalette(app)) };`;

  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const project = await releasedProgram();
    project.write({ "main.js": MAIN });
    site = await serve({ "index.html": htmlPage(""), "main.js": await bundle(project.path("main.js")) });
  });
  afterAll(() => site.close());

  async function open() {
    const saved = Object.entries<string>(readReleased("saved/local-storage.json"));
    const localStorage = saved.map(([name, value]) => ({ name, value }));
    const storageState = { cookies: [], origins: [{ origin: site.origin, localStorage }] };
    return (await visit(site.origin, { storageState })).page;
  }

  test("gives the toggles, also after a later write", async () => {
    const page = await open();
    const read = () =>
      page.evaluate(() => ["scanner", "scanner.batch"].map((id) => shelf.app.toggles.get(id)));
    expect(await read()).toEqual([false, true]);
    await page.evaluate(() => shelf.app.toggles.set("scanner", true));
    await page.reload();
    expect(await read()).toEqual([true, true]);
  });

  test("gives the palette's recents in their order, also after a later run", async () => {
    const page = await open();
    const expectFirst = async (titles: string[]) => {
      await page.evaluate(() => shelf.palette.show());
      const shown = async () => (await page.locator("[part~=title]").allTextContents()).slice(0, 5);
      await expect.poll(shown).toEqual(titles);
    };
    await expectFirst(["Repeat", "Clear", "Count books", "Import", "Lend book"]);
    await page.getByRole("option", { name: "Count books" }).click();
    await page.reload();
    await expectFirst(["Count books", "Repeat", "Clear", "Import", "Lend book"]);
  });
});

describe.each(GENERATED_CODE)("the program of d28cf05, with %s code,", (code) => {
  let site: Awaited<ReturnType<typeof serve>>;
  beforeAll(async () => {
    const project = await releasedStudio(code);
    site = await serve({
      "index.html": project.read("index.html"),
      "main.js": await bundle(project.path("src/web/main.tsx")),
    });
  });
  afterAll(() => site.close());

  const expectHeard = (page: Page) => expect.poll(() => page.evaluate(() => studio.events));

  test("draws a menu for a row, in the page and through hooks", async () => {
    const { page } = await visit(site.origin);
    await page.click("#drums", { button: "right" });
    await page.getByRole("menuitem", { name: "Remove" }).click();
    await page.getByRole("button", { name: "Copy" }).click();
    await expectHeard(page).toEqual(["tracks.remove by ui: Draft drums", "tracks.copy by ui: copy of Bass"]);

    await page.evaluate(() => studio.unbindMenus());
    await page.click("#drums", { button: "right" });
    expect(await page.getByRole("menu").count()).toBe(0);
  });

  test("records a key, and keeps it over a reload", async () => {
    const { page } = await visit(site.origin);
    expect(await page.evaluate(() => studio.facts())).toEqual(["linux", true, false]);
    await page.evaluate(() => void studio.rebindLoop());
    await page.keyboard.press("Alt+j");
    await expectHeard(page).toEqual(["recorded Alt+J"]);
    await page.reload();
    await page.keyboard.press("Control+Shift+L");
    await page.keyboard.press("Alt+j");
    await expectHeard(page).toEqual(["transport.loop by key: true"]);
  });
});
