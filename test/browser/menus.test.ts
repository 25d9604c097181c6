import { describe, expect, test } from "vitest";
import { accessibilityProblems } from "../support/browser.js";
import { drawn, performed, takeCalls, usePages } from "./bound-page.js";
import {
  BODY,
  CSS,
  expectInView,
  focusOf,
  item,
  listsOf,
  MANIFEST,
  NOTE_ITEMS,
  rightClick,
  startNotes,
  takeDone,
  walk,
} from "./menu-page.js";

const openPage = usePages(MANIFEST);

function bindBoth() {
  kit.bindRoot(app, document);
  Object.assign(window, { unbind: kit.bindMenus(app, document) });
}

const bindAlone = () => void kit.bindMenus(app, document);

declare const unbind: () => void;

async function open(bind: () => unknown = bindBoth, { body = BODY, css = "", ...options }: any = {}) {
  const opened = await openPage(body, startNotes, { css: CSS + css, ...options });
  await opened.page.evaluate(bind);
  return opened;
}

const PHONE = { hasTouch: true, isMobile: true, viewport: { width: 320, height: 560 } };

describe("a menu button", () => {
  test("opens and closes by pointer, and its items perform from the button", async () => {
    const { page } = await open();
    const aria = () => page.evaluate(() => [$("#view").ariaHasPopup, $("#view").ariaExpanded]);
    expect(await aria()).toEqual(["menu", "false"]);
    await page.click("#view");
    expect(await aria()).toEqual(["menu", "true"]);
    expect(await page.getByRole("menu", { name: "Options" }).count()).toBe(1);
    await page.click("#view");
    expect(await listsOf(page)).toEqual([]);
    await page.click("#view");
    await page.click("h1", { position: { x: 600, y: 5 } });
    expect(await aria()).toEqual(["menu", "false"]);

    await page.click("#view");
    await page.getByRole("menuitemradio", { name: "By date", exact: true }).click();
    expect(await takeCalls(page)).toEqual([
      { id: "view.sort", input: { by: "date" }, source: "ui", sender: "view" },
    ]);
    expect([await focusOf(page), await listsOf(page)]).toEqual(["#view", []]);
  });

  test("is worked with the keyboard alone", async () => {
    const { page } = await open();
    await page.focus("#a-more");
    expect(await walk(page, "ArrowUp", "ArrowDown", "ArrowUp", "Home", "End", "Escape")).toEqual([
      "Delete",
      "Pin",
      "Delete",
      "Pin",
      "Delete",
      "#a-more",
    ]);
    expect(
      await walk(page, "Space", "m", "ArrowRight", "End", "Enter", "ArrowLeft", "Escape", "Tab"),
    ).toEqual(["Pin", "Move to", "Archive", "More", "Rename", "More", "Move to", "#d"]);
    expect(await listsOf(page)).toEqual([]);
    expect(await walk(page, "Shift+Tab", "Enter", "Space")).toEqual(["#a-more", "Pin", "#a-more"]);
    expect([await takeDone(page), await listsOf(page)]).toEqual([["notes.pin a"], []]);
  });

  test("an Enter that is held down opens it and chooses nothing", async () => {
    const { page } = await open();
    await page.focus("#view");
    for (let count = 0; count < 3; count++) await page.keyboard.down("Enter");
    expect([await focusOf(page), await performed(page)]).toEqual(["Grid", []]);
  });

  test("does not submit its form, and stays shut while disabled or empty", async () => {
    const body = `<form><button id="rare" data-action-menu="rare">Rare</button></form>
      <span id="off" role="button" aria-disabled="true" data-action-menu="view">Off</span>`;
    const { page } = await open(bindBoth, { body });
    await page.evaluate(() => addEventListener("submit", () => console.error("Submitted")));
    for (const button of ["#rare", "#off"]) await page.click(button, { force: true });
    expect(await listsOf(page)).toEqual([]);
  });

  test.each([bindBoth, bindAlone])(
    "acts on its own row, or else on what had the focus (%#)",
    async (bind) => {
      const { page } = await open(bind);
      await page.evaluate(() => add($("main"), "button", { id: "edit", "data-action-menu": "edit" }, "Edit"));
      await page.focus("#d");
      await page.click("#a-more");
      await item(page, "Delete").click();
      expect(await takeDone(page)).toEqual(["notes.delete a"]);
      await page.focus("#editor");
      await page.click("#edit");
      await item(page, "Bold").click();
      expect(await performed(page)).toEqual(["notes.delete", "edit.bold"]);
    },
  );
});

