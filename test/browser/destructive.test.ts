import type { Page } from "playwright-core";
import { describe, expect, test } from "vitest";
import { drawn, performed, usePages } from "./bound-page.js";

const open = usePages(`
context: { row: string }
features:
  k:
    actions:
      wipe: { keys: [Delete, Mod+Backspace, Alt+Delete, Mod+X, Mod+Shift+Left, Ctrl+H, Space, Mod+E], destructive: true }
      undo: { keys: Mod+Z }
      star: { keys: S }
      back: { keys: Escape }
      remove: { needs: row, destructive: true }
`);

async function press(page: Page, keys: string) {
  for (const key of keys.split(" ")) await page.keyboard.press(key);
  return performed(page);
}

describe("a destructive shortcut", () => {
  test("leaves the editing keys to every kind of field", async () => {
    const { page } = await open(`<textarea>one two</textarea><input><input type="date">
      <div contenteditable>x</div><p id="host"></p><b role="switch" tabindex="0">x</b>`);
    await page.evaluate(() => void add($("#host").attachShadow({ mode: "open" }), "input"));
    await page.focus("textarea");
    await press(page, "End Control+Backspace");
    expect(await page.inputValue("textarea")).toBe("one ");
    for (const field of await page.locator("textarea, input, div").all()) {
      await field.focus();
      expect(await press(page, "Control+Backspace Alt+Delete Control+x Control+Shift+ArrowLeft")).toEqual([]);
      expect(await press(page, "Control+z Control+e")).toEqual(["k.undo", "k.wipe"]);
    }
    await page.focus("b");
    expect(await press(page, "Space Control+Backspace")).toEqual(["k.wipe"]);
  });

  test("leaves a Mac's field its Ctrl keys", async () => {
    const { page } = await open(
      "<input>",
      () => void kit.bindRoot(start(), document, { keyPlatform: "mac" }),
    );
    expect(await press(page, "Control+h")).toEqual(["k.wipe"]);
    await page.focus("input");
    expect(await press(page, "Control+h Meta+Backspace Meta+x")).toEqual([]);
  });

  test("waits behind every kind of modal, wherever the focus is", async () => {
    const { page } = await open(`<dialog><button>x</button></dialog><p id="host"></p>
      <div role="dialog" aria-modal="true" hidden><button>x</button></div>
      <div role="alertdialog" hidden><button>x</button></div><dialog open>Not modal</dialog>`);
    await page.evaluate(() => void add(add($("#host").attachShadow({ mode: "open" }), "dialog"), "button"));
    for (const modal of await page.locator("dialog:not([open]), div").elementHandles()) {
      await modal.evaluate(
        (it: any) => (it.showModal ? it.showModal() : (it.hidden = false), it.firstChild.focus()),
      );
      expect(await press(page, "Delete Control+e s")).toEqual(["k.star"]);
      await modal.evaluate((it: any) => it.firstChild.remove());
      expect(await press(page, "Delete")).toEqual([]);
      await modal.evaluate((it: any) => (it.close ? it.close() : (it.hidden = true)));
      expect(await press(page, "Delete")).toEqual(["k.wipe"]);
    }
  });

  test("runs once a drawer has been moved off the screen, even with the focus", async () => {
    const { page } = await open(`<div role="dialog" aria-modal="true"><button>x</button></div>`);
    const place = (style: object) => page.evaluate((it) => void Object.assign($("div").style, it), style);
    await place({ position: "absolute", top: "300vh" });
    expect(await press(page, "Delete")).toEqual([]);
    await place({ position: "fixed", inset: "0" });
    for (const translate of ["-100%", "100%", "0 100%", "0 -100%"]) {
      await place({ translate });
      expect([translate, await press(page, "Delete")]).toEqual([translate, ["k.wipe"]]);
      await place({ translate: "none" });
      expect(await press(page, "Delete")).toEqual([]);
      await page.focus("button");
    }
  });

  test("runs in a modal that is itself the root", async () => {
    const { page } = await open("<dialog><button>x</button></dialog>", () => {
      kit.bindRoot(start(), $("dialog"), { pauseUnderModal: true });
      $("dialog").showModal();
    });
    expect(await press(page, "Delete")).toEqual(["k.wipe"]);
  });

  test("does not run from the inspector", async () => {
    const { page } = await open("", () => {
      kit.bindRoot(start(), document);
      kit.mountInspector(app).open();
    });
    expect(await press(page, "Delete s")).toEqual(["k.star"]);
    await page.click("h2");
    expect(await press(page, "Delete Escape")).toEqual([]);
  });
});

test("pauseUnderModal holds every key, and the palette's", async () => {
  const { page } = await open("<dialog><button>x</button></dialog>", () => {
    kit.bindRoot(start(), document, { pauseUnderModal: true });
    document.body.append(kit.createPalette(app, { keys: "CmdOrCtrl + K" }));
    $("dialog").showModal();
  });
  const isOpen = () => page.evaluate(() => $("action-palette").open);
  expect([await press(page, "s Control+z Control+k"), await isOpen()]).toEqual([[], false]);
  expect([await press(page, "Escape s Control+k"), await isOpen()]).toEqual([["k.star"], true]);
  expect([await press(page, "Control+k"), await isOpen()]).toEqual([[], false]);
});

