// Who owns a key, which layer is on top and where a menu goes, on pages of plain markup.

import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { press } from "../support/example.js";
import { performed, usePages } from "./bound-page.js";
import { focusOf, item, listsOf, rightClick } from "./menu-page.js";

const openPage = usePages(`
features:
  f:
    actions:
      letter: { keys: S }
      arrow: { keys: ArrowDown }
      enter: { keys: Enter }
      wipe: { keys: D, destructive: true }
      remove: { keys: Delete, destructive: true }
      pin: { title: Pin }
menus:
  note: [f.pin, { title: More, items: [f.letter] }]
  bar: [{ menu: note, title: File }]
`);

function bindAll() {
  kit.bindRoot(start(), document);
  kit.bindMenus(app, document);
  document.body.append(kit.createPalette(app));
}

const open = async (body: string, css = "") => (await openPage(body, bindAll, { css })).page;
const boxOf = async (page: Page, selector: string) => (await page.locator(selector).last().boundingBox())!;

describe("keys", () => {
  test("a widget keeps the plain keys of its role, and leaves the others", async () => {
    const expected = {
      "listbox option": "remove",
      listbox: "remove",
      "menu menuitemradio": "",
      "tree treeitem link": "remove",
      "grid row gridcell": "letter enter remove",
      "tablist tab": "letter wipe remove",
      "radiogroup radio": "letter wipe remove",
      "toolbar button": "letter wipe remove",
      slider: "letter enter wipe remove",
      switch: "letter arrow wipe remove",
      "list listitem": "letter arrow enter wipe remove",
      "tree dialog": "letter arrow enter",
    };
    const page = await open("");
    const ran: Record<string, string> = {};
    for (const roles of Object.keys(expected)) {
      await page.evaluate((names) => {
        $("div")?.remove();
        names.reduce((parent, role) => add(parent, "div", { role, tabindex: 0 }, "x"), document.body).focus();
      }, roles.split(" "));
      await press(page, "s", "ArrowDown", "Enter", "d", "Delete");
      ran[roles] = (await performed(page)).join(" ").replaceAll("f.", "");
    }
    expect(ran).toEqual(expected);
  });

  test("data-action-keys hands a widget's keys to the shortcuts", async () => {
    const page = await open(`<ul role="listbox" data-action-keys><li role="option" tabindex="0">x</li></ul>`);
    await page.focus("li");
    await press(page, "s", "ArrowDown", "Enter");
    expect(await performed(page)).toEqual(["f.letter", "f.arrow", "f.enter"]);
  });

  test("of two apps, the one that the user is in has the shortcuts and the palette's key", async () => {
    const pane = (id: string) => `<section id="${id}"><p>Text</p><button>Button</button></section>`;
    const { page } = await openPage(pane("one") + pane("two") + pane("three"), () => {
      for (const [id, parent, keys] of [
        ["#one", "#one"],
        ["#two", "body"],
        ["#three", "#three", "F1"],
      ]) {
        kit.bindRoot(start({ handlers: { "f.letter": () => void (state.ran = id) } }), $(id));
        $(parent).append(Object.assign(kit.createPalette(app, { keys }), { title: id }));
      }
    });
    async function whoAnswers(clicked: string) {
      await page.click(clicked);
      await press(page, "s", "Control+k");
      const opened = await page.$$eval("action-palette", (all) =>
        all.flatMap((it) => (it.open ? it.title : [])),
      );
      await press(page, "Control+k");
      return [await page.evaluate(() => state.ran), ...opened];
    }
    for (const id of ["#two", "#one"])
      for (const part of ["button", "p"]) expect(await whoAnswers(`${id} ${part}`)).toEqual([id, id]);
    expect(await whoAnswers("#three button")).toEqual(["#three", "#two"]);
  });
});