describe("a menu bar", () => {
  test("is one stop for Tab, and the arrows go through it and its menus", async () => {
    const { page } = await open();
    expect(await page.getByRole("menubar").getByRole("menuitem").count()).toBe(4);
    expect(
      await walk(page, "Tab", "ArrowLeft", "ArrowRight", "v", "Home", "ArrowUp", "ArrowRight", "ArrowLeft"),
    ).toEqual(["File", "Print", "File", "View", "File", "Delete", "Bold", "Pin"]);
    expect(await walk(page, "m", "ArrowRight", "ArrowRight", "Escape", "Enter", "Tab", "Shift+Tab")).toEqual([
      "Move to",
      "Archive",
      "Bold",
      "Edit",
      "Bold",
      "#view",
      "Edit",
    ]);
    expect([await listsOf(page), await performed(page)]).toEqual([[], []]);
    await walk(page, "End", "Enter");
    expect(await takeCalls(page)).toMatchObject([{ id: "notes.print", sender: "bar" }]);
  });

  test.each([bindBoth, bindAlone])(
    "acts on what had the focus, and gives the focus back (%#)",
    async (bind) => {
      const { page } = await open(bind);
      await page.focus("#editor");
      await item(page, "File").click();
      await item(page, "Edit").hover();
      expect(await listsOf(page)).toEqual([["Bold", "Rename"]]);
      await item(page, "Bold").click();
      expect([await performed(page), await focusOf(page)]).toEqual([["edit.bold"], "#editor"]);

      await item(page, "File").click();
      await item(page, "View").click();
      expect(await walk(page, "Escape", "Escape")).toEqual(["View", "#editor"]);
      await item(page, "View").click();
      await item(page, "View").click();
      expect([await listsOf(page), await focusOf(page)]).toEqual([[], "#editor"]);
    },
  );

  describe.each([bindBoth, bindAlone])("after a row's menu button has had the focus (%#)", (bind) => {
    async function deleteAfter(buttons: string[], change = () => {}) {
      const body = BODY.replace("</li>", '<button id="a-own" aria-haspopup="menu">Own</button></li>');
      const { page } = await open(bind, { body });
      await page.focus("#d");
      for (const button of buttons) {
        await page.click(button);
        await page.keyboard.press("Escape");
      }
      await page.evaluate(change);
      await item(page, "File").click();
      await item(page, "Delete").click({ force: true });
      return takeDone(page);
    }

    test.each([
      [["#a-more"], "a"],
      [["#a-own"], "a"],
      [["#a-more", "#view"], "a"],
      [["#a-own", "#view"], "a"],
      [["#a-own", "#d-title", "#view"], "d"],
    ])("%j leaves it acting on row %s", async (buttons, row) => {
      expect(await deleteAfter(buttons)).toEqual([`notes.delete ${row}`]);
    });

    test("it does not go back to the earlier row when that one goes", async () => {
      expect(await deleteAfter(["#a-more"], () => $("#a").remove())).toEqual([]);
    });
  });

  test("gives up the focus after a click's choice, even if nothing had it before", async () => {
    const { page } = await open();
    await item(page, "View").click();
    await item(page, "Grid").click();
    expect(await page.evaluate(() => document.activeElement === document.body)).toBe(true);
  });

  test("follows the app while closed, and leaves the page its chords", async () => {
    const { page } = await open();
    await page.evaluate(() => ((state.extra = true), kit.refresh(app)));
    expect(await item(page, "Rare").count()).toBe(1);
    await walk(page, "Tab", "g", "Control+Shift+P");
    expect(await performed(page)).toEqual(["notes.print"]);
  });
});