test("Escape closes what is open before it is a shortcut", async () => {
  const { page } = await open(`<dialog id="modal">x</dialog><dialog id="light" closedby="any">x</dialog>
    <p id="auto" popover>x</p><p id="manual" popover="manual">x</p><div aria-modal="true" role="dialog" hidden>x</div>`);
  await page.evaluate(() => $("#manual").showPopover());
  for (const [id, method] of Object.entries({ modal: "showModal", light: "show", auto: "showPopover" })) {
    await page.locator(`#${id}`).evaluate((it: any, name) => it[name](), method);
    expect([id, await press(page, "Escape"), await page.isVisible(`#${id}`)]).toEqual([id, [], false]);
    expect(await press(page, "Escape")).toEqual(["k.back"]);
  }
  await page.evaluate(() => {
    $("div").hidden = false;
    addEventListener("keydown", (event) => event.defaultPrevented || ($("div").hidden = true));
  });
  expect([await press(page, "Escape"), await page.isVisible("div")]).toEqual([["k.back"], false]);
});

describe("a menu that rows share", () => {
  const ROWS = `<main><p id="A"><span>A</span> <button aria-haspopup="menu">More</button></p>
    <p id="D" tabindex="0">D</p><p id="blank">Nothing</p></main>
    <div role="toolbar"><button id="tool" data-action="k.remove">x</button><button id="all" aria-haspopup="menu">x</button></div>
    <div role="menu" popover="manual"><button id="item" role="menuitem" data-action="k.remove">x</button></div>`;

  function setup() {
    state.removed = [];
    kit.bindRoot(
      start({ handlers: { "k.remove": ({ context }: any) => state.removed.push(context.row) } }),
      document,
    );
    for (const row of ["A", "D"]) kit.provideAt(app, $(`#${row}`), () => ({ row }));
    const menu = $("[role=menu]");
    const show = (event: Event) => (event.preventDefault(), menu.showPopover());
    $("main").oncontextmenu = $("#A button").onclick = $("#all").onclick = show;
    $("#D").onkeydown = (event: KeyboardEvent) => event.key === "m" && show(event);
    // As menus do, it gives the focus back before the click reaches the root.
    state.close = menu.onclick = () => (menu.hidePopover(), $("#D").focus());
    $("#D").focus();
  }

  const removed = (page: Page) => page.evaluate(() => state.removed.splice(0));

  test("acts on the row that it was opened from", async () => {
    const { page } = await open(ROWS, setup);
    const ways: [string, () => Promise<unknown>][] = [
      ["A", () => page.click("span", { button: "right" })],
      ["D", () => page.press("#D", "m")],
      ["A", () => page.click("#A button")],
      ["D", () => page.click("#all")],
      ["A", () => page.press("#A button", "Enter")],
      ["D", () => page.click("#D", { button: "right" })],
    ];
    for (const [, show] of ways) {
      await show();
      await page.click("#item");
    }
    expect(await removed(page)).toEqual(ways.map(([row]) => row));

    await page.click("span", { button: "right" });
    await page.evaluate(() => $("span").replaceWith("A"));
    await page.press("#D", "ArrowDown");
    await page.press("#item", "Enter");
    await page.click("#A", { button: "right" });
    await page.click("#tool");
    expect(await removed(page)).toEqual(["A", "D"]);
  });

  test("so does a panel that follows the focus, if the right click brought it up", async () => {
    const panel = (id: string) =>
      `<p data-action-follows-focus><button id="${id}" data-action="k.remove">x</button></p>`;
    const { page } = await open(
      `${ROWS}${panel("always")}<div id="later" hidden>${panel("sure")}</div>`,
      setup,
    );
    await page.evaluate(() => void ($("[role=menu]").showPopover = () => ($("#later").hidden = false)));
    for (const button of ["#sure", "#always"]) {
      await page.click("span", { button: "right" });
      await page.click(button);
    }
    expect(await removed(page)).toEqual(["A", "D"]);
  });

  test("holds destructive keys while it is open without the focus", async () => {
    const { page } = await open(`${ROWS}<menu><li>Always here</li></menu>`, setup);
    await page.evaluate(() => {
      $("#A").onmousedown = (event: Event) => event.preventDefault();
      $("#D").onkeydown = null;
    });
    const rightClick = () => page.click("span", { button: "right" });
    for (const ways of [[rightClick], [rightClick, rightClick], [() => page.click("#A button")]]) {
      for (const show of ways) await show();
      expect(await press(page, "Delete s Delete")).toEqual(["k.star"]);
      await page.evaluate(() => state.close());
      expect(await press(page, "Delete")).toEqual(["k.wipe"]);
    }
  });

  test("never falls back on the focused row", async () => {
    const { page } = await open(ROWS, setup);
    await page.click("#blank", { button: "right" });
    await drawn(page);
    expect(await page.isDisabled("#item")).toBe(true);
    await page.evaluate(() => state.close());
    await page.click("span", { button: "right" });
    await page.evaluate(() => ($("#A").remove(), $("#item").click()));
    expect(await removed(page)).toEqual([]);
  });
});