describe("the top layer", () => {
  test("a trap that captures presses, keys and the focus hears nothing of the palette or a menu", async () => {
    const page = await open(`<div id="trap"><button id="more" data-action-menu="note">More</button></div>`);
    await page.focus("#more");
    await page.evaluate(() => {
      state.heard = [];
      for (const type of ["pointerdown", "mousedown", "click", "keydown", "focusin", "wheel"])
        document.addEventListener(
          type,
          ({ target }) => $("#trap").contains(target) || state.heard.push(type),
          true,
        );
    });
    await press(page, "Control+k");
    await page.getByRole("option", { name: "Pin" }).click();
    await page.click("#more");
    await press(page, "End", "Home");
    await item(page, "Pin").click();
    expect([await performed(page), await page.evaluate(() => state.heard)]).toEqual([["f.pin", "f.pin"], []]);
  });

  test("a field of the page still hears that it lost the focus to the palette, which closes an open menu", async () => {
    const page = await open(`<input><button data-action-menu="note">More</button>`);
    await page.evaluate(() => $("input").addEventListener("focusout", () => (state.saved = true)));
    await page.press("input", "Control+k");
    await press(page, "Escape");
    expect(await page.evaluate(() => state.saved)).toBe(true);
    await page.click("button");
    await page.evaluate(() => $("action-palette").show());
    expect(await listsOf(page)).toEqual([]);
  });

  test.each(["div", "canvas", "html"])("menus and the palette work over a fullscreen %s", async (tag) => {
    const page = await open(
      `<main data-action-menu="note"><div>Text</div><canvas></canvas></main>`,
      "main { height: 90vh }",
    );
    await page.click("div");
    await page.evaluate((it) => $(it).requestFullscreen(), tag);
    const openMenu = () => page.mouse.click(200, 200, { button: "right" });
    await openMenu();
    await item(page, "Pin").click();
    await openMenu();
    await press(page, "m", "ArrowRight", "Enter");
    await openMenu();
    await page.mouse.click(600, 500);
    expect(await page.locator("actions-menu, main dialog").count()).toBe(0);
    await press(page, "Control+k");
    await page.getByRole("option", { name: "Pin" }).click();
    expect(await performed(page)).toEqual(["f.pin", "f.letter", "f.pin"]);
  });

  test("a menu inside a popover leaves that open", async () => {
    const page = await open(`<div popover><button data-action-menu="note">More</button></div>`);
    await page.evaluate(() => $("div").showPopover());
    await page.click("button");
    await item(page, "Pin").click();
    await press(page, "Enter", "Escape");
    expect([await performed(page), await listsOf(page), await page.isVisible("[popover]")]).toEqual([
      ["f.pin"],
      [],
      true,
    ]);
  });
});