describe("a context menu", () => {
  test.each([bindBoth, bindAlone])(
    "acts on the row under the pointer, not the focused one (%#)",
    async (bind) => {
      const { page } = await open(bind);
      await page.evaluate(() =>
        $("#list").addEventListener("mousedown", (event: Event) => event.preventDefault()),
      );
      await page.focus("#d");
      await rightClick(page, "#a-title");
      expect(await listsOf(page)).toEqual([NOTE_ITEMS]);
      expect(await page.getByRole("separator").count()).toBe(1);
      await walk(page, "Delete", "p", "g");
      await item(page, "Delete").click();
      expect(await takeCalls(page)).toMatchObject([{ id: "notes.delete", source: "ui", sender: "a-title" }]);
      expect([await takeDone(page), await focusOf(page)]).toEqual([["notes.delete a"], "#d"]);

      await page.click("#list", { button: "right", position: { x: 2, y: 2 } });
      expect(await item(page, "Delete").getAttribute("aria-disabled")).toBe("true");
    },
  );

  test.each(["ContextMenu", "Shift+F10"])("%s opens it for the focused row", async (key) => {
    const { page } = await open();
    await page.focus("#d");
    expect(await walk(page, key, "End", "Enter")).toEqual(["Pin", "Delete", "#d"]);
    expect([await takeDone(page), await listsOf(page)]).toEqual([["notes.delete d"], []]);
  });

  test("keeps to its row when the app draws that again", async () => {
    const { page } = await open();
    await rightClick(page, "#a-title");
    await page.evaluate(() => $("#a").replaceWith($("#a").cloneNode(true)));
    await drawn(page);
    await item(page, "Delete").click();
    expect(await takeDone(page)).toEqual(["notes.delete a"]);
  });

  test.each([
    ["is given to another note", () => void (rows.a.id = "z")],
    ["loses its provider", () => void ((state.note = { id: "d" }), rows.a.undo())],
  ])("deletes nothing once its row %s", async (_, change) => {
    const { page } = await open();
    await rightClick(page, "#a-title");
    await page.evaluate(change);
    await item(page, "Delete").click();
    expect(await takeDone(page)).toEqual([]);
    expect(await page.evaluate(() => warnings)).toEqual([
      expect.stringContaining("notes.delete was not performed"),
    ]);
  });

  test.each([
    ["another note", { note: { id: "z" } }, []],
    ["the same note anew, and more", { note: { id: "y" }, text: "new" }, ["notes.delete y"]],
  ])("guards what the app itself provides, when that becomes %s", async (_, change, expected) => {
    const { page } = await open();
    await page.evaluate(() => void (rows.a.undo(), Object.assign(state, { note: { id: "y" }, text: "old" })));
    await rightClick(page, "#a-title");
    await page.evaluate((values) => void Object.assign(state, values), change);
    await item(page, "Delete").click();
    expect(await takeDone(page)).toEqual(expected);
  });

  test("deletes nothing once a selection has changed in place", async () => {
    const { page } = await open();
    await page.evaluate(() => void (rows.a.undo(), (state.note = new Set(["y"]))));
    await rightClick(page, "#a-title");
    await page.evaluate(() => void state.note.add("z"));
    await item(page, "Delete").click();
    expect(await takeDone(page)).toEqual([]);
  });

  test("leaves the browser its own in a field, where there is nothing to show, and to a listener that objects", async () => {
    const { page } = await open();
    const isTaken = (selector: string) =>
      page.evaluate(
        (at) => !$(at).dispatchEvent(new MouseEvent("contextmenu", { bubbles: true, cancelable: true })),
        selector,
      );
    await page.evaluate(() => {
      add($("main"), "p", { id: "rare", "data-action-menu": "rare" });
      $("#d-title").addEventListener("contextmenu", (event: Event) => event.preventDefault());
    });
    expect([await isTaken("#field"), await isTaken("#rare"), await isTaken("h1")]).toEqual([
      false,
      false,
      false,
    ]);
    await rightClick(page, "#d-title");
    expect(await listsOf(page)).toEqual([]);
    expect(await isTaken("#a-title")).toBe(true);
  });

  test("closes when its row scrolls away", async () => {
    const { page } = await open(bindBoth, { css: "main { height: 300vh }" });
    await rightClick(page, "#a-title");
    await page.evaluate(() => scrollBy(0, 60));
    await expect.poll(() => listsOf(page)).toEqual([]);
  });
});

