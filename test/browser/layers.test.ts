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
  test("a menu keeps its plain keys and a list its letters, and other widgets keep only what is destructive", async () => {
    const expected = {
      "listbox option": "arrow enter remove",
      listbox: "arrow enter remove",
      "menu menuitemradio": "",
      "tree treeitem link": "arrow enter remove",
      "grid row gridcell": "letter arrow enter remove",
      "tablist tab": "letter arrow enter wipe remove",
      "toolbar button": "letter arrow enter wipe remove",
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

  test("a list that the app steers or gives context to leaves it the letters, unless it is a select's", async () => {
    const page = await open(`<button aria-haspopup="listbox"></button>
      <ul role="listbox"><li role="option" tabindex="0">x</li></ul>`);
    await page.focus("li");
    const ranAfter = async (change: () => unknown) => {
      await page.evaluate(change);
      await press(page, "s", "d");
      return (await performed(page)).length;
    };
    expect([
      await ranAfter(() => void kit.provideAt(app, document.body, () => ({}))),
      await ranAfter(() => void (state.undo = kit.provideAt(app, $("li"), () => ({})))),
      await ranAfter(() => state.undo()),
      await ranAfter(() => kit.keymapOf(app).set("f.pin", "ArrowUp")),
      await ranAfter(() => kit.keymapOf(app).set("f.pin", "J")),
      await ranAfter(() => kit.keymapOf(app).set("f.enter", "K")),
      await ranAfter(() => $("button").setAttribute("aria-expanded", "true")),
    ]).toEqual([0, 2, 0, 2, 0, 2, 0]);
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

describe("a key that is held down", () => {
  async function hold(page: Page, key: string) {
    for (let count = 0; count < 4; count++) await page.keyboard.down(key);
    await page.keyboard.up(key);
  }

  test("closes the palette or a menu, and not the dialog beneath", async () => {
    const page = await open(`<dialog><button data-action-menu="note">More</button></dialog>`);
    const opened = () => page.locator("dialog[open], [role=menu]").count();
    await page.evaluate(() => $("dialog").showModal());
    for (const opener of ["Control+k", "Enter"]) {
      await page.press("body > dialog > button", opener);
      expect(await opened()).toBe(2);
      await hold(page, "Escape");
      expect(await opened()).toBe(1);
    }
    await press(page, "Escape");
    expect(await opened()).toBe(0);
  });

  test("chooses in the palette, and does not press the button that gets the focus back", async () => {
    const page = await open(`<button data-action="f.wipe"></button>`);
    await page.focus("button");
    await page.evaluate(() => $("action-palette").show("pin"));
    await hold(page, "Enter");
    expect(await performed(page)).toEqual(["f.pin"]);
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

  test.each([
    ["a popover", `<div id="over" popover>%</div>`, "showPopover"],
    ["a dialog that closes on any click", `<dialog id="over" closedby="any">%</dialog>`, "showModal"],
  ])("%s stays open until the next press", async (_, markup, method) => {
    const page = await open(markup.replace("%", `<button data-action-menu="note">More</button>`));
    await page.evaluate((name) => $("#over")[name](), method);
    await page.click("button");
    await page.mouse.click(5, 5);
    expect([await listsOf(page), await page.isVisible("#over")]).toEqual([[], true]);
    await page.mouse.click(5, 5);
    expect(await page.isVisible("#over")).toBe(false);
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