describe("dismissing a menu", () => {
  const BODY = `<div role="menubar" data-action-menu="bar"></div>
    <div id="row" tabindex="0"><button id="more" data-action-menu="note">More</button></div>
    <canvas width="900" height="500" data-action-menu="note"></canvas>`;

  test("the press does nothing else, however far it drags, and the next one works", async () => {
    const page = await open(BODY);
    await page.mouse.move(700, 400);
    await page.evaluate(() => {
      state.heard = new Set();
      for (const type of [
        "pointerdown",
        "mousedown",
        "pointermove",
        "mousemove",
        "pointerup",
        "mouseup",
        "click",
      ])
        $("canvas").addEventListener(type, () => state.heard.add(type));
    });
    async function drag() {
      await page.mouse.move(700, 400);
      await page.evaluate(() => state.heard.clear());
      await page.mouse.down();
      await page.mouse.move(720, 420);
      await page.mouse.up();
      return page.evaluate(() => state.heard.size);
    }
    for (const openMenu of [
      () => rightClick(page, "canvas"),
      () => page.click("#more"),
      () => item(page, "File").click(),
    ]) {
      await openMenu();
      expect([await drag(), await listsOf(page), await drag()]).toEqual([0, [], 7]);
    }
  });

  test("a middle click opens no link, and the next one may", async () => {
    const page = await open(`<a href="#elsewhere">Link</a>${BODY}`);
    await page.evaluate(() => {
      state.heard = 0;
      state.clicks = [];
      addEventListener("auxclick", (event) => event.button === 1 && state.clicks.push(event), true);
      $("a").addEventListener("auxclick", (event: Event) => (event.preventDefault(), state.heard++));
    });
    await rightClick(page, "canvas");
    await page.click("a", { button: "middle" });
    expect(await listsOf(page)).toEqual([]);
    expect(await page.evaluate(() => [state.heard, state.clicks[0].defaultPrevented])).toEqual([0, true]);
    await page.click("a", { button: "middle" });
    expect(await page.evaluate(() => state.heard)).toBe(1);
  });

  test("the page hears each menu open and close, once", async () => {
    const page = await open(BODY);
    await page.evaluate(() => {
      state.heard = [];
      for (const type of ["open", "close"])
        addEventListener(`action-menu-${type}`, ({ target }: any) =>
          state.heard.push(`${type} ${target.nodeName}`),
        );
    });
    await page.click("#more");
    await press(page, "m", "ArrowRight", "ArrowLeft");
    await item(page, "File").click();
    await rightClick(page, "canvas");
    await page.evaluate(() => $("canvas").remove());
    await press(page, "Escape");
    expect((await page.evaluate(() => state.heard)).join(", ")).toBe(
      "open BUTTON, close BUTTON, open DIV, close DIV, open CANVAS, close #document",
    );
  });

  test("a second click on its button closes it, where a click gives the focus to the row", async () => {
    const page = await open(BODY);
    await page.evaluate(() =>
      $("#more").addEventListener("mousedown", (event: Event) => (event.preventDefault(), $("#row").focus())),
    );
    await page.click("#more");
    await page.click("#more");
    expect([await listsOf(page), await focusOf(page)]).toEqual([[], "#more"]);
  });

  test("Shift and a right click is left to the browser", async () => {
    const page = await open(BODY);
    await page.evaluate(() =>
      addEventListener("contextmenu", (event) => (state.taken = event.defaultPrevented)),
    );
    await page.click("canvas", { button: "right", modifiers: ["Shift"] });
    expect([await listsOf(page), await page.evaluate(() => state.taken)]).toEqual([[], false]);
  });
});

test.each([
  "body { zoom: 1.5 }",
  "html { zoom: 0.6 }",
  "html { zoom: 1.25 } main { zoom: 150% }",
  "div { zoom: 2 }",
  "main { zoom: 1.2; transform: translate(40px, 30px) scale(0.8) }",
])(
  "under %s, menus open at the pointer, the button and the item, and all stays in the window",
  async (css) => {
    const body = `<main><div data-action-menu="note"><button data-action-menu="note">More</button></div></main>`;
    const page = await open(body, `div { height: 200px } ${css}`);
    const expectNear = (actual: number, wanted: number) => expect(Math.abs(actual - wanted)).toBeLessThan(3);
    await page.mouse.click(400, 100, { button: "right" });
    const list = await boxOf(page, "[role=menu]");
    expectNear(list.x, 400);
    expectNear(list.y, 100);
    await press(page, "End", "Enter");
    const opener = await boxOf(page, "[role=menuitem][aria-haspopup]");
    expectNear((await boxOf(page, "[role=menu]")).x, opener.x + opener.width);
    await press(page, "Tab");

    await page.click("div > button");
    const [button, hanging] = [
      await boxOf(page, "div > [data-action-menu]"),
      await boxOf(page, "[role=menu]"),
    ];
    expectNear(hanging.x, Math.max(button.x, 6));
    expectNear(hanging.y, button.y + button.height);
    await press(page, "Escape");

    await page.setViewportSize({ width: 500, height: 400 });
    await press(page, "Control+k");
    const { x, y, width, height } = await boxOf(page, "dialog");
    expect([x >= 0, y >= 0, x + width <= 500, y + height <= 400]).toEqual([true, true, true, true]);
  },
);