describe("items", () => {
  test("show their state, keys, reason and icon, and have only their title for a name", async () => {
    const { page } = await open(() => {
      Object.assign(state, { grid: true, sort: "date", extra: true });
      const icon = (name: string) => add(new DocumentFragment(), "i", { class: name }, "*");
      kit.bindMenus(app, document, { icon, keyPlatform: "mac" });
    });
    await page.click("#view");
    expect(await page.getByRole("menu").ariaSnapshot()).toBe(`- menu "Options":
  - menuitemcheckbox "Grid" [checked]
  - separator
  - group:
    - menuitemradio "By name"
    - menuitemradio "By date" [checked]`);
    await page.evaluate(() => ((state.sortsBoth = true), kit.refresh(app)));
    expect(await page.getByRole("menuitemcheckbox", { checked: true }).count()).toBe(3);

    await item(page, "Edit").click();
    const bold = page.getByRole("menuitem", { name: "Bold", exact: true, disabled: true });
    expect((await bold.innerText()).split("\n")).toEqual(["Bold", "⌘B", "Select some text first"]);
    expect(await bold.getAttribute("aria-keyshortcuts")).toBe("Meta+B");
    await bold.click({ force: true });
    await page.keyboard.press("Enter");
    expect([await performed(page), await focusOf(page)]).toEqual([[], "Bold"]);

    await item(page, "File").click();
    expect(await page.locator("i.pin").isVisible()).toBe(true);
    expect(await walk(page, "e")).toEqual(["Éclair <b>"]);
  });

  test("are found by their first letters", async () => {
    const { page } = await open();
    await rightClick(page, "#a-title");
    expect(await walk(page, "p", "p", "x", "s")).toEqual(["Print", "Pin", "Pin", "Share"]);
    expect(await performed(page)).toEqual([]);
  });

  test("follow the app while open, and keep the focus", async () => {
    const { page } = await open();
    await rightClick(page, "#a-title");
    await walk(page, "s");
    await page.evaluate(() => ((state.extra = true), flags.set("beta", false)));
    await expect.poll(() => item(page, "Share").getAttribute("aria-disabled")).toBe("true");
    expect(await walk(page, "Shift", "ArrowUp")).toEqual(["Share", "Éclair <b>"]);
    await page.evaluate(() => ((state.extra = false), kit.refresh(app)));
    expect([await listsOf(page), await focusOf(page)]).toEqual([[NOTE_ITEMS], "Share"]);
    await page.evaluate(() => kit.keymapOf(app).set("notes.pin", ["Alt+X"]));
    await expect.poll(() => item(page, "Pin").getAttribute("aria-keyshortcuts")).toBe("Alt+X");
  });

  test("one that lacks its input is refused, or asked for by a palette", async () => {
    const { page } = await open();
    async function rename() {
      await item(page, "Edit").click();
      await item(page, "Rename").click();
    }
    await rename();
    expect(await page.evaluate(() => refusals)).toMatchObject([{ code: "invalid-input", source: "ui" }]);
    await page.evaluate(() => document.body.append(kit.createPalette(app)));
    await rename();
    await page.keyboard.type("Pears\n");
    expect(await takeCalls(page)).toMatchObject([{ id: "notes.rename", input: { title: "Pears" } }]);
  });

  test("a submenu opens on a rest, and stays while the pointer crosses to it", async () => {
    const { page } = await open();
    await page.clock.install();
    await rightClick(page, "#a-title");
    await page.clock.pauseAt(Date.now() + 60_000);
    const { x, y, height } = (await item(page, "Move to").boundingBox())!;
    const lists = async (wait: number) => (await page.clock.runFor(wait), (await listsOf(page)).length);
    await page.mouse.move(x + 100, y + height - 4);
    expect([await lists(0), await lists(200)]).toEqual([1, 2]);
    await page.mouse.move(x + 140, y + height + 8);
    expect([await lists(100), await lists(400)]).toEqual([2, 1]);
    await page.mouse.move(x + 100, y + height - 4);
    await page.clock.runFor(200);
    await page.mouse.move(x + 100, y + height + 8);
    expect([await lists(0), await focusOf(page)]).toEqual([1, "Share"]);
  });
});

describe("the gate and its like", () => {
  test("a gate that closes unheard is asked at the choice, and a disabled item tells observers", async () => {
    const { page } = await open(() => {
      start({ gates: { flags: { get: () => !state.closed } } });
      kit.bindMenus(app, document);
    });
    await rightClick(page, "#a-title");
    await item(page, "Share").evaluate((share: HTMLElement) => ((state.closed = true), share.click()));
    await rightClick(page, "#a-title");
    await item(page, "Share").click({ force: true });
    const refusal = { id: "beta.share", code: "unavailable", source: "ui" };
    expect(await page.evaluate(() => refusals)).toMatchObject([refusal, refusal]);
    expect(await performed(page)).toEqual([]);
  });

  test("a choice passes through interceptors", async () => {
    const { page } = await open();
    await page.evaluate(() => void kit.intercept(app, ({ source }: any) => done.push(`held ${source}`)));
    await rightClick(page, "#a-title");
    await item(page, "Delete").click();
    expect(await takeDone(page)).toEqual(["held ui"]);
  });

  test("its own allow and bindRoot's both hold, also at the choice", async () => {
    const { page } = await open(() => {
      kit.bindRoot(app, document, { allow: ({ id }: any) => id !== "notes.delete" && !state.barred });
      kit.bindMenus(app, document, { allow: ["notes.pin", "notes.delete"] });
    });
    expect(await page.getByRole("menubar").getByRole("menuitem").count()).toBe(1);
    await rightClick(page, "#a-title");
    expect([await listsOf(page), await page.getByRole("separator").count()]).toEqual([[["Pin"]], 0]);
    await item(page, "Pin").evaluate((pin: HTMLElement) => ((state.barred = true), pin.click()));
    expect(await performed(page)).toEqual([]);
  });

  test("untrusted markup names no menu, and cannot hide that of its row", async () => {
    const body = `<div data-untrusted><button id="button" data-action-menu="note">B</button>
      <div id="bar" role="menubar" data-action-menu="main"></div><p id="text" data-action-menu="note">T</p></div>
      <ul data-action-menu="note"><li id="a" ><div data-untrusted><main id="inner" data-action-menu="view">I</main></div></li></ul>`;
    const { page } = await open(bindBoth, { body });
    await page.click("#button");
    await rightClick(page, "#text");
    expect(await page.locator("actions-menu, [aria-haspopup]").count()).toBe(0);
    await rightClick(page, "#inner");
    expect(await listsOf(page)).toEqual([NOTE_ITEMS]);
    expect(await page.locator("[data-untrusted] actions-menu").count()).toBe(0);
  });

  test("a nearer root of another user keeps its menus", async () => {
    const { page } = await open();
    await page.evaluate(() => kit.bindRoot((state.guest = app.session("guest", { gates: {} })), $("#list")));
    await rightClick(page, "#a-title");
    expect(await listsOf(page)).toEqual([]);
    await page.evaluate(() => kit.bindMenus(state.guest, $("#list")));
    await rightClick(page, "#a-title");
    expect(await listsOf(page)).toEqual([NOTE_ITEMS]);
    expect(await item(page, "Share").getAttribute("aria-disabled")).toBe("true");
  });
});

describe("places", () => {
  test("inside a modal dialog it can be reached, and Escape closes it alone", async () => {
    const body = `<div data-action-menu="note"><dialog><p id="text">Text</p><button id="view" data-action-menu="view">View</button></dialog></div>`;
    const { page } = await open(bindBoth, { body, css: "dialog { overflow: hidden; transform: scale(1) }" });
    await page.evaluate(() => $("dialog").showModal());
    expect(await walk(page, "Enter", "Escape")).toEqual(["Grid", "#view"]);
    await page.click("#view");
    await item(page, "By date").click();
    expect(await performed(page)).toEqual(["view.sort"]);
    await rightClick(page, "#text");
    expect([await listsOf(page), await page.evaluate(() => $("dialog").open)]).toEqual([[], true]);
  });

  test("in shadow roots, also of elements that are defined later", async () => {
    const { page } = await open(bindAlone, { body: "<late-pane></late-pane>" });
    await page.evaluate(() => {
      class Pane extends HTMLElement {
        connectedCallback() {
          const nav = add(this.attachShadow({ mode: "open" }), "nav");
          add(nav, "div", { role: "menubar", "data-action-menu": "main" });
          add(nav, "input", { id: "field" });
          kit.provideAt(app, add(nav, "p", { id: "row", "data-action-menu": "note" }, "Row"), () => ({
            note: { id: "s" },
          }));
        }
      }
      customElements.define("late-pane", Pane);
    });
    await item(page, "View").click();
    await page.focus("#field");
    expect(await listsOf(page)).toEqual([]);
    await rightClick(page, "#row");
    await item(page, "Pin").click();
    expect(await takeDone(page)).toEqual(["notes.pin s"]);
  });

  test("in a closed shadow root that is itself bound", async () => {
    const { page } = await open(
      () => {
        state.shadow = $("div").attachShadow({ mode: "closed" });
        add(state.shadow, "div", { role: "menubar", "data-action-menu": "main" });
        kit.bindMenus(app, state.shadow);
      },
      { body: "<div></div>" },
    );
    for (const selector of ["[part=bar] > :nth-child(3)", "[role=menuitemcheckbox]"]) {
      const box = await page.evaluate(
        (at) =>
          state.shadow
            .querySelector("actions-menu")
            .shadowRoot.querySelector(at)
            .getBoundingClientRect()
            .toJSON(),
        selector,
      );
      await page.mouse.click(box.x + 5, box.y + 5);
    }
    expect(await performed(page)).toEqual(["view.grid"]);
  });

  test.each(["ltr", "rtl"])("stays in the window from every corner, %s", async (direction) => {
    const body = `<main dir="${direction}" data-action-menu="note"></main>`;
    const viewport = { width: 560, height: 320 };
    const { page } = await open(bindAlone, { body, viewport, css: "main { position: fixed; inset: 0 }" });
    const inwards = direction === "rtl" ? "ArrowLeft" : "ArrowRight";
    for (const [x, y] of [
      [2, 2],
      [557, 2],
      [2, 317],
      [557, 317],
    ]) {
      await page.mouse.click(x, y, { button: "right" });
      expect(await walk(page, "m", inwards, "End", inwards)).toEqual([
        "Move to",
        "Archive",
        "More",
        "Rename",
      ]);
      await expectInView(page);
      await page.keyboard.press("Tab");
    }
  });

  test("right to left, menus and the arrows are mirrored", async () => {
    const { page } = await open();
    await page.evaluate(() => (document.dir = "rtl"));
    expect(await walk(page, "Tab", "ArrowLeft", "ArrowRight", "Enter", "m", "ArrowLeft")).toEqual([
      "File",
      "Edit",
      "File",
      "Pin",
      "Move to",
      "Archive",
    ]);
    const [outer, inner] = await expectInView(page);
    expect(inner.x).toBeLessThan(outer.x);
  });

  test("a long one scrolls, and keeps its place when the app changes", async () => {
    const { page } = await open(bindAlone, {
      body: '<main><h1>A</h1><button id="long" data-action-menu="long">Long</button></main>',
    });
    await page.focus("#long");
    expect(await walk(page, "Enter", "PageDown", "End")).toEqual(["Line 1", "Line 9", "Line 60"]);
    await page.evaluate(() => kit.refresh(app));
    const [list] = await expectInView(page);
    expect((await item(page, "Line 60").boundingBox())!.y).toBeLessThan(list.y + list.height);
    expect(await accessibilityProblems(page)).toEqual([]);
  });
});

describe("touch", () => {
  async function openOnPhone() {
    const { page, context } = await open(bindBoth, PHONE);
    const device = await context.newCDPSession(page);
    const touch = (type: any, ...touchPoints: any[]) =>
      device.send("Input.dispatchTouchEvent", { type, touchPoints });
    const { x, y } = (await page.locator("#a-title").boundingBox())!;
    await page.evaluate(() => $("#a").setAttribute("data-action", "notes.print"));
    return { page, touch, at: { x: x + 5, y: y + 5 } };
  }

  test("a long press opens the row's menu, and lifting the finger does nothing more", async () => {
    const { page, touch, at } = await openOnPhone();
    await touch("touchStart", at);
    await expect.poll(() => listsOf(page)).toEqual([NOTE_ITEMS]);
    await touch("touchEnd");
    await item(page, "Move to").tap();
    await expectInView(page);
    expect((await item(page, "Inbox").boundingBox())!.height).toBeGreaterThanOrEqual(44);
    await item(page, "Move to").tap();
    expect([await listsOf(page), await performed(page)]).toEqual([[NOTE_ITEMS], []]);
    await item(page, "Delete").tap();
    expect(await takeDone(page)).toEqual(["notes.delete a"]);
  });

  test("a swipe opens nothing, and the tap that dismisses a menu works nothing else", async () => {
    const { page, touch, at } = await openOnPhone();
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    await touch("touchStart", at);
    await touch("touchMove", { ...at, y: at.y + 40 });
    await touch("touchEnd");
    await page.clock.runFor(1000);
    await page.clock.resume();
    expect(await listsOf(page)).toEqual([]);
    await item(page, "View").tap();
    await page.touchscreen.tap(at.x, at.y);
    expect([await listsOf(page), await performed(page)]).toEqual([[], []]);
    await page.touchscreen.tap(at.x, at.y);
    await expect.poll(() => page.evaluate(() => calls.map(({ id }) => id))).toEqual(["notes.print"]);
  });
});

describe("looks", () => {
  test.each([{}, { colorScheme: "dark" }, { forcedColors: "active" }, PHONE])(
    "axe finds nothing with %o",
    async (options) => {
      const { page } = await open(bindBoth, {
        ...options,
        css: ":root { color-scheme: light dark; background: Canvas }",
      });
      for (const show of [
        () => walk(page, "Tab", "Enter", "m", "Enter"),
        () => walk(page, "Tab", "Enter"),
        () => rightClick(page, "#d-title"),
      ]) {
        await show();
        await expectInView(page);
        expect(await accessibilityProblems(page)).toEqual([]);
        if (await item(page, "Grid").count()) await page.keyboard.press("Escape");
      }
    },
  );

  test("it takes the palette's properties from where it was opened, and has parts", async () => {
    const css =
      "#list { --palette-background: rgb(1, 2, 3) } actions-menu::part(item) { color: rgb(4, 5, 6) }";
    const { page } = await open(bindBoth, { css });
    await rightClick(page, "#a-title");
    const colours = await item(page, "Pin").evaluate((pin) => [
      getComputedStyle(pin.parentElement!).backgroundColor,
      getComputedStyle(pin).color,
    ]);
    expect(colours).toEqual(["rgb(1, 2, 3)", "rgb(4, 5, 6)"]);
  });
});

describe("binding", () => {
  test.each([() => unbind(), () => app.close()])("its end leaves the page as it was (%#)", async (end) => {
    const { page } = await open(() => {
      state.markup = document.body.outerHTML;
      Object.assign(window, { unbind: kit.bindMenus(app, document) });
    });
    await page.click("#view");
    await page.evaluate(end);
    await page.click("#view");
    await rightClick(page, "#a-title");
    expect(await page.evaluate(() => document.body.outerHTML)).toBe(await page.evaluate(() => state.markup));
  });

  test("follows the markup as that changes", async () => {
    const { page } = await open(bindAlone);
    await page.evaluate(() => {
      $("#view").removeAttribute("aria-haspopup");
      $("#a-more").removeAttribute("data-action-menu");
      $("#bar").replaceChildren();
    });
    await drawn(page);
    expect(await page.evaluate(() => [$("#view").ariaHasPopup, $("#a-more").ariaHasPopup])).toEqual([
      "menu",
      null,
    ]);
    expect(await item(page, "File").count()).toBe(1);
  });

  test("mistakes are named", async () => {
    const { page } = await open(bindAlone, {
      body: '<button id="typo" data-action-menu="veiw">View</button>',
    });
    await expect(page.evaluate(bindAlone)).rejects.toThrow("already bound");
    await expect(page.evaluate(() => kit.bindMenus(app, null))).rejects.toThrow("bindMenus needs a document");
    await page.dblclick("#typo");
    expect(await page.evaluate(() => warnings)).toEqual([
      expect.stringContaining('No menu is called "veiw"'),
    ]);
  });
});
